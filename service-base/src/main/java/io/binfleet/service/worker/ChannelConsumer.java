package io.binfleet.service.worker;

import io.binfleet.service.Loops;
import io.binfleet.service.cluster.GroupPresence;
import io.binfleet.service.cluster.Troubles;
import io.binfleet.service.work.Verdict;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** Takes jobs from SmallRye channels in consumer groups, several at a time. */
@Singleton
public class ChannelConsumer {
  /** Channels are wired at a default priority of 2500 or less, so consuming starts after this. */
  public static final int START_PRIORITY = 2600;

  private static final Logger LOG = Logger.getLogger(ChannelConsumer.class);
  private static final int RETRY_MILLIS = 1000;

  private final Worker worker;
  private final Loops loops;
  private final KafkaClientService clients;
  private final Map<String, GroupPresence> presences = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(Loops.daemons("channel"));

  /** What is done with each record. If it throws, it is tried again. */
  public interface Handling {
    Verdict handle(ConsumerRecord<String, byte[]> record) throws InterruptedException;
  }

  ChannelConsumer(Worker worker, Loops loops, KafkaClientService clients) {
    this.clients = clients;
    this.worker = worker;
    this.loops = loops;
  }

  /** Joins a channel's group, and keeps up to so many of its records in hand. */
  public void consume(Multi<Message<byte[]>> channel, int inHand, Handling handling) {
    channel
        .onItem()
        .transformToUni(
            job ->
                worker.draining()
                    ? Uni.createFrom().<Boolean>nothing()
                    : Uni.createFrom().item(() -> settle(job, handling)).runSubscriptionOn(threads))
        .merge(inHand)
        .subscribe()
        .with(settled -> {}, this::fail);
  }

  /** Why a channel gives no jobs. A member without partitions stands by, which is no trouble. */
  public Optional<String> trouble(String channel, String group) {
    GroupPresence presence =
        presences.computeIfAbsent(
            channel,
            name ->
                Optional.ofNullable(clients.getConsumer(name))
                    .map(client -> client.unwrap())
                    .map(consumer -> new GroupPresence(consumer.metrics()))
                    .orElse(null));
    return presence != null && presence.in()
        ? Optional.empty()
        : Optional.of(Troubles.ofGroup(group, null));
  }

  /** A channel cannot be started again, and a worker that went on would leave its lane unread. */
  private void fail(Throwable failure) {
    if (!worker.draining()) {
      LOG.error("A channel has failed for good, so the worker ends; start it again", failure);
      Quarkus.asyncExit(1);
    }
  }

  /** Runs before the channels close, so that the last acknowledgements are committed. */
  void stop(
      @Observes(notifyObserver = Reception.IF_EXISTS) @Priority(Worker.DRAIN_PRIORITY)
          ShutdownEvent event)
      throws InterruptedException {
    worker.awaitJobs(List.of(), threads);
  }

  /**
   * A job is handed back here only when the worker stops. It is never acknowledged, so the group's
   * offset stays before it.
   */
  @SuppressWarnings({"unchecked", "FutureReturnValueIgnored"}) // A lost commit only repeats a job.
  private boolean settle(Message<byte[]> job, Handling handling) {
    ConsumerRecord<String, byte[]> record =
        job.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow().getRecord();
    do {
      try {
        if (handling.handle(record) != Verdict.HANDED_BACK) {
          job.ack();
          return true;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (RuntimeException | OutOfMemoryError e) {
        LOG.warn("A job could not be handled, and will be tried again", e);
      }
    } while (!worker.draining() && loops.pause(RETRY_MILLIS));
    return false;
  }
}
