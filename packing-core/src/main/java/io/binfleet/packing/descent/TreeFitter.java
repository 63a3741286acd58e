package io.binfleet.packing.descent;

import static io.binfleet.packing.descent.DescentTuning.DESCENT;
import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.slicing.Stacks;
import io.binfleet.packing.slicing.TreeAnnealer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Ruin and recreate on trees of cuts, with every bin a stack of its own. */
public final class TreeFitter implements Fitter {
  public static final Method<Tactic.Maker> METHOD =
      Descent.whilstAllMayFit(
              Terms.of("Trees")
                  .honouring(
                      ROLL,
                      VALUE,
                      GUILLOTINE,
                      STAGES,
                      DEFECTS,
                      SEVERAL_TYPES,
                      STOCK,
                      WEIGHT_LIMIT,
                      MATCH,
                      STRIPS))
          .runs(search -> new Descent(search, new TreeFitter(search.problem(), search.rng())));

  private final Problem problem;
  private final TreeAnnealer annealer;

  public TreeFitter(Problem problem, Rng rng) {
    this.problem = problem;
    annealer = new TreeAnnealer(problem, rng);
  }

  @Override
  public long steps() {
    return annealer.steps();
  }

  @Override
  public long patience() {
    return DESCENT.patienceOnTrees();
  }

  @Override
  public Attempt start(Target target) {
    int[] ones = new int[target.loads().size()];
    Arrays.fill(ones, 1);
    int[] missing = new int[problem.kindCount()];
    for (int i = 0; i < target.pool().size(); i++) {
      missing[target.pool().get(i)]++;
    }
    Stacks stacks = annealer.stacks(target.loads(), ones, missing);
    return new Attempt() {
      private boolean fresh = true;

      @Override
      public void round(BooleanSupplier stop) {
        annealer.round(stacks, fresh, Tactic.ROUND, stop);
        fresh = false;
      }

      @Override
      public double shortfall() {
        return stacks.shortfall();
      }

      @Override
      public List<Load> loads() {
        return stacks.loads();
      }
    };
  }
}
