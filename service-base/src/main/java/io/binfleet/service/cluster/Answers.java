package io.binfleet.service.cluster;

import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.common.KafkaException;

/** Waits for what a Kafka client has been asked. */
public final class Answers {
  private Answers() {}

  /** The answer. A failure is thrown as the {@link KafkaException} that it is, or within one. */
  public static <T> T await(Future<T> asked) {
    try {
      return asked.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException failure ? failure : new KafkaException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KafkaException(e);
    }
  }

  /** The answer, or none after a failure of the kind that is expected. */
  static <T> Optional<T> unless(Class<? extends KafkaException> expected, Future<T> asked) {
    try {
      return Optional.ofNullable(await(asked));
    } catch (KafkaException e) {
      if (!expected.isInstance(e)) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
