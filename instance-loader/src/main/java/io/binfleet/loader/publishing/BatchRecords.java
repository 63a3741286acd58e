package io.binfleet.loader.publishing;

import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.result.Subject;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Dispatch;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.Islands;
import io.binfleet.protocol.job.JobMessage;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.protocol.wire.Wire;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.InstanceLabel;
import io.binfleet.service.kafka.Messages;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** The records of a batch: its instances and its header. The dispatcher makes the jobs of them. */
final class BatchRecords implements Publication {
  private final Batch batch;
  private final Submission submission;
  private final Messages messages;
  private final List<Messages.Encoded> instances = new ArrayList<>();
  private final Set<Topic> lanes = EnumSet.noneOf(Topic.class);
  private long bytes;
  private long laterBytes;

  /** Refuses a batch that is too large to publish. */
  BatchRecords(Batch batch, Submission submission, Messages messages, Limits limits) {
    this.batch = batch;
    this.submission = submission;
    this.messages = messages;
    long jobsOfAnInstance =
        batch.variants().stream().mapToLong(v -> Islands.of(v, batch.tuning()).count()).sum();
    long jobBytes = 0;
    for (int i = 0; i < batch.instances(); i++) {
      Subject subject = submission.subjects().get(i);
      Messages.Encoded instance = new Messages.Encoded(submission.entry(i));
      instances.add(instance);
      batch.variants().forEach(variant -> lanes.add(Lanes.of(batch, variant, subject.items())));
      JobMessage job =
          new JobMessage(
              subject.name(), null, 0L, batch.variants().get(0), batch.tuning(), batch.jobs());
      bytes += instance.size();
      jobBytes += jobsOfAnInstance * Wire.encode(job).length;
      laterBytes += DiskRoom.bytesOfResults(jobsOfAnInstance, subject.items());
      laterBytes += carried(instance) ? jobsOfAnInstance * instance.size() : 0;
      if (bytes + jobBytes > limits.of(Limit.BATCH_BYTES)) {
        throw new Refusal(
            413,
            "from instance "
                + (i + 1)
                + " of "
                + batch.instances()
                + " on, the batch is "
                + limits.describe(Limit.BATCH_BYTES)
                + "; split it, or raise the limit");
      }
    }
    laterBytes += jobBytes;
  }

  @Override
  public Optional<String> claim() {
    return Optional.of(BatchIds.publicId(batch.id()));
  }

  @Override
  public long bytes() {
    return bytes;
  }

  /** What it is expected to take on a disk in the end. The store keeps the instances too. */
  long bytesWithResults() {
    return 2 * bytes + laterBytes;
  }

  @Override
  public Supplier<ProducerRecord<String, byte[]>> send(Messages.Sender sender) {
    List<Future<RecordMetadata>> sent = new ArrayList<>();
    for (Messages.Encoded instance : instances) {
      String key = BatchInstance.key(batch.id(), sent.size());
      ProducerRecord<String, byte[]> record =
          messages.record(sender, Topic.INSTANCES, 0, key, instance);
      if (!carried(instance)) {
        InstanceLabel.of(submission.subjects().get(sent.size())).write(record.headers());
      }
      sent.add(sender.send(record));
    }
    return () -> {
      Dispatch plan = new Dispatch(List.copyOf(lanes), Answers.await(sent.get(0)).offset());
      return messages.record(
          sender, Topic.BATCHES, 0, batch.id(), new Messages.Encoded(batch.with(plan)));
    };
  }

  private boolean carried(Messages.Encoded instance) {
    return !instance.inParts() && JobMessage.carries(batch, instance.size());
  }
}
