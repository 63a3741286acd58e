package io.binfleet.service.work;

import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Tells a job that kills its worker from those that only ran beside it. After two crashes a job
 * starts in isolation, and if its worker dies twice during that, the job is to blame. Isolation
 * ends after a while, so that a long job does not keep a worker to itself. It grows with each
 * crash, so that a job that kills late is found too.
 */
public final class Suspects {
  private static final int FIRST_ISOLATED_ATTEMPT = 3;
  private static final int MOST_CRASHES_IN_ISOLATION = 2;

  /** Each crash makes the isolation so many times longer: fewer crashes, against longer waits. */
  private static final int GROWTH = 4;

  /** By then the isolation is months long. */
  private static final int MOST_GROWTHS = 10;

  private static final Duration PULSE = Duration.ofSeconds(1);
  private static final int MISSED_PULSES = 4;

  private final Attempts attempts;
  private final FleetClock clock;
  private final Pause pause;
  private final Set<Isolation> isolations = ConcurrentHashMap.newKeySet();

  /** A run in this worker that has not yet come out of its isolation. */
  private final class Isolation {
    private final String key;
    private final FleetClock.Deadline end;
    private FleetClock.Deadline pulseDue = clock.after(PULSE);

    Isolation(String key, Duration length) {
      this.key = key;
      end = clock.after(length);
    }

    void tick() {
      if (end.passed()) {
        survive();
      } else if (pulseDue.passed()) {
        attempts.pulse(key);
        pulseDue = clock.after(PULSE);
      }
    }

    void survive() {
      if (isolations.remove(this)) {
        attempts.surviveIsolation(key);
      }
    }
  }

  /** Someone must call {@link #tick}. */
  public Suspects(Attempts attempts, FleetClock clock, Pause pause) {
    this.attempts = attempts;
    this.clock = clock;
    this.pause = pause;
  }

  /** Says which isolated runs are alive, and which have survived. Due several times a second. */
  public void tick() {
    isolations.forEach(Isolation::tick);
  }

  /** An isolation that has not ended may also be going on elsewhere, so this listens for that. */
  boolean fatal(String key) {
    if (attempts.crashesInIsolation(key) < MOST_CRASHES_IN_ISOLATION) {
      return false;
    }
    attempts.catchUp();
    int pulses = attempts.pulses(key);
    if (!pause.pause(MISSED_PULSES * PULSE.toMillis())) {
      return false;
    }
    attempts.catchUp();
    return attempts.pulses(key) == pulses
        && attempts.crashesInIsolation(key) >= MOST_CRASHES_IN_ISOLATION;
  }

  /** For how long no other job may start beside this attempt; zero for most. */
  Duration isolation(String key, int attempt) {
    if (attempt < FIRST_ISOLATED_ATTEMPT && attempts.crashesInIsolation(key) == 0) {
      return Duration.ZERO;
    }
    int growths = Math.min(MOST_GROWTHS, Math.max(0, attempt - FIRST_ISOLATED_ATTEMPT));
    return Slots.SETTLED.multipliedBy((long) Math.pow(GROWTH, growths));
  }

  /** Runs a job so that a crash during its isolation counts against it. */
  <T> T observe(String key, Duration isolation, Supplier<T> job) {
    if (isolation.isZero()) {
      return job.get();
    }
    attempts.enterIsolation(key);
    Isolation own = new Isolation(key, isolation);
    isolations.add(own);
    try {
      return job.get();
    } finally {
      own.survive();
    }
  }
}
