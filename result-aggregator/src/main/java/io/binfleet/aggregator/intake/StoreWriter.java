package io.binfleet.aggregator.intake;

import io.binfleet.aggregator.store.Changes;
import io.binfleet.aggregator.store.Database;
import io.binfleet.aggregator.store.Overtaken;
import io.binfleet.service.Loops;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.sql.StoreState;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Watches the store, and commits changes to it. While either fails, the log has said why. */
@Singleton
public class StoreWriter {
  private static final Logger LOG = Logger.getLogger(StoreWriter.class);
  private static final long RETRY_MILLIS = 1000;

  /** Until Kafka has first answered, so that the start is not held up. */
  private static final long FIRST_LOOKS_MILLIS = 100;

  private final Database database;
  private final Cluster cluster;
  private final Loops loops;
  private final StoreState state = new StoreState();
  private volatile boolean attached;
  private long commits;

  StoreWriter(Database database, Cluster cluster, Loops loops) {
    this.database = database;
    this.cluster = cluster;
    this.loops = loops;
  }

  void start(@Observes StartupEvent event) {
    loops.start(
        "store-watch",
        () -> {
          boolean starting;
          do {
            starting = state.attempt(this::look) && !attached;
          } while (loops.pause(starting ? FIRST_LOOKS_MILLIS : RETRY_MILLIS));
        });
  }

  /** Why the store takes no changes, with the remedy. */
  public Optional<String> trouble() {
    return state.trouble();
  }

  /** How many commits this replica has made. */
  public synchronized long commits() {
    return commits;
  }

  /** Waits a while, unless this replica has made more than so many commits, or until it has. */
  @SuppressWarnings("WaitNotInLoop") // Callers look again, whatever has ended the wait.
  public synchronized void awaitCommit(long seen, Duration patience) throws InterruptedException {
    if (commits == seen) {
      TimeUnit.NANOSECONDS.timedWait(this, patience.toNanos());
    }
  }

  /** Whether the store is known to be that of this cluster. */
  boolean attached() {
    return attached;
  }

  boolean writable() {
    return attached && trouble().isEmpty();
  }

  /** False if it failed, which is not yet a trouble. Throws {@link Overtaken}. */
  boolean tryCommit(Changes changes) {
    try {
      commit(changes);
      return true;
    } catch (StoreUnusable e) {
      LOG.debugf("A commit failed, and will be tried again: %s", e.getMessage());
      return false;
    }
  }

  /**
   * Keeps trying for as long as the service runs, so that no result is checked again. It also ends
   * if another replica has made the changes meanwhile.
   */
  void insist(Changes changes) {
    Runnable attempt =
        () -> {
          try {
            commit(changes);
          } catch (Overtaken e) {
            LOG.debug(e.getMessage());
          }
        };
    boolean done;
    do {
      done = state.attempt(attempt);
    } while (!done && loops.pause(RETRY_MILLIS));
  }

  private void commit(Changes changes) {
    changes.commit(database);
    synchronized (this) {
      commits++;
      notifyAll();
    }
  }

  private void look() {
    database.prepare();
    if (cluster.reachable()) {
      String identity = cluster.identity();
      try {
        database.attach(identity);
      } catch (StoreUnusable e) {
        attached = false;
        throw e;
      }
      attached = true;
      database.hold(identity);
    }
  }
}
