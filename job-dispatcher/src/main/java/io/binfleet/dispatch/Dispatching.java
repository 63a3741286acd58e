package io.binfleet.dispatch;

import io.binfleet.dispatch.decide.Checkpoint;
import io.binfleet.dispatch.decide.Dispatcher;
import io.binfleet.dispatch.decide.Mandate;
import io.binfleet.dispatch.decide.Roster;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.Election;
import io.binfleet.service.kafka.InstanceCache;
import io.binfleet.service.kafka.Messages;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/**
 * Runs the {@link Dispatcher} in the loader or aggregator that wins an {@link Election}. So jobs
 * flow for as long as any of them is up.
 */
@Singleton
public class Dispatching {
  private static final Logger LOG = Logger.getLogger(Dispatching.class);
  private static final Duration LOOK = Duration.ofMillis(100);

  private final Cluster cluster;
  private final Messages messages;
  private final InstanceCache instances;
  private final Loops loops;
  private final FleetClock clock;
  private final Duration retention;
  private boolean deposed;

  Dispatching(
      Cluster cluster,
      Messages messages,
      InstanceCache instances,
      Loops loops,
      FleetClock clock,
      FleetConfig config) {
    this.cluster = cluster;
    this.messages = messages;
    this.instances = instances;
    this.loops = loops;
    this.clock = clock;
    retention = config.jobRetention();
  }

  void start(@Observes StartupEvent event) {
    loops.start("dispatcher", this::stand);
  }

  /** Any failure leaves the group, so that another replica can try. */
  private void stand() {
    if (!loops.await(cluster::reachable)) {
      return;
    }
    try (Election election =
        new Election(cluster, cluster.dispatchersGroup(), () -> deposed = true)) {
      while (loops.running()) {
        if (election.won(LOOK)) {
          deposed = false;
          serve(election);
        }
      }
    } catch (KafkaException e) {
      throw cluster.reachable() ? e : new Loops.Reported(e);
    }
  }

  private void serve(Election election) {
    BooleanSupplier inOffice = () -> loops.running() && election.won(Duration.ZERO) && !deposed;
    try (Feed feed = new Feed(cluster, messages, clock);
        KafkaOutlet outlet =
            new KafkaOutlet(
                cluster, new JobRecords(cluster, messages, instances), feed::marksRead)) {
      Roster roster = new Roster(outlet, clock);
      try (Dispatcher dispatcher = new Dispatcher(outlet, roster, clock, retention)) {
        if (!feed.catchUp(Checkpoints.read(cluster), dispatcher, roster, inOffice)) {
          return;
        }
        LOG.info("This replica dispatches the jobs");
        Widener widener = new Widener(cluster, roster, clock);
        Mandate mandate = new Mandate(clock);
        boolean busy = true;
        while (inOffice.getAsBoolean()) {
          feed.poll(dispatcher, roster, busy);
          busy =
              mandate.holds(
                      () -> {
                        Checkpoint checkpoint = dispatcher.checkpoint(feed.batchesRead());
                        outlet.flush();
                        return election.note(Checkpoints.note(checkpoint, cluster));
                      })
                  && dispatcher.round();
          widener.tick(dispatcher.hasMetIslands());
        }
      }
    }
  }
}
