package io.binfleet.service.kafka;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.UnreadableMessage;
import io.binfleet.service.cluster.Cluster;
import jakarta.inject.Singleton;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The instances of jobs that do not carry theirs. Jobs come instance by instance, so each fetch
 * also keeps the instances that follow.
 */
@Singleton
public class InstanceCache {
  private static final long MOST_BYTES = 8 << 20;

  private final Cluster cluster;
  private final Messages messages;
  private final InstanceFinder finder = new InstanceFinder();
  private final Map<String, byte[]> byKey = new LinkedHashMap<>();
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
    String key = BatchInstance.key(batch, number);
    return messages.read(key, message(key, hint, batchMillis), BatchInstance.class).instance();
  }

  private synchronized byte[] message(String key, long hint, long batchMillis) {
    byte[] kept = byKey.get(key);
    if (kept != null) {
      return kept;
    }
    List<ConsumerRecord<String, byte[]>> fetched;
    try (RecordFetcher fetcher = new RecordFetcher(cluster, Topic.INSTANCES, 0)) {
      fetched = finder.find(fetcher, key, hint, batchMillis);
    }
    if (fetched.isEmpty()) {
      throw new UnreadableMessage("its instance is missing", null);
    }
    // The furthest go in first, so that they are also the first to go.
    for (int i = fetched.size() - 1; i >= 0; i--) {
      byte[] value = fetched.get(i).value();
      if (value != null && byKey.putIfAbsent(String.valueOf(fetched.get(i).key()), value) == null) {
        bytes += value.length;
      }
    }
    for (Iterator<byte[]> oldest = byKey.values().iterator(); bytes > MOST_BYTES; oldest.remove()) {
      bytes -= oldest.next().length;
    }
    return fetched.get(0).value();
  }
}
