package io.binfleet.packing.pattern;

import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Start;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.pricing.Layers;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The first plan for one kind of item and one bin type: the fullest layer, repeated. */
public final class OneLayer {
  public static final Method<Start> METHOD =
      Terms.of("Layers")
          .honouring(ROLL, VALUE, GUILLOTINE, STOCK, WEIGHT_LIMIT)
          .when("there is one kind of item", problem -> problem.kindCount() == 1)
          .when(
              "the bin is no roll, or it is loaded by value",
              problem -> problem.oneSize() || problem.has(VALUE))
          .runs((problem, budget) -> repeated(problem));

  private OneLayer() {}

  /** It looks at no clock, so a busy machine finds the same layer. */
  private static Plan repeated(Problem problem) {
    Load layer = Layers.fill(problem, 0, 0, Layers.FULL_EFFORT);
    int[] wanted = problem.quantities();
    int[] stock = problem.stock();
    int copies = Math.min(stock[0], wanted[0] / layer.size());
    List<Load> loads = new ArrayList<>(Collections.nCopies(copies, layer));
    Load.Builder last = new Load.Builder(problem, 0);
    for (int i = 0; copies < stock[0] && i < wanted[0] - copies * layer.size(); i++) {
      last.add(layer.shape(i), layer.x(i), layer.y(i));
    }
    loads.add(last.build());
    return Plan.of(problem, loads);
  }
}
