package io.binfleet.service.work;

import io.binfleet.protocol.job.AttemptMark;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that this worker knows to have a result: its own, and those that it has looked up after
 * it inherited one. That spares a repeated job its second solving. Nothing is lost without it.
 */
public final class FinishedJobs {
  private static final int MOST = 100_000;

  /** For clocks that differ. A look reaches twice as far back, and so serves the neighbours too. */
  private static final Duration MARGIN = Duration.ofSeconds(5);

  /** How long a look is relied on. Its jobs are kept for twice as long. */
  private static final Duration KEPT = Duration.ofMinutes(1);

  private final MarkLog log;
  private final FleetClock clock;

  /** By when each was learnt of, the oldest first. */
  private final Map<String, Long> finished = new LinkedHashMap<>();

  private final Object looking = new Object();
  private @Nullable Look last;

  /** The dates between which all finished jobs have been read. */
  private record Look(long fromMillis, long toMillis, FleetClock.Deadline stale) {}

  /** Takes the log. */
  public FinishedJobs(MarkLog log, FleetClock clock) {
    this.log = log;
    this.clock = clock;
  }

  synchronized boolean contains(String key) {
    return finished.containsKey(key);
  }

  /** A lost mark costs a second solving at most, or a place in a lane for a few seconds. */
  void finish(String key) {
    add(key);
    log.send(key, AttemptMark.FINISHED);
  }

  /** The same for a job that held a slot here for so long. */
  void finish(String key, Duration took) {
    add(key);
    log.sendFinished(key, took);
  }

  /** Learns which jobs others have finished from this one's release until it came here. */
  void recall(Delivery.Label job) {
    synchronized (looking) {
      long from = job.sinceMillis() - MARGIN.toMillis();
      if (last != null
          && !last.stale().passed()
          && last.fromMillis() <= from
          && last.toMillis() > job.takenOverMillis()) {
        return;
      }
      Look look = new Look(from - MARGIN.toMillis(), clock.millis(), clock.after(KEPT));
      Optional<List<String>> found = log.finishedSince(look.fromMillis(), MOST);
      if (found.isPresent()) {
        found.get().forEach(this::add);
        last = look;
      }
    }
  }

  private synchronized void add(String key) {
    long now = clock.nanos();
    finished.remove(key);
    finished.put(key, now);
    Iterator<Long> oldest = finished.values().iterator();
    while (now - oldest.next() > 2 * KEPT.toNanos() || finished.size() > MOST) {
      oldest.remove();
    }
  }
}
