package io.binfleet.heuristic;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.work.JobHandler;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** Solves short jobs from two channels of a consumer group. */
@Singleton
public class HeuristicWorker {
  private static final String QUICK = "heuristic-quick";
  private static final String BULK = "heuristic-bulk";
  private static final Logger LOG = Logger.getLogger(HeuristicWorker.class);
  private static final int RETRY_MILLIS = 1000;

  /** A job spends longer on its round trips to the broker than in its slot. */
  private static final int HANDLERS_A_SLOT = 24;

  private final Map<Topic, Multi<Message<byte[]>>> lanes;
  private final JobHandler handler;
  private final Loops loops;
  private final int handlers;
  private final ExecutorService threads = Executors.newCachedThreadPool(Loops.daemons("heuristic"));

  HeuristicWorker(
      @Channel(QUICK) Multi<Message<byte[]>> quick,
      @Channel(BULK) Multi<Message<byte[]>> bulk,
      JobHandler handler,
      Loops loops,
      FleetConfig config) {
    lanes = Map.of(Topic.JOBS_HEURISTIC_QUICK, quick, Topic.JOBS_HEURISTIC_BULK, bulk);
    this.handler = handler;
    this.loops = loops;
    handlers = HANDLERS_A_SLOT * config.jobs();
  }

  /** Runs after the channels are wired, which happens at a default priority of 2500 or less. */
  void start(@Observes @Priority(2600) StartupEvent event) {
    loops.start(
        "heuristic-start",
        () -> {
          if (handler.awaitWarm()) {
            lanes.forEach(this::consume);
          }
        });
  }

  /** Runs before the channels close, so that the last acknowledgements are committed. */
  void stop(@Observes @Priority(JobHandler.DRAIN_PRIORITY) ShutdownEvent event)
      throws InterruptedException {
    threads.shutdown();
    if (!threads.awaitTermination(handler.drainNanosLeft(), TimeUnit.NANOSECONDS)) {
      LOG.warn("Stopping with jobs in hand; they will be delivered again");
    }
  }

  private void consume(Topic lane, Multi<Message<byte[]>> jobs) {
    jobs.onItem()
        .transformToUni(
            job ->
                handler.draining()
                    ? Uni.createFrom().<Boolean>nothing()
                    : Uni.createFrom().item(() -> settle(lane, job)).runSubscriptionOn(threads))
        .merge(handlers)
        .subscribe()
        .with(
            settled -> {},
            failure ->
                LOG.log(
                    handler.draining() ? Logger.Level.DEBUG : Logger.Level.ERROR,
                    "A channel failed",
                    failure));
  }

  /** A job that is handed back is never acknowledged, so the group's offset stays before it. */
  @SuppressWarnings({"unchecked", "FutureReturnValueIgnored"}) // A lost commit only repeats a job.
  private boolean settle(Topic lane, Message<byte[]> job) {
    ConsumerRecord<String, byte[]> record =
        job.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow().getRecord();
    do {
      try {
        boolean settled =
            handler.handle(lane, record, JobHandler.UNCOUNTED) == JobHandler.Verdict.SETTLED;
        if (settled) {
          job.ack();
        }
        return settled;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (RuntimeException e) {
        LOG.warn("A job could not be handled, and will be tried again", e);
      }
    } while (loops.pause(RETRY_MILLIS));
    return false;
  }
}
