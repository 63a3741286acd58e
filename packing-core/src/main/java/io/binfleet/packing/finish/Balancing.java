package io.binfleet.packing.finish;

import io.binfleet.packing.balance.Balancer;
import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Rule;

/** Lowers the measure of balance that was asked for. */
public final class Balancing {
  public static final Method<Pass> METHOD =
      Terms.of(
              "Balance",
              Rule.ROLL,
              Rule.VALUE,
              Rule.GUILLOTINE,
              Rule.STAGES,
              Rule.DEFECTS,
              Rule.SEVERAL_TYPES,
              Rule.STOCK,
              Rule.WEIGHT_LIMIT,
              Rule.OFF_CENTRE)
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
