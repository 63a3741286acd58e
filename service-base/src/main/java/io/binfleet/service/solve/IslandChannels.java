package io.binfleet.service.solve;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.Recent;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.LatestProgress;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.kafka.TopicFollower;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * How the islands of a job reach each other. They share one partition of the progress topic, and a
 * worker reads only the partitions of the islands that it runs.
 */
@Singleton
public class IslandChannels {
  private static final int REMEMBERED_DECISIONS = 1000;

  /** For workers' clocks that differ. */
  private static final Duration MARGIN = Duration.ofSeconds(5);

  private final Cluster cluster;
  private final Outbox outbox;
  private final TopicFollower follower;
  private final LatestProgress latest = new LatestProgress();
  private final Map<JobId, Boolean> decided = Recent.map(REMEMBERED_DECISIONS);
  private final Set<Listener> listeners = ConcurrentHashMap.newKeySet();

  /** A running island's ear. */
  final class Listener implements AutoCloseable {
    private final JobId island;
    private final long sinceMillis;

    private Listener(JobId island, long sinceMillis) {
      this.island = island;
      this.sinceMillis = sinceMillis;
    }

    /** The latest message of each other island of its job. */
    Map<JobId, byte[]> others() {
      return latest.matching(
          other -> !other.equals(island) && other.onIsland(0).equals(island.onIsland(0)));
    }

    @Override
    public void close() {
      listeners.remove(this);
    }
  }

  IslandChannels(Cluster cluster, Outbox outbox, Loops loops, FleetClock clock) {
    this.cluster = cluster;
    this.outbox = outbox;
    follower = new TopicFollower(cluster, clock, Topic.PROGRESS, this::followed, new Reader());
    follower.start(loops);
  }

  /** Whether another island is known to have ended an island's job. */
  public boolean decided(JobId id) {
    return id.island() > 0 && decided.containsKey(id.onIsland(0));
  }

  /** Tells a job's other islands that they may stop, with an empty record. */
  @SuppressWarnings("FutureReturnValueIgnored") // Without it, they only run on for a while.
  public void decide(JobId island) {
    decided.put(island.onIsland(0), true);
    outbox.send(
        Outbox.Route.URGENT,
        new ProducerRecord<>(
            cluster.name(Topic.PROGRESS), partition(island), island.onIsland(0).key(), null));
  }

  /** Starts to read what the other islands have said since a date. */
  Listener listen(JobId island, long sinceMillis) {
    Listener listener = new Listener(island, sinceMillis);
    listeners.add(listener);
    follower.wake();
    return listener;
  }

  /** Where a job's progress goes. Jobs without islands keep to the first partition. */
  int partition(JobId id) {
    int others = cluster.partitions(Topic.PROGRESS).size() - 1;
    return id.island() == 0 || others == 0
        ? 0
        : 1 + Math.floorMod(id.onIsland(0).key().hashCode(), others);
  }

  private List<TopicPartition> followed() {
    return listeners.stream()
        .map(listener -> partition(listener.island))
        .distinct()
        .sorted()
        .map(number -> new TopicPartition(cluster.name(Topic.PROGRESS), number))
        .toList();
  }

  private final class Reader implements TopicFollower.Reader {
    @Override
    public long start(TopicPartition partition, long end) {
      long since = listeners.stream().mapToLong(listener -> listener.sinceMillis).min().orElse(0);
      OffsetSpec which = OffsetSpec.forTimestamp(Math.max(0, since - MARGIN.toMillis()));
      long first =
          requireNonNull(
                  cluster
                      .offsets(List.of(partition), which, new ListOffsetsOptions())
                      .get(partition))
              .offset();
      return first < 0 ? end : Math.max(first, end - LatestProgress.LOOK_BACK);
    }

    @Override
    public void accept(ConsumerRecords<String, byte[]> records) {
      for (ConsumerRecord<String, byte[]> record : records) {
        Optional<JobId> id = JobId.of(record.key());
        if (record.value() == null) {
          id.ifPresent(job -> decided.put(job, true));
        } else if (id.filter(job -> job.island() > 0).isPresent()) {
          latest.note(record);
        }
      }
    }
  }
}
