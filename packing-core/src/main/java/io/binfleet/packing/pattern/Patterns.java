package io.binfleet.packing.pattern;

import static io.binfleet.packing.pattern.PatternTuning.PATTERNS;
import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Interlude;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.pricing.BenchPricer;
import io.binfleet.packing.pricing.GuillotinePricer;
import io.binfleet.packing.pricing.Layers;
import io.binfleet.packing.pricing.Pricer;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.ruled.RuledStart;
import java.util.List;

/** Offers the search what {@link PatternSearch} finds, once. */
public final class Patterns implements Interlude {
  /** The time of a pivot grows with the square of the kinds and the scarce types. */
  private static final int MOST_KINDS = 200;

  private static final int MOST_TYPES = 60;

  /** Each further bin type takes as many tries, so with several the patterns must repeat more. */
  private static final double PIECES_A_KIND = 1.8;

  private static final int PIECES_A_KIND_WHEN_MIXED = 4;

  /** With fewer, the program has too few layouts to combine. */
  private static final int LATE_FROM_BINS = 8;

  public static final Method<Maker> METHOD =
      Terms.of("Patterns")
          .honouring(
              VALUE, GUILLOTINE, STAGES, DEFECTS, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT, MATCH, STRIPS)
          .when(
              "there are up to " + MOST_KINDS + " kinds and " + MOST_TYPES + " bin types",
              problem -> problem.kindCount() <= MOST_KINDS && problem.sheets().size() <= MOST_TYPES)
          .when(
              "a kind has "
                  + PIECES_A_KIND
                  + " pieces or more on average, or "
                  + PIECES_A_KIND_WHEN_MIXED
                  + " with several bin types",
              problem ->
                  problem.pieceCount()
                      >= problem.kindCount()
                          * (problem.sheets().size() == 1
                              ? PIECES_A_KIND
                              : PIECES_A_KIND_WHEN_MIXED))
          .whilstCostCounts()
          .runs(search -> new Patterns(search, PATTERNS.stepsBefore()));

  /** Where pieces hardly repeat, patterns are for the last bin that the tactics cannot save. */
  public static final Method<Maker> LATE =
      Terms.of("Late patterns")
          .honouring(GUILLOTINE, STAGES, DEFECTS, STOCK, WEIGHT_LIMIT, MATCH, STRIPS)
          .onlyFor(GUILLOTINE)
          .when(
              "there are up to "
                  + MOST_KINDS
                  + " kinds, with fewer than "
                  + PIECES_A_KIND
                  + " pieces on average",
              problem ->
                  problem.kindCount() <= MOST_KINDS
                      && problem.pieceCount() < PIECES_A_KIND * problem.kindCount())
          .whilst(
              "the plan has " + LATE_FROM_BINS + " bins or more",
              search -> search.plan().bins() >= LATE_FROM_BINS)
          .runs(search -> new Patterns(search, PATTERNS.stepsBeforeLate()));

  private final Problem problem;
  private final Incumbent incumbent;
  private final Rng rng;
  private final long stepsBefore;
  private boolean done;

  private Patterns(Search search, long stepsBefore) {
    this.stepsBefore = stepsBefore;
    problem = search.problem();
    incumbent = search.incumbent();
    rng = search.rng();
  }

  @Override
  public boolean isDue(long steps) {
    return !done
        && (steps >= stepsBefore
            || problem.pieceCount() >= PATTERNS.piecesAKindToGoFirst() * problem.kindCount());
  }

  @Override
  public boolean run(long steps, Budget budget) {
    done = true;
    List<Pricer> pricers =
        List.of(new GuillotinePricer(problem, rng), new BenchPricer(problem, rng));
    PatternSearch patterns =
        new PatternSearch(
            problem, pricers, (wanted, stock) -> RuledStart.pack(problem, wanted, stock), rng);
    incumbent.plan().loads().stream().distinct().limit(4L * MOST_KINDS).forEach(patterns::add);
    if (problem.asksOnly(Layers.HONOURS)) {
      addLayers(patterns, budget.part(PATTERNS.forLayers()));
    }
    incumbent.suggest(patterns.run(incumbent::plan, incumbent::offerAsEqual, budget.rest()));
    // If the dives leave time, they see no cheaper plan, and fewer layouts are the likelier gain.
    if (patterns.repeats(incumbent.plan()) && !budget.expired()) {
      incumbent.offerAsEqual(
          new LayoutMerger(problem, rng)
              .merge(incumbent.plan(), budget.rest().part(PATTERNS.forEarlyMerging(), 0)));
    }
    return true;
  }

  /** A layer of each kind that could fill half a bin. */
  private void addLayers(PatternSearch patterns, Budget budget) {
    int types = problem.sheets().size();
    long effort =
        Math.max(PATTERNS.leastLayerEffort(), Layers.FULL_EFFORT / problem.kindCount() / types / 2);
    for (int kind = 0; kind < problem.kindCount(); kind++) {
      double area = (double) problem.quantity(kind) * problem.area(Problem.shapeOf(kind));
      for (int type = 0; type < types && !budget.expired(); type++) {
        Sheet sheet = problem.sheet(type);
        if (2 * area > (double) sheet.area() && problem.kind(kind).fits(sheet)) {
          patterns.add(Layers.fill(problem, type, kind, effort));
        }
      }
    }
  }
}
