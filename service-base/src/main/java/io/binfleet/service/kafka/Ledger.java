package io.binfleet.service.kafka;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.UnreadableMessage;
import io.binfleet.service.Loops;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/** Which batches there are, and which of them are cancelled. */
@Singleton
public class Ledger {
  private static final Logger LOG = Logger.getLogger(Ledger.class);

  private final Map<String, Entry> batches = new ConcurrentHashMap<>();
  private final Set<String> cancelled = ConcurrentHashMap.newKeySet();
  private final Messages messages;
  private final Tail tail;

  /** What is kept of a batch's header. */
  public record Entry(String fingerprint, int jobs) {}

  Ledger(Cluster cluster, Messages messages, Loops loops) {
    this.messages = messages;
    tail = new Tail(cluster, List.of(Topic.BATCHES), records -> records.forEach(this::note));
    tail.start(loops);
  }

  /** Waits until the ledger is current; false if that takes too long. */
  public boolean catchUp(Duration patience) {
    return tail.catchUp(patience);
  }

  /** Whether all that was there at the start has been read. */
  public boolean warm() {
    return tail.warm();
  }

  public Optional<Entry> find(String batch) {
    return Optional.ofNullable(batches.get(batch));
  }

  /** The jobs of all batches, finished or not. */
  public long jobs() {
    return batches.values().stream().mapToLong(Entry::jobs).sum();
  }

  public boolean cancelled(String batch) {
    return cancelled.contains(batch);
  }

  private void note(ConsumerRecord<String, byte[]> record) {
    String id = Batch.idOf(record.key());
    if (record.value() == null) {
      batches.remove(id);
      cancelled.remove(id);
    } else if (record.key().endsWith(Batch.CANCEL_SUFFIX)) {
      cancelled.add(id);
    } else {
      try {
        Batch batch = messages.read(record.value(), Batch.class);
        batches.putIfAbsent(id, new Entry(batch.fingerprint(), batch.jobs()));
      } catch (UnreadableMessage e) {
        // The aggregator reads this record too, and makes it a dead letter.
        LOG.warnf("Batch %s cannot be read: %s", id, e.reason());
      }
    }
  }
}
