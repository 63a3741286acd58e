package io.binfleet.aggregator.metrics;

import io.binfleet.aggregator.fleet.Throughput;
import io.binfleet.aggregator.intake.Replay;
import io.binfleet.aggregator.store.Tally;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.StoreUnusable;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jboss.logging.Logger;

/**
 * Counts the whole fleet's results as they are stored, whichever replica has checked them. Every
 * counter is there from the start, at zero.
 */
@Singleton
public class ResultMetrics {
  private static final Logger LOG = Logger.getLogger(ResultMetrics.class);
  private static final String UNKNOWN = "unknown";
  private static final long REFRESH_MILLIS = 1000;

  /** The counters of one scrape share a query. */
  private static final Duration SCRAPE = Duration.ofMillis(50);

  private final Replay replay;
  private final FleetClock clock;
  private final Throughput throughput;
  private final Map<String, WorkerKind> kinds = new HashMap<>();
  private final Map<String, Tally> tallies = new HashMap<>();
  private final Map<String, Tally> byTeam = new HashMap<>();
  private FleetClock.Deadline nextScrape;

  ResultMetrics(Replay replay, FleetClock clock) {
    this.replay = replay;
    this.clock = clock;
    throughput = new Throughput(clock::millis);
    nextScrape = clock.after(Duration.ZERO);
    for (WorkerKind kind : WorkerKind.values()) {
      kind.algorithms().forEach(id -> kinds.put(id, kind));
    }
    kinds.put(UNKNOWN, WorkerKind.EVOLUTION);
  }

  void start(@Observes StartupEvent event, MeterRegistry registry, Loops loops) {
    kinds.forEach(
        (id, kind) ->
            FunctionCounter.builder("binfleet.results.received", this, own -> own.received(id))
                .tags("worker", kind.id(), "algorithm", id)
                .register(registry));
    FunctionCounter.builder("binfleet.results.failed", this, own -> own.sum(Tally::failed))
        .register(registry);
    FunctionCounter.builder("binfleet.invalid.layouts", this, own -> own.sum(Tally::invalid))
        .register(registry);
    loops.every(REFRESH_MILLIS, "result-metrics", this::refresh);
  }

  @Produces
  @Singleton
  Throughput throughput() {
    return throughput;
  }

  /** What a team's results have added up to since this replica's start. */
  synchronized Tally ofTeam(String team) {
    refreshForScrape();
    return byTeam.getOrDefault(team, Tally.NONE);
  }

  /** The teams that have had a result since then. */
  synchronized Set<String> teams() {
    return Set.copyOf(byTeam.keySet());
  }

  private synchronized double received(String algorithm) {
    refreshForScrape();
    return (double) tallies.getOrDefault(algorithm, Tally.NONE).received();
  }

  private synchronized double sum(ToLongFunction<Tally> count) {
    refreshForScrape();
    return (double) tallies.values().stream().mapToLong(count).sum();
  }

  private void refreshForScrape() {
    if (nextScrape.passed()) {
      refresh();
      nextScrape = clock.after(SCRAPE);
    }
  }

  private synchronized void refresh() {
    try {
      replay.news().forEach(this::add);
    } catch (StoreUnusable e) {
      LOG.debug("The counters stay as they are until the store is back");
    }
  }

  private void add(Tally.Key key, Tally news) {
    String algorithm = key.algorithm();
    byTeam.merge(key.team(), news, Tally::plus);
    tallies.merge(kinds.containsKey(algorithm) ? algorithm : UNKNOWN, news, Tally::plus);
    throughput.count(
        key.team(), kinds.getOrDefault(algorithm, WorkerKind.EVOLUTION), (int) news.finished());
  }
}
