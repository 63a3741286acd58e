package io.binfleet.service.cluster;

/** The cluster cannot carry the fleet as it is. The message gives the cause and the remedy. */
final class ClusterTrouble extends RuntimeException {
  private static final long serialVersionUID = 1;

  ClusterTrouble(String causeAndRemedy) {
    super(causeAndRemedy);
  }

  /** The fleet's user lacks a right, such as {@code Read on the group NAME}. */
  static ClusterTrouble lacking(String right) {
    return new ClusterTrouble(
        "Kafka denies " + right + "; grant it to this service's user, as docs/operating.md lists");
  }
}
