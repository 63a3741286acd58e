package io.binfleet.loader.orders;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.service.Loops;
import io.binfleet.service.answer.PlansTopic;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.PublicTopics;
import io.binfleet.service.team.TeamTasks;
import io.binfleet.service.team.TeamsFile;
import io.binfleet.service.worker.ChannelConsumer;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;

/**
 * Reads the orders of the teams in the file, as {@link OrdersChannel} does those of the default
 * one. Each has a consumer group and a thread of its own, so one whose orders must wait holds up no
 * other. They are plain consumers, since channels cannot come and go.
 */
@Singleton
public class TeamOrders {
  private static final Logger LOG = Logger.getLogger(TeamOrders.class);
  private static final Duration POLL = Duration.ofMillis(500);
  private static final Map<String, Object> SETTINGS =
      Map.of("max.poll.records", 250, "isolation.level", "read_committed");

  private final Cluster cluster;
  private final PublicTopics topics;
  private final OrderRecords records;
  private final PlansTopic plans;
  private final Loops loops;

  TeamOrders(
      Cluster cluster, PublicTopics topics, OrderRecords records, PlansTopic plans, Loops loops) {
    this.cluster = cluster;
    this.topics = topics;
    this.records = records;
    this.plans = plans;
    this.loops = loops;
  }

  void start(
      @Observes @Priority(ChannelConsumer.START_PRIORITY) StartupEvent event, TeamsFile file) {
    if (file.given()) {
      TeamTasks.start(
          loops,
          "orders",
          () ->
              file.now().names().stream()
                  .filter(team -> !team.equals(TeamName.DEFAULT))
                  .collect(Collectors.toSet()),
          this::serve);
    }
  }

  private void serve(String team, BooleanSupplier wanted) {
    PublicTopics.Use use = OrdersChannel.use(topics, team);
    try {
      while (loops.await(() -> use.possible() || !wanted.getAsBoolean()) && wanted.getAsBoolean()) {
        try (KafkaConsumer<byte[], byte[]> member = cluster.rawMember(use.group(), SETTINGS)) {
          member.subscribe(List.of(use.topic(Topic.ORDERS)));
          read(team, member, () -> use.possible() && wanted.getAsBoolean());
        } catch (AuthorizationException e) {
          // The next look at the topics says what to grant.
          loops.pause(POLL.toMillis());
        }
      }
    } finally {
      use.end();
    }
  }

  private void read(String team, KafkaConsumer<byte[], byte[]> member, BooleanSupplier goOn) {
    OrderDesk desk =
        new OrderDesk(
            refusals -> plans.deliver(refusals, same -> goOn.getAsBoolean()),
            millis -> {
              standBy(member);
              return loops.pause(millis) && goOn.getAsBoolean();
            });
    while (goOn.getAsBoolean()) {
      member.resume(member.paused());
      ConsumerRecords<byte[], byte[]> poll = member.poll(POLL);
      if (!poll.isEmpty() && desk.take(records.of(team, poll))) {
        Map<TopicPartition, OffsetAndMetadata> done = new HashMap<>(poll.nextOffsets());
        done.keySet().retainAll(member.assignment());
        try {
          member.commitSync(done);
        } catch (CommitFailedException | RebalanceInProgressException | TimeoutException e) {
          LOG.debug("A poll of orders could not be committed, and may be read again", e);
        }
      }
    }
  }

  /**
   * Keeps its place in the group while orders wait. What a new partition brings meanwhile is put
   * back.
   */
  private static void standBy(KafkaConsumer<byte[], byte[]> member) {
    member.pause(member.assignment());
    ConsumerRecords<byte[], byte[]> early = member.poll(Duration.ZERO);
    early
        .partitions()
        .forEach(partition -> member.seek(partition, early.records(partition).get(0).offset()));
  }
}
