package io.binfleet.packing.pattern;

import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.pricing.CornerPricer;
import io.binfleet.packing.pricing.GuillotinePricer;
import io.binfleet.packing.pricing.Layers;
import io.binfleet.packing.pricing.Pricer;
import io.binfleet.packing.pricing.TreePricer;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Which orders repeat their pieces enough for the methods of {@code pattern}, and their use. */
public final class Patterns {
  /** The time of a pivot grows with the square of the kinds and the scarce types. */
  private static final int MOST_KINDS = 200;

  private static final int MOST_TYPES = 60;

  /** Each further bin type takes as many tries, so with several the patterns must repeat more. */
  private static final double PIECES_A_KIND_FOR_PATTERNS = 1.8;

  private static final double PIECES_A_KIND_FOR_MIXED_PATTERNS = 4;
  private static final double PIECES_A_KIND_TO_GO_FIRST = 16;
  private static final double PIECES_A_KIND_FOR_MERGING = 1.8;

  /** Pinwheels to try for a lone kind, and for each of several. */
  private static final long EFFORT = 40_000_000;

  private static final long EFFORT_AMONG_OTHERS = 1_000_000;

  /**
   * Of the time that the patterns leave. With more, the descents have too little for a surprise.
   */
  private static final double FOR_EARLY_MERGING = 0.6;

  private Patterns() {}

  public static boolean suitPatterns(Problem problem) {
    return !problem.has(Rule.ROLL)
        && problem.kindCount() <= MOST_KINDS
        && problem.sheets().size() <= MOST_TYPES
        && problem.pieceCount()
            >= problem.kindCount()
                * (problem.sheets().size() == 1
                    ? PIECES_A_KIND_FOR_PATTERNS
                    : PIECES_A_KIND_FOR_MIXED_PATTERNS);
  }

  /** Whether quantities are so large that patterns should go first. */
  public static boolean dominate(Problem problem) {
    return suitPatterns(problem)
        && problem.pieceCount() >= PIECES_A_KIND_TO_GO_FIRST * problem.kindCount();
  }

  public static boolean suitMerging(Problem problem) {
    return !problem.has(Rule.ROLL)
        && problem.pieceCount() >= PIECES_A_KIND_FOR_MERGING * problem.kindCount();
  }

  /** Layers know nothing of stages and defects. */
  public static boolean suitLayers(Problem problem) {
    return !problem.staging().limited() && !problem.has(Rule.DEFECTS);
  }

  /** For one kind and one bin type: the fullest layer, repeated. It looks at no clock. */
  public static Plan layers(Problem problem) {
    Load layer = Layers.fill(problem, 0, 0, EFFORT);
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

  /** Offers the incumbent what patterns give. */
  public static void search(Problem problem, Incumbent incumbent, Budget budget, Rng rng) {
    List<Pricer> pricers =
        List.of(
            new GuillotinePricer(problem, rng),
            problem.has(Rule.GUILLOTINE) && !problem.has(Rule.DEFECTS)
                ? new TreePricer(problem, rng)
                : new CornerPricer(problem, rng));
    PatternSearch search =
        new PatternSearch(
            problem, pricers, (wanted, stock) -> new Greedy(problem, wanted, stock).pack(), rng);
    incumbent.plan().loads().stream().distinct().limit(4L * MOST_KINDS).forEach(search::add);
    Budget forLayers = budget.share(0.2, 1);
    for (int kind = 0; kind < problem.kindCount() && suitLayers(problem); kind++) {
      double area = (double) problem.quantity(kind) * problem.area(Problem.shapeOf(kind));
      for (int type = 0; type < problem.sheets().size() && !forLayers.expired(); type++) {
        if (2 * area > (double) problem.sheet(type).area()
            && problem.kind(kind).fits(problem.sheet(type))) {
          search.add(
              Layers.fill(
                  problem,
                  type,
                  kind,
                  Math.max(
                      EFFORT_AMONG_OTHERS,
                      EFFORT / problem.kindCount() / problem.sheets().size() / 2)));
        }
      }
    }
    search.run(incumbent::plan, incumbent::offerAsEqual, budget);
    // If the dives leave time, they see no cheaper plan, and fewer layouts are the likelier gain.
    if (search.repeats(incumbent.plan()) && !budget.expired()) {
      incumbent.offerAsEqual(
          new LayoutMerger(problem, rng)
              .merge(incumbent.plan(), budget.share(FOR_EARLY_MERGING, 0)));
    }
  }
}
