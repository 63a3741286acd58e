package io.binfleet.service.work;

import io.binfleet.formats.result.Result;
import io.binfleet.packing.Algorithm;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** What a worker tells Prometheus. Labels never hold the name of an instance or a batch. */
@Singleton
public class WorkMetrics {
  private static final Duration[] BUCKETS =
      LongStream.of(1, 10, 100, 500, 1000, 2500, 10_000, 60_000, 600_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final MeterRegistry registry;
  private final AtomicInteger running = new AtomicInteger();

  WorkMetrics(MeterRegistry registry) {
    this.registry = registry;
    Gauge.builder("binfleet.jobs.running", running::get)
        .description("Jobs being solved")
        .register(registry);
  }

  /** Runs a job and counts it. */
  Result measure(Supplier<Result> job) {
    running.incrementAndGet();
    try {
      Result result = job.get();
      String algorithm = Algorithm.byId(result.algorithm()).map(Algorithm::id).orElse("unknown");
      registry
          .counter("binfleet.jobs", "algorithm", algorithm, "outcome", result.status().id())
          .increment();
      Timer.builder("binfleet.solve")
          .tag("algorithm", algorithm)
          .serviceLevelObjectives(BUCKETS)
          .register(registry)
          .record(Duration.ofMillis(result.millis()));
      return result;
    } finally {
      running.decrementAndGet();
    }
  }
}
