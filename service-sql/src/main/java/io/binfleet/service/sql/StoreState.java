package io.binfleet.service.sql;

import io.binfleet.service.StoreUnusable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;

/**
 * Whether the store works for the threads that watch it or write to it. The log has one line for
 * each kind of trouble, and one when all are over.
 */
public final class StoreState {
  private static final Logger LOG = Logger.getLogger(StoreState.class);

  private final Map<Thread, StoreUnusable> troubles = new LinkedHashMap<>();

  /** Runs work, and says whether it went well. A thread that fails must try again. */
  public boolean attempt(Runnable work) {
    try {
      work.run();
    } catch (StoreUnusable e) {
      failed(e);
      return false;
    }
    worked();
    return true;
  }

  /** Why the store cannot be used, with the remedy. */
  public synchronized Optional<String> trouble() {
    return troubles.values().stream().findFirst().map(Throwable::getMessage);
  }

  private synchronized void failed(StoreUnusable failure) {
    if (troubles.values().stream().noneMatch(known -> known.remedy().equals(failure.remedy()))) {
      LOG.warnf("Not ready: %s", failure.getMessage());
    }
    troubles.put(Thread.currentThread(), failure);
  }

  private synchronized void worked() {
    if (troubles.remove(Thread.currentThread()) != null && troubles.isEmpty()) {
      LOG.info("The store works again");
    }
  }
}
