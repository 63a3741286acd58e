package io.binfleet.aggregator.metrics;

import io.binfleet.aggregator.store.Database;
import io.binfleet.aggregator.store.Ledger;
import io.binfleet.report.Reporter;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.StoreUnusable;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What the aggregator tells Prometheus. It comes from the store, so a restart changes nothing. */
@Singleton
public class StoreMetrics {
  private static final long REFRESH_MILLIS = 1000;

  /** Adding up a large store is kept to about this share of one core: a twentieth. */
  private static final int REST = 20;

  private final Ledger ledger;
  private final MeterRegistry registry;
  private final Map<String, MultiGauge> gauges = new HashMap<>();

  StoreMetrics(Ledger ledger, MeterRegistry registry) {
    this.ledger = ledger;
    this.registry = registry;
  }

  void start(
      @Observes StartupEvent event,
      Loops loops,
      Database database,
      FleetConfig config,
      FleetClock clock) {
    Gauge.builder("binfleet.store.used.bytes", () -> unlessAway(database::usedBytes))
        .description("What the store holds")
        .register(registry);
    if (!database.shared() || config.databaseGibibytes().isPresent()) {
      long room = (long) config.databaseGibibytes().orElse(0) << 30;
      Gauge.builder(
              "binfleet.store.free.bytes",
              () ->
                  unlessAway(
                      () ->
                          database
                              .freeBytes()
                              .orElseGet(() -> Math.max(0, room - database.usedBytes()))))
          .description("What the store can still take")
          .register(registry);
    }
    loops.start(
        "store-metrics",
        () -> {
          long took;
          do {
            long start = clock.nanos();
            refresh();
            took = clock.since(start).toMillis();
          } while (loops.pause(Math.max(REFRESH_MILLIS, REST * took)));
        });
  }

  private static double unlessAway(LongSupplier figure) {
    try {
      return (double) figure.getAsLong();
    } catch (StoreUnusable e) {
      return Double.NaN;
    }
  }

  private void refresh() {
    List<Ledger.Total> all = ledger.totals();
    List<Ledger.Total> packed = all.stream().filter(total -> total.status().counts()).toList();
    publish(
        "binfleet.results",
        all,
        t -> algorithm(t).and("outcome", t.status().id()),
        t -> (double) t.results());
    publish("binfleet.bins", packed, StoreMetrics::algorithm, t -> (double) t.bins());
    publish("binfleet.cg", packed, StoreMetrics::algorithm, Ledger.Total::cg);
    publish(
        "binfleet.extra.bins",
        packed,
        t ->
            algorithm(t)
                .and(
                    "extra",
                    t.extraBins() == Reporter.MANY_EXTRA ? "more" : String.valueOf(t.extraBins())),
        t -> (double) t.results());
  }

  private static Tags algorithm(Ledger.Total total) {
    return Tags.of("algorithm", total.algorithm());
  }

  private void publish(
      String name,
      List<Ledger.Total> totals,
      Function<Ledger.Total, Tags> tags,
      ToDoubleFunction<Ledger.Total> value) {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    totals.stream()
        .collect(Collectors.groupingBy(tags, Collectors.summingDouble(value)))
        .forEach((labels, sum) -> rows.add(MultiGauge.Row.of(labels, sum)));
    gauges
        .computeIfAbsent(name, n -> MultiGauge.builder(n).register(registry))
        .register(rows, true);
  }
}
