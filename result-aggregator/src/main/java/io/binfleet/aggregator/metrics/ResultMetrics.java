package io.binfleet.aggregator.metrics;

import io.binfleet.aggregator.fleet.Throughput;
import io.binfleet.aggregator.intake.ResultListener;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.FleetClock;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;

/** Counts results as they arrive. Every counter is there from the start, at zero. */
@Singleton
public class ResultMetrics implements ResultListener {
  private final Map<String, Counter> received = new HashMap<>();
  private final Counter unknown;
  private final Counter failed;
  private final Counter invalid;
  private final Throughput throughput;

  ResultMetrics(MeterRegistry registry, FleetClock clock) {
    throughput = new Throughput(clock::millis);
    for (WorkerKind kind : WorkerKind.values()) {
      kind.algorithms().forEach(id -> received.put(id, received(registry, kind, id)));
    }
    unknown = received(registry, WorkerKind.EVOLUTION, "unknown");
    failed = registry.counter("binfleet.results.failed");
    invalid = registry.counter("binfleet.invalid.layouts");
  }

  @Produces
  @Singleton
  Throughput throughput() {
    return throughput;
  }

  /** An invalid layout is a failure. */
  @Override
  public void received(Variant variant, boolean hasFailed, boolean isInvalid) {
    received.getOrDefault(variant.algorithm(), unknown).increment();
    failed.increment(hasFailed || isInvalid ? 1 : 0);
    invalid.increment(isInvalid ? 1 : 0);
  }

  @Override
  public void finished(Variant variant) {
    throughput.count(WorkerKind.of(variant));
  }

  private static Counter received(MeterRegistry registry, WorkerKind kind, String algorithm) {
    return registry.counter(
        "binfleet.results.received", "worker", kind.id(), "algorithm", algorithm);
  }
}
