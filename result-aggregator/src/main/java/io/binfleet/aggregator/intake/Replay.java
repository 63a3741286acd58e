package io.binfleet.aggregator.intake;

import io.binfleet.service.kafka.DeadLetters;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The time from an aggregator's start until it has caught up with Kafka. What it reads then goes
 * into the store, but into no counter: a rebuild would else raise every alert of the past again.
 */
@Singleton
public class Replay {
  private final DeadLetters deadLetters;
  private volatile boolean over;

  Replay(DeadLetters deadLetters) {
    this.deadLetters = deadLetters;
  }

  void end() {
    over = true;
  }

  boolean over() {
    return over;
  }

  /** Makes a record a dead letter, which counts only if the record is new. */
  void bury(ConsumerRecord<String, byte[]> record, String reason) {
    if (over) {
      deadLetters.bury(record, reason);
    } else {
      deadLetters.buryAgain(record, reason);
    }
  }
}
