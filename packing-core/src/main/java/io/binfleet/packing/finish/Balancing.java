package io.binfleet.packing.finish;

import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.OFF_CENTRE;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.TOGETHER;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.balance.Balancer;
import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;

/** Lowers the measure of balance that was asked for. */
public final class Balancing {
  public static final Method<Pass> METHOD =
      Terms.of("Balance")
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
              TOGETHER,
              MATCH,
              STRIPS)
          .whenSet("`--balance` is given", settings -> settings.get(Finishing.BALANCE).isPresent())
          .runs(Balancing::balance);

  private Balancing() {}

  private static void balance(Search search, Budget budget) {
    Imbalance measure = search.settings().get(Finishing.BALANCE).orElseThrow();
    search
        .incumbent()
        .finish(
            Polisher.onEachThread(
                search, rng -> new Balancer(search.problem(), measure, rng), budget));
  }
}
