package io.binfleet.dispatch;

import io.binfleet.dispatch.decide.Cursor;
import io.binfleet.dispatch.decide.Inbox;
import io.binfleet.dispatch.decide.Outlet;
import io.binfleet.dispatch.decide.Release;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.AttemptMark;
import io.binfleet.protocol.wire.Wire;
import io.binfleet.service.cluster.Cluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The dispatcher's producer, for one term. Once a record has failed, the term must end. */
final class KafkaOutlet implements Outlet, AutoCloseable {
  private static final Logger LOG = Logger.getLogger(KafkaOutlet.class);

  /** Jobs are flushed. A cursor waits so long for others. */
  private static final int LINGER_MILLIS = 10;

  private static final Duration LAST_WORDS = Duration.ofSeconds(1);

  private final Cluster cluster;
  private final JobRecords records;
  private final LongSupplier marksRead;
  private final Producer<String, byte[]> producer;
  private volatile @Nullable Exception failure;

  /** Takes what gives the offset of the next record among the jobs' marks. */
  KafkaOutlet(Cluster cluster, JobRecords records, LongSupplier marksRead) {
    this.cluster = cluster;
    this.records = records;
    this.marksRead = marksRead;
    producer = cluster.producer(Map.of("linger.ms", LINGER_MILLIS, "batch.size", 64 << 10));
  }

  @Override
  public boolean shareGroups() {
    return cluster.shareGroups();
  }

  @Override
  public int partitions(Topic lane) {
    return cluster.partitions(lane).size();
  }

  @Override
  public int items(Batch batch, int instance) {
    return records.items(batch, instance);
  }

  @Override
  public void send(List<Release> jobs) {
    jobs.forEach(job -> write(records.of(job, producer::send)));
    flush();
  }

  @Override
  public void save(String batch, Cursor cursor) {
    write(
        new ProducerRecord<>(
            cluster.name(Topic.ATTEMPTS),
            AttemptMark.OF_EACH_JOB,
            batch + Cursor.SUFFIX,
            Wire.encode(cursor)));
  }

  @Override
  public long cursorsFrom() {
    return marksRead.getAsLong();
  }

  @Override
  public void tell(String key, AttemptMark mark) {
    write(new ProducerRecord<>(cluster.name(Topic.ATTEMPTS), mark.partition(), key, mark.bytes()));
  }

  @Override
  public Map<Inbox, Long> lag(Topic lane) {
    try {
      return LaneLag.of(lane, cluster);
    } catch (KafkaException e) {
      LOG.debug("A lane's lag could not be read", e);
      return Map.of();
    }
  }

  /** Returns once Kafka has all that was sent. Throws {@link KafkaException}. */
  void flush() {
    producer.flush();
    Exception failed = failure;
    if (failed != null) {
      throw new KafkaException("a job or a mark could not be published", failed);
    }
  }

  @Override
  public void close() {
    producer.close(LAST_WORDS);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The next flush throws a failure.
  private void write(ProducerRecord<String, byte[]> record) {
    producer.send(
        record,
        (written, failed) -> {
          if (failed != null) {
            failure = failed;
          }
        });
  }
}
