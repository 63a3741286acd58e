package io.binfleet.loader.orders;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.service.Loops;
import io.binfleet.service.answer.PlansTopic;
import io.binfleet.service.cluster.PublicTopics;
import io.binfleet.service.worker.ChannelConsumer;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.acl.AclOperation;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/**
 * Reads the default team's orders in a consumer group, one poll at a time. A poll is acknowledged
 * once all its orders are settled. If it is delivered again, each order asks for the same id and
 * finds its batch.
 */
@Singleton
public class OrdersChannel {
  private static final Logger LOG = Logger.getLogger(OrdersChannel.class);

  private final Multi<Message<List<byte[]>>> polls;
  private final OrderRecords records;
  private final OrderDesk desk;
  private final Loops loops;
  private final Executor thread = Executors.newSingleThreadExecutor(Loops.daemons("orders"));

  OrdersChannel(
      @Channel("orders") Multi<Message<List<byte[]>>> polls,
      OrderRecords records,
      PlansTopic plans,
      Loops loops) {
    this.polls = polls;
    this.records = records;
    this.loops = loops;
    desk = new OrderDesk(refusals -> plans.deliver(refusals, team -> true), loops::pause);
  }

  void start(
      @Observes @Priority(ChannelConsumer.START_PRIORITY) StartupEvent event, PublicTopics topics) {
    PublicTopics.Use use = use(topics, TeamName.DEFAULT);
    loops.start(
        "orders-start",
        () -> {
          if (loops.await(use::possible)) {
            polls
                .onItem()
                .transformToUniAndConcatenate(
                    poll -> Uni.createFrom().item(() -> settle(poll)).runSubscriptionOn(thread))
                .subscribe()
                .with(settled -> {}, this::fail);
          }
        });
  }

  static PublicTopics.Use use(PublicTopics topics, String team) {
    return topics.use(
        team,
        "orders",
        "Orders are taken by HTTP alone",
        Map.of(Topic.ORDERS, AclOperation.READ, Topic.PLANS, AclOperation.WRITE));
  }

  @SuppressWarnings({"unchecked", "FutureReturnValueIgnored"}) // A lost commit only repeats a poll.
  private boolean settle(Message<List<byte[]>> poll) {
    ConsumerRecords<byte[], byte[]> all =
        poll.getMetadata(IncomingKafkaRecordBatchMetadata.class).orElseThrow().getRecords();
    boolean settled = loops.running() && desk.take(records.of(TeamName.DEFAULT, all));
    if (settled) {
      poll.ack();
    }
    return settled;
  }

  /** A channel cannot be started again, and a loader that went on would leave its orders unread. */
  private void fail(Throwable failure) {
    if (loops.running()) {
      LOG.error(
          "The channel of orders has failed for good, so the loader ends; start it again", failure);
      Quarkus.asyncExit(1);
    }
  }
}
