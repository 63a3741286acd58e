package io.binfleet.aggregator.fleet;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.Heartbeat;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.TopicFollower;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/** The latest heartbeat of each worker. */
@Startup
@Singleton
public class WorkerBoard {
  private static final Logger LOG = Logger.getLogger(WorkerBoard.class);

  /** How long a lost worker stays listed. */
  private static final Duration MEMORY = Duration.ofMinutes(10);

  /** Those ten minutes of a fleet of 16 workers. */
  private static final int LOOK_BACK = 5000;

  private final Map<String, Sighting> latest = new TreeMap<>();
  private final Cluster cluster;
  private final Messages messages;
  private final FleetClock clock;
  private final TopicFollower follower;

  /** A heartbeat, and when it came by this machine's clock. */
  record Sighting(Heartbeat beat, long atMillis, FleetClock clock) {
    long ageMillis() {
      return Math.max(0, clock.millis() - atMillis);
    }

    /** Whether the worker has fallen silent without saying that it stops. */
    boolean lost() {
      return ageMillis() > Heartbeat.SILENCE.toMillis();
    }

    /** As {@code GET /api/fleet} names it. */
    String state() {
      if (lost()) {
        return "lost";
      }
      if (beat.phase() != Heartbeat.Phase.UP) {
        return "stopping";
      }
      return beat.trouble() == null ? "up" : "unready";
    }
  }

  WorkerBoard(Cluster cluster, Messages messages, Loops loops, FleetClock clock) {
    this.clock = clock;
    this.cluster = cluster;
    this.messages = messages;
    follower =
        new TopicFollower(
            cluster, clock, Topic.WORKERS, TopicFollower.lastOf(LOOK_BACK, this::note));
    follower.start(loops);
  }

  /** Whether heartbeats can be heard, so that their absence means something. */
  public boolean listening() {
    return follower.warm() && cluster.reachable();
  }

  /** The kinds of which no worker is up; none while that cannot be told. */
  public List<WorkerKind> missing() {
    if (!listening()) {
      return List.of();
    }
    List<WorkerKind> up =
        alive().stream().filter(beat -> beat.trouble() == null).map(Heartbeat::kind).toList();
    return Arrays.stream(WorkerKind.values()).filter(kind -> !up.contains(kind)).toList();
  }

  /** How many jobs and islands the workers of a kind say that they run. */
  public int running(WorkerKind kind) {
    return alive().stream()
        .filter(beat -> beat.kind() == kind)
        .mapToInt(beat -> beat.running().size())
        .sum();
  }

  List<Heartbeat> alive() {
    return all().stream().filter(seen -> !seen.lost()).map(Sighting::beat).toList();
  }

  /** By kind and name. */
  synchronized List<Sighting> all() {
    forget();
    return List.copyOf(latest.values());
  }

  private synchronized void note(ConsumerRecord<String, byte[]> record) {
    Heartbeat beat;
    try {
      beat = messages.read(record, Heartbeat.class);
    } catch (UnreadableMessage e) {
      // One comes every two seconds, which would flood the dead letters.
      LOG.debugf("The heartbeat of %s cannot be read: %s", record.key(), e.reason());
      return;
    }
    String key = beat.kind().id() + "/" + beat.name();
    if (beat.phase() == Heartbeat.Phase.STOPPED) {
      latest.remove(key);
    } else {
      // A worker's clock may be off, so it is trusted only for what was sent before this start.
      long now = clock.millis();
      latest.put(
          key,
          new Sighting(beat, follower.warm() ? now : Math.min(now, record.timestamp()), clock));
    }
    forget();
  }

  private void forget() {
    latest.values().removeIf(seen -> seen.ageMillis() > MEMORY.toMillis());
  }
}
