package io.binfleet.aggregator.intake;

import io.binfleet.aggregator.store.Changes;
import io.binfleet.aggregator.store.Database;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.aggregator.store.StoreUnusable;
import io.binfleet.service.Loops;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Commits changes to the store. While that fails, it has said why in one line of the log. */
@Singleton
public class StoreWriter {
  private static final Logger LOG = Logger.getLogger(StoreWriter.class);
  private static final long RETRY_MILLIS = 1000;

  private final Database database;
  private final Queries queries;
  private final Loops loops;
  private final Semaphore commits = new Semaphore(0);
  private volatile @Nullable String trouble;

  StoreWriter(Database database, Queries queries, Loops loops) {
    this.loops = loops;
    this.database = database;
    this.queries = queries;
  }

  /** Why the store takes no changes, with the remedy. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  /** Waits a while for a commit that is newer than the last such wait. For one thread. */
  public void awaitCommit(Duration patience) throws InterruptedException {
    if (commits.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) {
      commits.drainPermits();
    }
  }

  /** Ties a new store to its cluster, and refuses the store of another. */
  void requireOrigin(String identity) {
    Optional<String> origin = queries.origin();
    if (origin.isEmpty()) {
      Changes changes = new Changes();
      changes.origin(identity);
      commit(changes);
    } else if (!origin.get().equals(identity)) {
      throw report(
          new IllegalStateException(
              "the store was built from other topics than these; point BINFLEET_STORE at another"
                  + " folder, or delete the store to have it rebuilt"));
    }
  }

  /** Keeps trying for as long as the service runs, so that no record is read and counted again. */
  synchronized void commit(Changes changes) {
    while (true) {
      try {
        changes.commit(database);
        break;
      } catch (StoreUnusable e) {
        Loops.Reported reported = report(e);
        if (!loops.pause(RETRY_MILLIS)) {
          throw reported;
        }
      }
    }
    if (commits.availablePermits() == 0) {
      commits.release();
    }
    if (trouble != null) {
      LOG.info("The store can be written again");
      trouble = null;
    }
  }

  private Loops.Reported report(RuntimeException failure) {
    if (trouble == null) {
      LOG.warnf("Not ready: %s", failure.getMessage());
    }
    trouble = failure.getMessage();
    return new Loops.Reported(failure);
  }
}
