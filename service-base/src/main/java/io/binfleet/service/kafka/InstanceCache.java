package io.binfleet.service.kafka;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.service.cluster.Cluster;
import jakarta.inject.Singleton;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads the instances of batches by their numbers. Jobs come instance by instance, so each fetch
 * also keeps the instances that follow.
 */
@Singleton
public class InstanceCache {
  private static final long MOST_BYTES = 4 << 20;

  /** Small, because most of the instances that follow are for other workers. */
  private static final int PAGE_BYTES = 64 << 10;

  private final Cluster cluster;
  private final Messages messages;
  private final InstanceFinder finder = new InstanceFinder();
  private final Map<String, ConsumerRecord<String, byte[]>> byKey = new LinkedHashMap<>();
  private @Nullable RecordFetcher fetcher;
  private long bytes;

  InstanceCache(Cluster cluster, Messages messages) {
    this.cluster = cluster;
    this.messages = messages;
  }

  /**
   * One of a batch's instances. Throws as {@link Messages#read} does.
   *
   * @param hint the offset at which it was written
   * @param batchMillis the time of the batch
   */
  public InstanceJson get(String batch, int number, long hint, long batchMillis) {
    return messages.read(record(batch, number, hint, batchMillis), BatchInstance.class).instance();
  }

  /** The same, unread. */
  public synchronized ConsumerRecord<String, byte[]> record(
      String batch, int number, long hint, long batchMillis) {
    String key = BatchInstance.key(batch, number);
    ConsumerRecord<String, byte[]> kept = byKey.get(key);
    if (kept != null) {
      return kept;
    }
    List<ConsumerRecord<String, byte[]>> fetched = fetch(key, hint, batchMillis);
    if (fetched.isEmpty()) {
      throw new UnreadableMessage("its instance is missing", null);
    }
    // The furthest go in first, so that they are also the first to go.
    for (int i = fetched.size() - 1; i >= 0; i--) {
      ConsumerRecord<String, byte[]> one = fetched.get(i);
      if (one.value() != null && byKey.putIfAbsent(String.valueOf(one.key()), one) == null) {
        bytes += one.value().length;
      }
    }
    for (Iterator<ConsumerRecord<String, byte[]>> oldest = byKey.values().iterator();
        bytes > MOST_BYTES;
        oldest.remove()) {
      bytes -= oldest.next().value().length;
    }
    return fetched.get(0);
  }

  private List<ConsumerRecord<String, byte[]>> fetch(String key, long hint, long batchMillis) {
    RecordFetcher log =
        fetcher == null ? new RecordFetcher(cluster, Topic.INSTANCES, 0, PAGE_BYTES) : fetcher;
    // One that has failed is not used again.
    fetcher = null;
    try {
      log.forget();
      List<ConsumerRecord<String, byte[]>> found = finder.find(log, key, hint, batchMillis);
      fetcher = log;
      return found;
    } finally {
      if (fetcher == null) {
        log.close();
      }
    }
  }
}
