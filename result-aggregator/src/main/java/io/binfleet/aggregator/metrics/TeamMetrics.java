package io.binfleet.aggregator.metrics;

import io.binfleet.aggregator.fleet.UnfinishedJobs;
import io.binfleet.service.Loops;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.team.TeamsFile;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Who uses the fleet. A team of the file has its meters from the start, at zero. */
@Singleton
public class TeamMetrics {
  private static final long LOOK_MILLIS = 1000;

  private final ResultMetrics results;
  private final UnfinishedJobs unfinished;
  private final MeterRegistry registry;
  private final Set<String> known = new HashSet<>();

  TeamMetrics(ResultMetrics results, UnfinishedJobs unfinished, MeterRegistry registry) {
    this.results = results;
    this.unfinished = unfinished;
    this.registry = registry;
  }

  void start(@Observes StartupEvent event, TeamsFile file, Loops loops) {
    file.now().names().forEach(this::register);
    loops.every(
        LOOK_MILLIS,
        "team-metrics",
        () ->
            Stream.of(file.now().names(), results.teams())
                .flatMap(Set::stream)
                .forEach(this::register));
  }

  private void register(String team) {
    if (!known.add(team)) {
      return;
    }
    Tags tags = Tags.of("team", team);
    FunctionCounter.builder(
            "binfleet.team.jobs", results, all -> (double) all.ofTeam(team).finished())
        .description("Jobs that have got their result")
        .tags(tags)
        .register(registry);
    FunctionCounter.builder(
            "binfleet.team.solver.seconds",
            results,
            all -> all.ofTeam(team).solverMillis() / 1000.0)
        .description("The time that solvers have spent")
        .tags(tags)
        .register(registry);
    FunctionTimer.builder(
            "binfleet.team.wait",
            results,
            all -> all.ofTeam(team).received(),
            all -> (double) all.ofTeam(team).waitMillis(),
            TimeUnit.MILLISECONDS)
        .description("From a job's submission until its solver began")
        .tags(tags)
        .register(registry);
    Gauge.builder("binfleet.team.backlog", () -> backlog(team))
        .description("Jobs with no result yet")
        .tags(tags)
        .register(registry);
  }

  private double backlog(String team) {
    try {
      return (double) unfinished.jobs(team);
    } catch (StoreUnusable e) {
      return Double.NaN;
    }
  }
}
