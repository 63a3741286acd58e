package io.binfleet.aggregator.intake;

import io.binfleet.aggregator.store.Ledger;
import io.binfleet.aggregator.store.Tally;
import io.binfleet.service.kafka.DeadLetters;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The time until the store has caught up with Kafka, from an aggregator's start or from when the
 * store went back. What is read then goes into the store, but into no counter that an alert
 * watches: a rebuild would else raise every alert of the past again.
 */
@Singleton
public class Replay {
  private final DeadLetters deadLetters;
  private final Ledger ledger;
  private Map<Tally.Key, Tally> counted = Map.of();
  private volatile boolean over;

  Replay(DeadLetters deadLetters, Ledger ledger) {
    this.deadLetters = deadLetters;
    this.ledger = ledger;
  }

  /** What any replica has stored since the last call, and not in a replay. */
  public synchronized Map<Tally.Key, Tally> news() {
    Map<Tally.Key, Tally> news = new HashMap<>();
    if (over) {
      Map<Tally.Key, Tally> now = ledger.tallies();
      now.forEach(
          (key, tally) -> news.put(key, tally.since(counted.getOrDefault(key, Tally.NONE))));
      counted = now;
    }
    return news;
  }

  void begin() {
    over = false;
  }

  synchronized void end() {
    counted = ledger.tallies();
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
