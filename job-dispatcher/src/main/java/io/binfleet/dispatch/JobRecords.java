package io.binfleet.dispatch;

import static java.util.Objects.requireNonNull;

import io.binfleet.dispatch.decide.Inbox;
import io.binfleet.dispatch.decide.Release;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.job.JobMessage;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.protocol.wire.Wire;
import io.binfleet.service.Recent;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.InstanceCache;
import io.binfleet.service.kafka.InstanceLabel;
import io.binfleet.service.kafka.JobHeaders;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.trace.TraceHeaders;
import io.binfleet.service.trace.Traces;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Makes the records of jobs, from their batch's header and instances. */
final class JobRecords {
  private static final Logger LOG = Logger.getLogger(JobRecords.class);

  /** The batches for which the last instance is remembered: one for each flow that waits. */
  private static final int BATCHES = 64;

  private final Cluster cluster;
  private final Messages messages;
  private final InstanceCache instances;
  private final Map<String, Source> last = Recent.map(BATCHES);

  /** What jobs say of an instance. They carry its copy, or else point to its offset. */
  private record Source(
      int number, long offset, InstanceLabel label, @Nullable InstanceJson copy) {}

  JobRecords(Cluster cluster, Messages messages, InstanceCache instances) {
    this.cluster = cluster;
    this.messages = messages;
    this.instances = instances;
  }

  int items(Batch batch, int instance) {
    return source(batch, instance).label().items();
  }

  /** It has its batch's time. Parts, if it needs any, are sent first. */
  ProducerRecord<String, byte[]> of(Release release, Messages.Sender sender) {
    Batch batch = release.batch();
    int index = release.job().index();
    Source source = source(batch, batch.instanceOf(index));
    JobMessage job =
        new JobMessage(
            source.label().name(),
            source.copy(),
            source.copy() == null ? source.offset() : null,
            batch.variants().get(batch.variantOf(index)),
            batch.tuning(),
            batch.jobs());
    Inbox inbox = release.inbox();
    String key = release.job().key();
    byte[] value = messages.value(sender, key, new Messages.Encoded(job));
    ProducerRecord<String, byte[]> record =
        new ProducerRecord<>(
            cluster.name(inbox.lane()), inbox.partition(), batch.createdMillis(), key, value);
    JobHeaders.RESULTS_PARTITION.write(
        record.headers(), Objects.requireNonNullElse(batch.resultsPartition(), 0));
    JobHeaders.RELEASED.write(record.headers(), release.millis());
    JobHeaders.INSTANCE.write(record.headers(), source.number());
    if (release.ahead()) {
      JobHeaders.AHEAD.write(record.headers(), 1);
    }
    if (release.before() < Traces.JOBS_OF_A_LANE) {
      TraceHeaders.write(batch.caller().trace(), record.headers());
    }
    return record;
  }

  private Source source(Batch batch, int number) {
    Source known = last.get(batch.id());
    if (known != null && known.number() == number) {
      return known;
    }
    long hint =
        known == null || known.number() > number
            ? requireNonNull(batch.dispatch()).firstInstanceOffset() + number
            : known.offset() + number - known.number();
    Source found = read(batch, number, hint);
    last.put(batch.id(), found);
    return found;
  }

  /** The job of an instance that cannot be read goes all the same, and its worker fails it. */
  private Source read(Batch batch, int number, long hint) {
    try {
      ConsumerRecord<String, byte[]> record =
          instances.record(batch.id(), number, hint, batch.createdMillis());
      Optional<InstanceLabel> label = InstanceLabel.read(record.headers());
      if (label.isPresent()) {
        return new Source(number, record.offset(), label.get(), null);
      }
      BatchInstance whole = messages.read(record, BatchInstance.class);
      boolean carried =
          !Wire.inParts(record.value()) && JobMessage.carries(batch, record.value().length);
      return new Source(
          number,
          record.offset(),
          InstanceLabel.of(whole.subject()),
          carried ? whole.instance() : null);
    } catch (UnreadableMessage e) {
      LOG.debugf("Instance %d of %s cannot be read: %s", number, batch.id(), e.reason());
      return new Source(number, hint, new InstanceLabel("", 0), null);
    }
  }
}
