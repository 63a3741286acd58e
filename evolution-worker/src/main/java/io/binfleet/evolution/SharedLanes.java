package io.binfleet.evolution;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.Troubles;
import io.binfleet.service.work.Verdict;
import io.binfleet.service.worker.Worker;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Solves jobs from share groups, where any free worker takes the next job. A share consumer holds
 * one job at a time, so each lane has as many consumers as there are slots.
 */
@Singleton
public class SharedLanes {
  private static final long LOOK_MILLIS = 100;
  private static final long REST_MILLIS = 1000;

  private final Cluster cluster;
  private final Worker worker;
  private final Loops loops;
  private final int slots;
  private final Map<Topic, ShareGroup> groups = new EnumMap<>(Topic.class);
  private final List<Thread> consumers = new ArrayList<>();
  private final ExecutorService runs = Executors.newCachedThreadPool(Loops.daemons("evolution"));

  SharedLanes(
      Cluster cluster,
      Worker worker,
      Requeuer requeuer,
      PartitionedLanes partitioned,
      Loops loops,
      FleetClock clock,
      FleetConfig config) {
    this.cluster = cluster;
    this.worker = worker;
    this.loops = loops;
    slots = config.slots();
    for (Topic lane : Topic.sharedLanes()) {
      KafkaShareLane broker =
          new KafkaShareLane(lane, cluster, requeuer, partitioned::inUse, loops::pause);
      groups.put(lane, new ShareGroup(lane, broker, new LaneWork(lane), clock));
    }
  }

  void start(@Observes StartupEvent event) {
    groups.forEach(
        (lane, group) -> {
          // In a large batch, one more job waits in hand, so that no slot idles between two.
          int members = slots + (lane == Topic.JOBS_EVOLUTION_BULK ? 1 : 0);
          for (int member = 0; member < members; member++) {
            consumers.add(loops.start(cluster.name(lane) + "-" + member, () -> takePart(group)));
          }
        });
  }

  /** Why one of the lanes gives no jobs. */
  Optional<String> trouble() {
    return groups.entrySet().stream()
        .filter(lane -> lane.getValue().shutOut())
        .map(lane -> Troubles.ofGroup(cluster.name(lane.getKey()), lane.getValue().failure()))
        .findFirst();
  }

  /** Whether one of the groups is too full for this worker. */
  boolean turnedAway() {
    return cluster.shareGroups() && groups.values().stream().anyMatch(ShareGroup::turnedAway);
  }

  /** A job whose lock was lost has no consumer, and gets its grace period all the same. */
  void stop(@Observes @Priority(Worker.DRAIN_PRIORITY) ShutdownEvent event)
      throws InterruptedException {
    worker.awaitJobs(consumers, runs);
  }

  private void takePart(ShareGroup group) throws InterruptedException, ExecutionException {
    while (worker.awaitWarm() && loops.pause(group.turnedAway() ? REST_MILLIS : LOOK_MILLIS)) {
      group.takePart();
    }
  }

  private final class LaneWork implements ShareGroup.Work {
    private final Topic lane;

    LaneWork(Topic lane) {
      this.lane = lane;
    }

    @Override
    public boolean running() {
      return loops.running();
    }

    @Override
    public boolean draining() {
      return worker.draining();
    }

    @Override
    public boolean expectsRoom() {
      return worker.expectsRoom(lane);
    }

    @Override
    public Future<Verdict> start(ConsumerRecord<String, byte[]> record) {
      return runs.submit(() -> worker.handle(lane, record));
    }

    @Override
    public boolean discard(ConsumerRecord<String, byte[]> record, long arrivedAt) {
      return worker.discard(record, arrivedAt);
    }
  }
}
