package io.binfleet.service.cluster;

import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.jspecify.annotations.Nullable;

/** Puts Kafka's failures into words for an operator: the cause, and then the remedy. */
public final class Troubles {
  private Troubles() {}

  /** A readiness check that fails with its trouble, if there is one. */
  public static HealthCheckResponse health(String name, Optional<String> trouble) {
    HealthCheckResponseBuilder check = HealthCheckResponse.named(name).status(trouble.isEmpty());
    trouble.ifPresent(words -> check.withData("trouble", words));
    return check.build();
  }

  /** One that passes all the same. */
  public static HealthCheckResponse warning(String name, Optional<String> trouble) {
    HealthCheckResponseBuilder check = HealthCheckResponse.named(name).up();
    trouble.ifPresent(words -> check.withData("warning", words));
    return check.build();
  }

  /** For a worker that is not in a lane's group, with the last failure if there was one. */
  public static String ofGroup(String group, @Nullable Throwable failure) {
    return "it is not in the group "
        + group
        + (failure == null ? "" : " (" + rootOf(failure) + ")")
        + "; if that lasts, check the log, the KAFKA_* variables and the group's rights";
  }

  /** The failure that caused all others. */
  public static Throwable root(Throwable failure) {
    return failure.getCause() == null ? failure : root(failure.getCause());
  }

  /** Its words. */
  public static String rootOf(Throwable failure) {
    Throwable root = root(failure);
    return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
  }

  /** For a client that could not even be made. */
  static String ofClient(KafkaException failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    return "no Kafka client can be made ("
        + cause.getMessage()
        + "); check KAFKA_BOOTSTRAP_SERVERS and the other KAFKA_* variables";
  }

  static String ofRequest(KafkaException failure, String address) {
    if (failure instanceof AuthenticationException) {
      return "Kafka at "
          + address
          + " refuses the connection ("
          + failure.getMessage()
          + "); check the KAFKA_SASL_* and KAFKA_SSL_* variables";
    }
    if (failure instanceof UnsupportedVersionException) {
      return "Kafka at " + address + " is too old (" + failure.getMessage() + "); use 3.9 or later";
    }
    return "Kafka at "
        + address
        + (failure instanceof RetriableException
            ? " does not answer; start it, or check KAFKA_BOOTSTRAP_SERVERS"
            : " failed a request (" + failure.getMessage() + "); see the broker's log");
  }
}
