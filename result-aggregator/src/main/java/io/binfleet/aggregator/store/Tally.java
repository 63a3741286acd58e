package io.binfleet.aggregator.store;

/**
 * What has arrived for one algorithm, whichever replica took it in. Deleting takes nothing off.
 *
 * @param received records, of which one may be an island's or a repeat
 * @param failed those with an error or an invalid layout
 * @param finished jobs that have got their first result
 */
public record Tally(long received, long failed, long invalid, long finished) {
  public static final Tally NONE = new Tally(0, 0, 0, 0);

  static final Tally ONE_FINISHED = new Tally(0, 0, 0, 1);

  /** Of one record. */
  public static Tally of(boolean hasFailed, boolean isInvalid) {
    return new Tally(1, hasFailed || isInvalid ? 1 : 0, isInvalid ? 1 : 0, 0);
  }

  /** The sum. */
  public Tally plus(Tally other) {
    return new Tally(
        received + other.received,
        failed + other.failed,
        invalid + other.invalid,
        finished + other.finished);
  }

  /** What has been added to an earlier one; nothing if the store has gone back since. */
  public Tally since(Tally earlier) {
    return new Tally(
        Math.max(0, received - earlier.received),
        Math.max(0, failed - earlier.failed),
        Math.max(0, invalid - earlier.invalid),
        Math.max(0, finished - earlier.finished));
  }
}
