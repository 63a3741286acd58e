package io.binfleet.packing.centring;

import static io.binfleet.packing.centring.CentringTuning.CENTRING;
import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.OFF_CENTRE;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.TOGETHER;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.descent.Descent;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Repair;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.value.Loading;

/**
 * Restores the limit on how far a load is off centre. It mends a plan that ignores the limit, and
 * where that takes further bins, it then searches for fewer. Where it takes value, it loads again.
 */
public final class OffCentreRepair implements Repair {
  public static final Method<Repair> METHOD =
      Terms.of("Centring")
          .honouring(
              ROLL,
              VALUE,
              GUILLOTINE,
              STAGES,
              DEFECTS,
              SEVERAL_TYPES,
              STOCK,
              WEIGHT_LIMIT,
              OFF_CENTRE,
              TOGETHER)
          .onlyFor(OFF_CENTRE)
          .runs(new OffCentreRepair());

  private OffCentreRepair() {}

  @Override
  public Rule rule() {
    return OFF_CENTRE;
  }

  @Override
  public Plan atOnce(Problem problem, Plan relaxed) {
    return Splitter.withinLimit(problem, relaxed.loads());
  }

  @Override
  public void run(Search search, Plan relaxed, Budget budget) {
    boolean onSheets = !search.problem().has(ROLL);
    boolean descends = onSheets && relaxed.whole();
    boolean reloads = onSheets && search.problem().has(VALUE);
    double forMending = descends ? CENTRING.forMending() : reloads ? CENTRING.beforeReloading() : 1;
    search.onEachThread(
        own -> {
          new LoadMender(own.problem(), own.rng())
              .run(relaxed, own.incumbent(), forMending < 1 ? budget.part(forMending) : budget);
          if (reloads && !own.plan().whole()) {
            reload(own, budget);
          } else if (descends) {
            descend(own, Window.WIDE.samples(relaxed.bins()), budget);
          }
        });
  }

  private static void reload(Search search, Budget budget) {
    Loading loading = new Loading(search, new CentredBench(search.problem(), search.rng()));
    while (!budget.spent(loading.steps())) {
      loading.round(budget::expired);
    }
  }

  private static void descend(Search search, boolean windowed, Budget budget) {
    Problem guided =
        search.problem().withBulk(Bound.bulks(search.problem(), budget.part(CENTRING.forBulks())));
    Descent descent =
        new Descent(search.on(guided), new CentredFitter(guided, windowed, search.rng()));
    while (!budget.spent(descent.steps())) {
      descent.round(budget::expired);
    }
  }
}
