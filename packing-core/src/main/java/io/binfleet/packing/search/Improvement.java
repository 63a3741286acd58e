package io.binfleet.packing.search;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.centring.CentredFitter;
import io.binfleet.packing.centring.LoadMender;
import io.binfleet.packing.centring.Splitter;
import io.binfleet.packing.descent.Descent;
import io.binfleet.packing.descent.Fitter;
import io.binfleet.packing.descent.TargetPicker;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Seat;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.solver.JobThreads;
import io.binfleet.packing.solver.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The part of {@link Lns} that improves on the objective, with all the threads of a job. */
final class Improvement {
  private static final double FOR_BOUNDS = 0.2;
  private static final double FOR_OPENINGS = 0.15;

  /** Of the time that is left. Centring gets the rest, and what it leaves goes to the next pass. */
  private static final double BEFORE_CENTRING = 0.45;

  private static final int PASSES = 4;

  /** Of centring. Mending settles most loads at once, and the rest need the search. */
  private static final double FOR_MENDING = 0.15;

  private final Problem problem;
  private final Settings settings;
  private final JobThreads crew;
  private final Rng rng;

  Improvement(Problem problem, Settings settings, JobThreads crew, Rng rng) {
    this.problem = problem;
    this.settings = settings;
    this.crew = crew;
    this.rng = rng;
  }

  /** Goes on from a first plan. What it returns keeps every rule. */
  Incumbent from(Plan first, Budget budget) {
    Bound bound = settings.objective().bound(problem, budget.share(FOR_BOUNDS, 1));
    if (!problem.has(Rule.OFF_CENTRE)) {
      Incumbent incumbent = new Incumbent(first, bound, settings);
      improve(incumbent, budget);
      return incumbent;
    }
    Incumbent valid = new Incumbent(Splitter.withinLimit(problem, first.loads()), bound, settings);
    Incumbent free = new Incumbent(first, bound, settings.muted());
    Settings sharing =
        new Settings(
            settings.objective(), settings.choices(), () -> migrant(valid), solution -> {});
    for (int pass = 0; pass < PASSES && !valid.proved() && !budget.expired(); pass++) {
      new Improvement(problem, sharing, crew, rng)
          .improve(free, budget.share(BEFORE_CENTRING, 0.5 / PASSES));
      valid.raise(free.bound());
      Budget forCentring =
          budget.share(1, 0.5 / PASSES).until(() -> !valid.isBeatenBy(free.plan()));
      List<Rng> generators = generators();
      crew.run(crew.size(), i -> centre(free.plan(), valid, forCentring, generators.get(i)));
    }
    return valid;
  }

  /**
   * Mends a plan that ignores the limit. Where that takes further bins, it then searches for fewer.
   */
  private void centre(Plan free, Incumbent valid, Budget budget, Rng own) {
    boolean descends = !problem.has(Rule.ROLL) && free.whole();
    new LoadMender(problem, own)
        .run(free, valid, descends ? budget.share(FOR_MENDING, FOR_MENDING) : budget);
    if (descends) {
      Problem guided = problem.withBulk(Bound.bulks(problem, budget.share(FOR_BOUNDS, 1)));
      Fitter method = new CentredFitter(guided, Window.samples(free.loads()), own);
      Descent descent =
          new Descent(guided, valid, method, new TargetPicker(guided, valid, Seat.ALL, own));
      while (!budget.spent(descent.steps())) {
        descent.round(budget::expired);
      }
    }
  }

  /** A plan from another island keeps the limit already. */
  private Optional<Plan> migrant(Incumbent valid) {
    Optional<Plan> plan = settings.migrants().get();
    plan.ifPresent(valid::offer);
    return plan;
  }

  private void improve(Incumbent incumbent, Budget budget) {
    if (incumbent.proved()) {
      return;
    }
    Plan start = incumbent.plan();
    Problem guided;
    if (problem.has(Rule.ROLL)) {
      guided = start.whole() ? problem.withRollsUpTo(start.cost()) : problem;
    } else {
      guided = problem.withBulk(Bound.bulks(problem, budget.share(FOR_BOUNDS, 1)));
    }
    Starts.offer(guided, incumbent, budget.share(FOR_OPENINGS, 1), rng);
    Budget rest = budget.until(incumbent::proved);
    List<Rng> generators = generators();
    crew.run(
        crew.size(),
        i ->
            new ThreadLoop(
                    guided,
                    incumbent,
                    settings.get(Lns.ISLAND).split(i, crew.size()),
                    rest,
                    generators.get(i))
                .run(settings, i == 0));
  }

  private List<Rng> generators() {
    return Stream.generate(rng::child).limit(crew.size()).toList();
  }
}
