package io.binfleet.loader.publishing;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Islands;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.JobMessage;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.Wire;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.JobHeaders;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.trace.TraceHeaders;
import io.binfleet.service.trace.Traces;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** The records of a batch: its instances, its jobs and its header. */
final class BatchRecords implements Publication {
  /**
   * Jobs carry their instance while the copies stay within this size, which spares a small batch
   * two round trips. Beyond it they carry the instance's offset.
   */
  private static final long MOST_COPIED_BYTES = 8 << 20;

  private final Batch batch;
  private final Submission submission;
  private final Cluster cluster;
  private final Messages messages;
  private final List<Messages.Encoded> instances = new ArrayList<>();
  private final boolean copies;
  private final long bytes;
  private long resultBytes;

  /** Refuses a batch that is too large to publish. */
  BatchRecords(
      Batch batch, Submission submission, Cluster cluster, Messages messages, Limits limits) {
    this.batch = batch;
    this.submission = submission;
    this.cluster = cluster;
    this.messages = messages;
    long jobsOfAnInstance =
        batch.variants().stream().mapToLong(v -> Islands.of(v, batch.tuning()).count()).sum();
    long limit = limits.of(Limit.BATCH_BYTES);
    long least = 0;
    long copied = 0;
    for (int i = 0; i < batch.instances(); i++) {
      Subject subject = submission.subjects().get(i);
      Messages.Encoded instance =
          new Messages.Encoded(BatchInstance.of(i, submission.dossiers().get(i)));
      instances.add(instance);
      resultBytes += DiskRoom.bytesOfResults(jobsOfAnInstance, subject.items());
      JobMessage job = job(subject, null, 0L, batch.variants().get(0));
      least += instance.size() + jobsOfAnInstance * Wire.encode(job).length;
      copied += instance.inParts() ? MOST_COPIED_BYTES + 1 : jobsOfAnInstance * instance.size();
      if (least > limit) {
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
    copies = copied <= Math.min(MOST_COPIED_BYTES, limit - least);
    bytes = least + (copies ? copied : 0);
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
    return 2 * bytes + resultBytes;
  }

  @Override
  public ProducerRecord<String, byte[]> send(Messages.Sender sender) {
    List<Future<RecordMetadata>> sent = new ArrayList<>();
    for (Messages.Encoded instance : instances) {
      String key = BatchInstance.key(batch.id(), sent.size());
      sent.add(sender.send(messages.record(sender, Topic.INSTANCES, 0, key, instance)));
    }
    Map<Topic, Integer> dealt = new EnumMap<>(Topic.class);
    for (int i = 0; i < batch.instances(); i++) {
      sendJobs(sender, i, copies ? null : Answers.await(sent.get(i)).offset(), dealt);
    }
    return messages.record(sender, Topic.BATCHES, 0, batch.id(), new Messages.Encoded(batch));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any record does.
  private void sendJobs(
      Messages.Sender sender, int number, @Nullable Long offset, Map<Topic, Integer> dealt) {
    Subject subject = submission.subjects().get(number);
    InstanceJson instance =
        offset == null ? InstanceJson.of(submission.instances().get(number)) : null;
    int index = number * batch.variants().size();
    for (Variant variant : batch.variants()) {
      Messages.Encoded job = new Messages.Encoded(job(subject, instance, offset, variant));
      Topic usual = Lanes.of(batch, variant, subject.items());
      Topic lane = cluster.shareGroups() ? usual : usual.withoutShareGroups();
      for (int island : Islands.of(variant, batch.tuning()).toArray()) {
        // Each lane deals its jobs round its partitions, from a start that differs by batch.
        int count = dealt.merge(lane, 1, Integer::sum);
        int spread = batch.id().hashCode() / 2 + count;
        String key = new JobId(batch.id(), index, island).key();
        sender.send(
            stamped(
                messages.record(sender, lane, cluster.partition(lane, spread), key, job),
                count <= Traces.JOBS_OF_A_LANE));
      }
      index++;
    }
  }

  /** Gives a job its batch's time, the partition for its result, and perhaps its trace. */
  private ProducerRecord<String, byte[]> stamped(
      ProducerRecord<String, byte[]> job, boolean traced) {
    ProducerRecord<String, byte[]> stamped =
        new ProducerRecord<>(
            job.topic(), job.partition(), batch.createdMillis(), job.key(), job.value());
    JobHeaders.RESULTS_PARTITION.write(stamped.headers(), requireNonNull(batch.resultsPartition()));
    if (traced) {
      TraceHeaders.write(batch.caller().trace(), stamped.headers());
    }
    return stamped;
  }

  private JobMessage job(
      Subject subject, @Nullable InstanceJson instance, @Nullable Long offset, Variant variant) {
    return new JobMessage(subject.name(), instance, offset, variant, batch.tuning(), batch.jobs());
  }
}
