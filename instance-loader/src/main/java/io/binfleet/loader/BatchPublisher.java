package io.binfleet.loader;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Cancellation;
import io.binfleet.protocol.Islands;
import io.binfleet.protocol.Job;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.Cluster;
import io.binfleet.service.kafka.Messages;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Publishes a batch in one transaction, so that there is all of it or none. */
@Singleton
public class BatchPublisher {
  private static final Logger LOG = Logger.getLogger(BatchPublisher.class);
  private static final int BLOCK_MILLIS = 15_000;

  private final Cluster cluster;
  private final Messages messages;
  private final Loops loops;
  private final String transactionalId;
  private @Nullable Producer<String, byte[]> producer;
  private volatile boolean warm;

  BatchPublisher(
      Cluster cluster,
      Messages messages,
      Loops loops,
      FleetConfig config,
      @ConfigProperty(name = "quarkus.http.port") int port) {
    this.cluster = cluster;
    this.messages = messages;
    this.loops = loops;
    // A loader that comes back under its id ends its predecessor's open transaction at once.
    transactionalId =
        config.prefix()
            + ".loader-"
            + config.text("loader-id").orElseGet(() -> host() + "-" + port);
  }

  void start(@Observes StartupEvent event) {
    loops.start(
        "loader-start",
        () -> {
          cluster.admin();
          producer();
          warm = true;
        });
  }

  void stop(@Observes @Priority(Loops.STOP_PRIORITY) ShutdownEvent event) {
    discard();
  }

  @jakarta.enterprise.inject.Produces
  @Readiness
  HealthCheck readiness() {
    return () -> HealthCheckResponse.named("loader").status(warm).build();
  }

  /** Publishes the header, the instances and the jobs. */
  void publish(Batch batch, Submission submission) {
    transact(
        out -> {
          send(out, messages.record(out, Topic.BATCHES, 0, batch.id(), batch));
          for (int i = 0; i < batch.instances(); i++) {
            BatchInstance instance =
                new BatchInstance(
                    i,
                    submission.subjects().get(i),
                    InstanceJson.of(submission.instances().get(i)));
            send(out, messages.record(out, Topic.INSTANCES, 0, batch.id() + "/" + i, instance));
          }
          // Each lane deals its jobs round its partitions, from a start that differs by batch.
          Map<Topic, Integer> dealt = new EnumMap<>(Topic.class);
          for (int index = 0; index < batch.jobs(); index++) {
            Job job = submission.job(batch, index);
            Topic lane =
                Lanes.of(
                    batch,
                    job.variant(),
                    submission.subjects().get(batch.instanceOf(index)).items());
            for (int island : Islands.of(job.variant(), batch.tuning()).toArray()) {
              int spread = batch.id().hashCode() / 2 + dealt.merge(lane, 1, Integer::sum);
              ProducerRecord<String, byte[]> record =
                  messages.record(
                      out, lane, spread, new JobId(batch.id(), index, island).key(), job);
              send(
                  out,
                  new ProducerRecord<>(
                      record.topic(),
                      record.partition(),
                      batch.createdMillis(),
                      record.key(),
                      record.value()));
            }
          }
        });
  }

  void cancel(String id, Cancellation cancellation) {
    transact(
        out ->
            send(
                out,
                messages.record(out, Topic.BATCHES, 0, id + Batch.CANCEL_SUFFIX, cancellation)));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any record does.
  private static void send(Producer<String, byte[]> out, ProducerRecord<String, byte[]> record) {
    out.send(record);
  }

  private synchronized void transact(Consumer<Producer<String, byte[]>> work) {
    if (!cluster.reachable()) {
      throw Refusal.noBroker();
    }
    boolean committed = false;
    try {
      Producer<String, byte[]> out = producer();
      out.beginTransaction();
      work.accept(out);
      out.commitTransaction();
      committed = true;
    } catch (KafkaException e) {
      LOG.warnf("A transaction failed: %s", e.toString());
      throw Refusal.noBroker();
    } finally {
      if (!committed) {
        // The next producer's start ends this transaction, whatever state it is in.
        discard();
        loops.start("loader-recover", this::producer);
      }
    }
  }

  private synchronized Producer<String, byte[]> producer() {
    if (producer == null) {
      Producer<String, byte[]> fresh =
          cluster.producer(
              Map.of(
                  "transactional.id",
                  transactionalId,
                  "max.block.ms",
                  BLOCK_MILLIS,
                  "batch.size",
                  64 << 10,
                  "linger.ms",
                  20));
      try {
        fresh.initTransactions();
      } catch (KafkaException e) {
        fresh.close(Duration.ZERO);
        throw e;
      }
      producer = fresh;
    }
    return producer;
  }

  private synchronized void discard() {
    if (producer != null) {
      producer.close(Duration.ZERO);
      producer = null;
    }
  }

  private static String host() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return UUID.randomUUID().toString();
    }
  }
}
