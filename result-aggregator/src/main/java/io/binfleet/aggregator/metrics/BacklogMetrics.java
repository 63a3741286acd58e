package io.binfleet.aggregator.metrics;

import io.binfleet.aggregator.fleet.UnfinishedJobs;
import io.binfleet.aggregator.fleet.WorkerBoard;
import io.binfleet.aggregator.intake.Projector;
import io.binfleet.aggregator.intake.StoreWriter;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.StoreUnusable;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.function.ToLongFunction;

/**
 * The gauges that workers are scaled by. A store that is being rebuilt or is full holds finished
 * batches whose results it has yet to read, so until then they count only what the workers say that
 * they run.
 */
@Singleton
public class BacklogMetrics {
  private final Projector projector;
  private final StoreWriter writer;
  private final WorkerBoard workers;
  private final MeterRegistry registry;

  BacklogMetrics(
      Projector projector, StoreWriter writer, WorkerBoard workers, MeterRegistry registry) {
    this.writer = writer;
    this.projector = projector;
    this.workers = workers;
    this.registry = registry;
  }

  void start(@Observes StartupEvent event, Queries queries, UnfinishedJobs unfinished) {
    register("binfleet.backlog", "Jobs with no result yet", kind -> queries.backlog().of(kind));
    register("binfleet.slots.wanted", "The same, with one for each island", unfinished::slots);
  }

  private long count(ToLongFunction<WorkerKind> stored, WorkerKind kind) {
    try {
      return projector.warm() && writer.trouble().isEmpty()
          ? stored.applyAsLong(kind)
          : workers.running(kind);
    } catch (StoreUnusable e) {
      return workers.running(kind);
    }
  }

  private void register(String name, String description, ToLongFunction<WorkerKind> stored) {
    for (WorkerKind kind : WorkerKind.values()) {
      Gauge.builder(name, () -> count(stored, kind))
          .description(description)
          .tag("worker", kind.id())
          .register(registry);
    }
  }
}
