package io.binfleet.service.kafka;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.table.Page;
import io.binfleet.protocol.Topic;
import io.binfleet.service.cluster.Cluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads the records that a message points to, with a consumer of its own. */
final class RecordFetcher implements RecordLog, AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final int PAGE = 1000;
  private static final int PAGE_BYTES = 1 << 20;

  private final TopicPartition partition;
  private final KafkaConsumer<String, byte[]> consumer;
  private long end = -1;

  /** A reader looks at a part's key, and then asks for the same page again to take its bytes. */
  private @Nullable Page last;

  private long lastOffset;

  RecordFetcher(Cluster cluster, Topic topic, int partition) {
    this(cluster, topic, partition, PAGE_BYTES);
  }

  RecordFetcher(Cluster cluster, Topic topic, int partition, int pageBytes) {
    this.partition = new TopicPartition(cluster.name(topic), partition);
    // A committed pointer vouches for its records, so no other transaction need be waited for.
    consumer =
        cluster.consumer(
            Map.of(
                "max.poll.records",
                PAGE,
                "max.partition.fetch.bytes",
                pageBytes,
                "fetch.max.wait.ms",
                10,
                "isolation.level",
                "read_uncommitted"));
    consumer.assign(List.of(this.partition));
  }

  /** Forgets what it has seen, because the partition may have grown. */
  void forget() {
    end = -1;
    last = null;
  }

  @Override
  public long end() {
    if (end < 0) {
      end = requireNonNull(consumer.endOffsets(List.of(partition), TIMEOUT).get(partition));
    }
    return end;
  }

  @Override
  public Page from(long offset) {
    if (offset < 0 || offset >= end()) {
      return new Page(List.of(), end());
    }
    if (last != null && offset == lastOffset) {
      return last;
    }
    consumer.seek(partition, offset);
    List<ConsumerRecord<String, byte[]>> found = consumer.poll(TIMEOUT).records(partition);
    long next = consumer.position(partition);
    if (next <= offset) {
      throw new KafkaException("the broker did not send " + partition + "@" + offset);
    }
    lastOffset = offset;
    last = new Page(found, next);
    return last;
  }

  @Override
  public long offsetAt(long millis) {
    OffsetAndTimestamp first =
        consumer.offsetsForTimes(Map.of(partition, Math.max(0, millis)), TIMEOUT).get(partition);
    return first == null ? end() : first.offset();
  }

  @Override
  public void close() {
    consumer.close();
  }
}
