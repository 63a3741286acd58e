package io.binfleet.service.worker;

import io.binfleet.protocol.Heartbeat;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.ServiceIdentity;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.solve.RunningJobs;
import jakarta.inject.Singleton;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** Tells the aggregators that this worker is up, and what it runs. */
@Singleton
public class HeartbeatSender {
  private static final Logger LOG = Logger.getLogger(HeartbeatSender.class);

  private final Worker worker;
  private final RunningJobs running;
  private final ServiceIdentity identity;
  private final Cluster cluster;
  private final Outbox outbox;
  private final Loops loops;
  private final int slots;

  HeartbeatSender(
      Worker worker,
      RunningJobs running,
      ServiceIdentity identity,
      Cluster cluster,
      Outbox outbox,
      Loops loops,
      FleetConfig config) {
    this.worker = worker;
    this.running = running;
    this.identity = identity;
    this.cluster = cluster;
    this.outbox = outbox;
    this.loops = loops;
    slots = config.slots();
  }

  /** Sends heartbeats from when the worker can take jobs until it stops. */
  public void start(WorkerKind kind) {
    loops.start(
        "heartbeat-" + kind.id(),
        () -> {
          if (worker.awaitWarm()) {
            do {
              send(kind, worker.draining() ? Heartbeat.Phase.STOPPING : Heartbeat.Phase.UP);
            } while (loops.pause(Heartbeat.PERIOD.toMillis()));
            send(kind, Heartbeat.Phase.STOPPED);
          }
        });
  }

  /** Waits for the broker, so that heartbeats never pile up. */
  private void send(WorkerKind kind, Heartbeat.Phase phase) {
    if (!cluster.reachable()) {
      return;
    }
    Heartbeat beat =
        new Heartbeat(identity.name(), kind, identity.version(), slots, phase, running.of(kind));
    try {
      Answers.await(
          outbox.send(
              Outbox.Route.URGENT, Topic.WORKERS, 0, beat.name(), new Messages.Encoded(beat)));
    } catch (KafkaException e) {
      LOG.debug("A heartbeat was lost", e);
    }
  }
}
