package io.binfleet.service.worker;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.Heartbeat;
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
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.microprofile.health.HealthCheck;
import org.jboss.logging.Logger;

/** Says what a worker runs, where it can be reached, and whether it can take jobs. */
@Singleton
public class HeartbeatSender {
  private static final Logger LOG = Logger.getLogger(HeartbeatSender.class);
  private static final long LOOK_MILLIS = 100;

  /** Once a whole period has brought no change. */
  private static final long CALM_LOOK_MILLIS = 400;

  /** Joining a group takes a while at every start, which is not worth a warning. */
  private static final Duration USUAL_WAIT = Duration.ofSeconds(20);

  private final Worker worker;
  private final RunningJobs running;
  private final Takeovers takeovers;
  private final ServiceIdentity identity;
  private final Cluster cluster;
  private final Outbox outbox;
  private final Loops loops;
  private final FleetClock clock;
  private final int slots;
  private final Map<WorkerKind, Voice> voices = new ConcurrentHashMap<>();

  /** What is said at once when it changes. */
  private record State(
      Heartbeat.Phase phase, Optional<String> obstacle, Heartbeat.Reading reading) {}

  HeartbeatSender(
      Worker worker,
      RunningJobs running,
      @Identifier("takeovers") Takeovers takeovers,
      ServiceIdentity identity,
      Cluster cluster,
      Outbox outbox,
      Loops loops,
      FleetClock clock,
      FleetConfig config) {
    this.worker = worker;
    this.running = running;
    this.takeovers = takeovers;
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
   * @param turnedAway says whether a share group is too full for it
   */
  public void start(WorkerKind kind, Supplier<Optional<String>> lanes, BooleanSupplier turnedAway) {
    Voice voice = new Voice(kind, lanes, turnedAway);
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
    private final BooleanSupplier turnedAway;
    private volatile FleetClock.Deadline heard = clock.after(Duration.ZERO);
    private volatile String whyUnheard = "no answer";
    private FleetClock.Deadline worry = clock.after(USUAL_WAIT);
    private boolean warned;

    Voice(WorkerKind kind, Supplier<Optional<String>> lanes, BooleanSupplier turnedAway) {
      this.kind = kind;
      this.lanes = lanes;
      this.turnedAway = turnedAway;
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
      State said = null;
      boolean calm = false;
      do {
        State state =
            new State(
                worker.draining() ? Heartbeat.Phase.STOPPING : Heartbeat.Phase.UP,
                obstacle(),
                reading());
        if (cluster.reachable() && (due.passed() || !state.equals(said))) {
          send(state);
          calm = state.equals(said) && state.obstacle().isEmpty();
          said = state;
          due = clock.after(Heartbeat.PERIOD);
        }
        log();
      } while (loops.pause(calm ? CALM_LOOK_MILLIS : LOOK_MILLIS));
      if (cluster.reachable()) {
        send(new State(Heartbeat.Phase.STOPPED, Optional.empty(), reading()));
      }
    }

    private Heartbeat.Reading reading() {
      return new Heartbeat.Reading(takeovers.owned(kind), turnedAway.getAsBoolean());
    }

    private Optional<String> obstacle() {
      return cluster.trouble().or(worker::trouble).or(lanes);
    }

    /** Waits for the broker, so that heartbeats never pile up. */
    private void send(State state) {
      Heartbeat beat =
          new Heartbeat(
              identity.name(),
              kind,
              identity.version(),
              slots,
              state.phase(),
              running.of(kind),
              state.obstacle().orElse(null),
              state.reading());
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
