package io.binfleet.evolution;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.kafka.Cluster;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.work.JobHandler;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Solves long jobs from share groups, where any free worker takes the next job. A share consumer
 * holds one job at a time, so each lane has as many consumers as there are slots.
 */
@Singleton
public class EvolutionWorker {

  private static final Duration POLL = Duration.ofMillis(250);
  private static final long RENEW_MILLIS = 3000;

  private final Cluster cluster;
  private final JobHandler handler;
  private final Outbox outbox;
  private final Loops loops;
  private final int slots;
  private final List<Thread> consumers = new ArrayList<>();

  /** By record. One whose lock was lost may come back to any consumer, and joins its own run. */
  private final Map<String, CompletableFuture<Void>> inHand = new ConcurrentHashMap<>();

  private final ExecutorService threads = Executors.newCachedThreadPool(Loops.daemons("evolution"));

  EvolutionWorker(
      Cluster cluster, JobHandler handler, Outbox outbox, Loops loops, FleetConfig config) {
    this.cluster = cluster;
    this.handler = handler;
    this.outbox = outbox;
    this.loops = loops;
    slots = config.jobs();
  }

  void start(@Observes StartupEvent event) {
    for (Topic lane : Arrays.stream(Topic.values()).filter(Topic::shared).toList()) {
      // In a large batch, one more job waits in hand, so that no slot idles between two.
      int members = slots + (lane == Topic.JOBS_EVOLUTION_BULK ? 1 : 0);
      for (int slot = 0; slot < members; slot++) {
        consumers.add(loops.start(cluster.name(lane) + "-" + slot, () -> consume(lane)));
      }
    }
  }

  void stop(@Observes @Priority(JobHandler.DRAIN_PRIORITY) ShutdownEvent event)
      throws InterruptedException {
    for (Thread consumer : consumers) {
      TimeUnit.NANOSECONDS.timedJoin(consumer, handler.drainNanosLeft());
    }
  }

  private void consume(Topic lane) throws InterruptedException, ExecutionException {
    if (!handler.awaitWarm()) {
      return;
    }
    Map<String, Object> settings =
        Map.of(
            "group.id",
            cluster.name(lane),
            "share.acknowledgement.mode",
            "explicit",
            "share.acquire.mode",
            "record_limit",
            "max.poll.records",
            1);
    try (KafkaShareConsumer<String, byte[]> consumer = cluster.shareConsumer(settings)) {
      consumer.subscribe(List.of(cluster.name(lane)));
      boolean holding = false;
      while (loops.running() && (holding || !handler.draining())) {
        // Each poll returns a renewed record again.
        for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
          holding = !endsSoon(lane, record);
          consumer.acknowledge(record, holding ? AcknowledgeType.RENEW : AcknowledgeType.ACCEPT);
        }
      }
    }
  }

  /** Starts the job unless it is running, and waits for it until the lock is due for renewal. */
  private boolean endsSoon(Topic lane, ConsumerRecord<String, byte[]> record)
      throws InterruptedException, ExecutionException {
    String place = record.topic() + "-" + record.partition() + "@" + record.offset();
    CompletableFuture<Void> run =
        inHand.computeIfAbsent(
            place, p -> CompletableFuture.runAsync(() -> settle(lane, record), threads));
    try {
      run.get(RENEW_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      inHand.remove(place);
      throw e;
    }
    inHand.remove(place);
    return true;
  }

  /** A release would count as a delivery, so a job that is handed back is published anew. */
  private void settle(Topic lane, ConsumerRecord<String, byte[]> record) {
    try {
      if (handler.handle(lane, record, record.deliveryCount().orElse((short) 1))
          == JobHandler.Verdict.HANDED_BACK) {
        outbox.deliver(
            new ProducerRecord<>(
                record.topic(),
                record.partition(),
                record.timestamp(),
                record.key(),
                record.value()));
      }
    } catch (InterruptedException e) {
      throw new CompletionException(e);
    }
  }
}
