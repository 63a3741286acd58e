package io.binfleet.service.solve;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.protocol.WorkerKind;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;

/** What a worker tells Prometheus. Labels never hold the name of an instance or a batch. */
@Singleton
public class WorkMetrics {
  private static final Duration[] BUCKETS =
      LongStream.of(1, 10, 100, 500, 1000, 2500, 10_000, 60_000, 600_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final MeterRegistry registry;
  private final RunningJobs running;
  private final Map<String, Timer> timers = new ConcurrentHashMap<>();

  WorkMetrics(MeterRegistry registry, RunningJobs running) {
    this.registry = registry;
    this.running = running;
  }

  /** Shows a worker's meters at zero. Prometheus sees no increase in a meter's first sample. */
  public void register(WorkerKind kind) {
    Gauge.builder("binfleet.jobs.running", () -> running.of(kind).size())
        .description("Jobs being solved")
        .tag("worker", kind.id())
        .register(registry);
    for (String algorithm : kind.algorithms()) {
      timer(algorithm);
      Arrays.stream(Status.values()).forEach(status -> counter(algorithm, status));
    }
  }

  void count(Result result) {
    String algorithm =
        Algorithm.byId(result.algorithm())
            .map(Algorithm::id)
            .orElse(result.outside() == null ? "unknown" : Variant.OUTSIDE);
    counter(algorithm, result.status()).increment();
    timer(algorithm).record(Duration.ofMillis(result.millis()));
  }

  private Counter counter(String algorithm, Status status) {
    return registry.counter("binfleet.jobs", "algorithm", algorithm, "outcome", status.id());
  }

  private Timer timer(String algorithm) {
    return timers.computeIfAbsent(
        algorithm,
        id ->
            Timer.builder("binfleet.solve")
                .tag("algorithm", id)
                .serviceLevelObjectives(BUCKETS)
                .register(registry));
  }
}
