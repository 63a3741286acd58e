package io.binfleet.aggregator.fleet;

import io.binfleet.protocol.WorkerKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** How many jobs this aggregator has seen end in the last ten minutes. */
public final class Throughput {
  private static final long STEP_MILLIS = 5000;
  private static final int STEPS = 120;

  private final TreeMap<Long, Map<String, int[]>> counts = new TreeMap<>();
  private final LongSupplier clock;
  private final long firstStep;

  /** Jobs a second of each kind of worker, in the five seconds up to a time in ISO 8601. */
  public record Rate(String time, double heuristic, double evolution) {}

  /** Takes a clock that gives the milliseconds since the epoch. */
  public Throughput(LongSupplier clock) {
    this.clock = clock;
    firstStep = step();
  }

  /** Counts jobs that have just ended. */
  public synchronized void count(String team, WorkerKind kind, int jobs) {
    long step = step();
    counts.computeIfAbsent(step, unused -> new HashMap<>())
            .computeIfAbsent(team, unused -> new int[WorkerKind.values().length])[index(kind)] +=
        jobs;
    counts.headMap(step - STEPS).clear();
  }

  /** The steps that are over, oldest first. None lies before this aggregator's start. */
  synchronized List<Rate> rates(Predicate<String> teams) {
    List<Rate> rates = new ArrayList<>();
    long now = step();
    for (long step = Math.max(firstStep, now - STEPS); step < now; step++) {
      rates.add(
          new Rate(
              Instant.ofEpochMilli((step + 1) * STEP_MILLIS).toString(),
              rate(step, teams, WorkerKind.HEURISTIC),
              rate(step, teams, WorkerKind.EVOLUTION)));
    }
    return rates;
  }

  private double rate(long step, Predicate<String> teams, WorkerKind kind) {
    int jobs =
        counts.getOrDefault(step, Map.of()).entrySet().stream()
            .filter(team -> teams.test(team.getKey()))
            .mapToInt(team -> team.getValue()[index(kind)])
            .sum();
    return 1000.0 * jobs / STEP_MILLIS;
  }

  private static int index(WorkerKind kind) {
    return kind == WorkerKind.HEURISTIC ? 0 : 1;
  }

  private long step() {
    return clock.getAsLong() / STEP_MILLIS;
  }
}
