package io.binfleet.service.worker;

import io.binfleet.protocol.Heartbeat;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.ServiceIdentity;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.Troubles;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.solve.RunningJobs;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.eclipse.microprofile.health.HealthCheck;
import org.jboss.logging.Logger;

/** Tells the aggregators what a worker runs, and them and its probes whether it can take jobs. */
@Singleton
public class HeartbeatSender {
  private static final Logger LOG = Logger.getLogger(HeartbeatSender.class);
  private static final long LOOK_MILLIS = 100;

  /** Joining a group takes a while at every start, which is not worth a warning. */
  private static final Duration USUAL_WAIT = Duration.ofSeconds(20);

  private final Worker worker;
  private final RunningJobs running;
  private final ServiceIdentity identity;
  private final Cluster cluster;
  private final Outbox outbox;
  private final Loops loops;
  private final FleetClock clock;
  private final int slots;
  private final Map<WorkerKind, Voice> voices = new ConcurrentHashMap<>();

  HeartbeatSender(
      Worker worker,
      RunningJobs running,
      ServiceIdentity identity,
      Cluster cluster,
      Outbox outbox,
      Loops loops,
      FleetClock clock,
      FleetConfig config) {
    this.worker = worker;
    this.running = running;
    this.identity = identity;
    this.cluster = cluster;
    this.outbox = outbox;
    this.loops = loops;
    this.clock = clock;
    slots = config.slots();
  }

  /**
   * Sends heartbeats until the worker stops.
   *
   * @param lanes says why the worker gets no jobs from one of its lanes; asked while Kafka is ready
   */
  public void start(WorkerKind kind, Supplier<Optional<String>> lanes) {
    Voice voice = new Voice(kind, lanes);
    voices.put(kind, voice);
    loops.start("heartbeat-" + kind.id(), voice::beat);
  }

  /** Fails while the worker cannot take jobs, or could not publish their results. */
  public HealthCheck readiness(WorkerKind kind) {
    return () ->
        Troubles.health(
            kind.id() + "-worker",
            Optional.ofNullable(voices.get(kind))
                .map(Voice::trouble)
                .orElse(Optional.of("it is starting")));
  }

  /** One kind's heartbeats. The embedded stack has both kinds. */
  private final class Voice {
    private final WorkerKind kind;
    private final Supplier<Optional<String>> lanes;
    private volatile FleetClock.Deadline heard = clock.after(Duration.ZERO);
    private volatile String whyUnheard = "no answer";
    private FleetClock.Deadline worry = clock.after(USUAL_WAIT);
    private boolean warned;

    Voice(WorkerKind kind, Supplier<Optional<String>> lanes) {
      this.kind = kind;
      this.lanes = lanes;
    }

    Optional<String> trouble() {
      return obstacle()
          .or(
              () ->
                  Optional.of("it cannot publish (" + whyUnheard + "); check the KAFKA_* variables")
                      .filter(words -> heard.passed()));
    }

    void beat() {
      FleetClock.Deadline due = clock.after(Duration.ZERO);
      Optional<String> said = Optional.empty();
      do {
        Optional<String> obstacle = obstacle();
        if (cluster.reachable() && (due.passed() || !obstacle.equals(said))) {
          send(worker.draining() ? Heartbeat.Phase.STOPPING : Heartbeat.Phase.UP, obstacle);
          said = obstacle;
          due = clock.after(Heartbeat.PERIOD);
        }
        log();
      } while (loops.pause(LOOK_MILLIS));
      if (cluster.reachable()) {
        send(Heartbeat.Phase.STOPPED, Optional.empty());
      }
    }

    private Optional<String> obstacle() {
      return cluster.trouble().or(worker::trouble).or(lanes);
    }

    /** Waits for the broker, so that heartbeats never pile up. */
    private void send(Heartbeat.Phase phase, Optional<String> obstacle) {
      Heartbeat beat =
          new Heartbeat(
              identity.name(),
              kind,
              identity.version(),
              slots,
              phase,
              running.of(kind),
              obstacle.orElse(null));
      try {
        Answers.await(
            outbox.send(
                Outbox.Route.URGENT, Topic.WORKERS, 0, beat.name(), new Messages.Encoded(beat)));
        heard = clock.after(Heartbeat.SILENCE);
        whyUnheard = "no answer";
      } catch (RuntimeException e) {
        whyUnheard = Troubles.rootOf(e);
      }
    }

    /** The cluster logs its own troubles. */
    private void log() {
      Optional<String> trouble = trouble();
      if (trouble.isEmpty() && warned) {
        LOG.infof("The %s worker takes jobs again", kind.id());
        warned = false;
      }
      if (trouble.isEmpty() || !cluster.reachable() || worker.draining()) {
        worry = clock.after(USUAL_WAIT);
      } else if (worry.passed() && !warned) {
        LOG.warnf("Not ready: %s", trouble.get());
        warned = true;
      }
    }
  }
}
