package io.binfleet.packing.roll;

import static io.binfleet.packing.roll.RollTuning.ROLLS;

import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.construct.Refill;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Excerpt;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.skyline.SkylineSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Where a few pieces have most of the area, they alone decide the length of a roll. A search over
 * their order is then many times as quick as one over all pieces. The small ones fill the gaps.
 */
public final class LargeFirst {
  public static final Method<Pass> METHOD =
      Terms.of("Large pieces first")
          .honouring(Rule.ROLL, Rule.VALUE, Rule.SEVERAL_TYPES, Rule.STOCK)
          .onlyFor(Rule.ROLL)
          .when("a few pieces have most of the area", problem -> large(problem).isPresent())
          .whilst(
              "all pieces lie in one piece of a roll",
              search ->
                  search.plan().whole()
                      && search.plan().bins() == 1
                      && search.plan().loads().get(0).length() > 0)
          .runs((search, budget) -> new LargeFirst(search).run(budget));

  private final Search search;
  private final Problem problem;
  private final Load current;
  private final int leastLength;

  private LargeFirst(Search search) {
    this.search = search;
    problem = search.problem();
    current = search.plan().loads().get(0);
    leastLength = (int) Math.ceil(problem.area() / problem.sheetOf(current).height());
  }

  /** By kind, the largest pieces that together have most of the area; empty unless they are few. */
  private static Optional<int[]> large(Problem problem) {
    int[] large = new int[problem.kindCount()];
    double most = Math.min(ROLLS.mostLarge(), ROLLS.largeShareOfPieces() * problem.pieceCount());
    double area = 0;
    int pieces = 0;
    for (int kind : Sorting.ascending(large.length, k -> -problem.area(Problem.shapeOf(k)))) {
      pieces += problem.quantity(kind);
      if (pieces > most || area >= ROLLS.largeShareOfArea() * problem.area()) {
        break;
      }
      large[kind] = problem.quantity(kind);
      area += (double) large[kind] * problem.area(Problem.shapeOf(kind));
    }
    return area >= ROLLS.largeShareOfArea() * problem.area()
        ? Optional.of(large)
        : Optional.empty();
  }

  private void run(Budget budget) {
    Excerpt coarse =
        new Excerpt(problem, Excerpt.pieces(large(problem).orElseThrow()), problem.stock());
    shortest(coarse.problem(), budget.part(ROLLS.forLarge()))
        .map(coarse::inWhole)
        .flatMap(load -> filled(load, budget))
        .ifPresent(load -> search.incumbent().offer(Plan.of(problem, List.of(load))));
  }

  /** Aims a little below the best length so far, for as long as that succeeds. */
  private Optional<Load> shortest(Problem coarse, Budget budget) {
    double[] areas = new double[coarse.kindCount()];
    Arrays.setAll(areas, kind -> (double) coarse.area(Problem.shapeOf(kind)));
    Optional<Load> best = Optional.empty();
    SkylineSearch last = null;
    long steps = 0;
    for (int reach = current.length(); reach > leastLength && !budget.spent(steps); ) {
      Load bin = Load.empty(current.sheet()).withLength(reach - 1 - (reach - leastLength) / 8);
      SkylineSearch skyline = new SkylineSearch(coarse, bin, Bin.X, areas, search.rng());
      SkylineFitter.priorities(coarse).forEach(skyline::start);
      if (last != null) {
        skyline.start(last);
      }
      while (!skyline.whole()
          && skyline.steps() < ROLLS.patienceWithLarge()
          && !budget.spent(steps + skyline.steps())) {
        skyline.round(Tactic.ROUND, budget::expired);
      }
      if (!skyline.whole()) {
        break;
      }
      steps += 1 + skyline.steps();
      last = skyline;
      best = Optional.of(skyline.load().trimmed(coarse));
      reach = best.get().length();
    }
    return best;
  }

  /** What the gaps do not take goes behind. Empty if the roll is too short for that. */
  private Optional<Load> filled(Load large, Budget budget) {
    int length = Math.max(large.length(), leastLength);
    Sheet roll = problem.sheet(large.sheet());
    List<Load> parts = new ArrayList<>(List.of(large));
    parts.addAll(into(roll.shortened(Bin.X, length).withDefects(Rect.of(problem, large)), parts));
    Load.Builder whole = new Load.Builder(problem, large.sheet());
    parts.forEach(part -> whole.addAll(part, 0, 0));
    Refill refill = new Refill(problem, problem::bulk, ROLLS.precision());
    for (Load rest : into(roll.shortened(Bin.X, roll.width() - length), parts)) {
      whole.addAll(
          refill.shortest(rest.part(problem, large.sheet(), i -> true), Bin.X, budget), length, 0);
    }
    return Optional.of(whole.build()).filter(load -> load.size() == problem.pieceCount());
  }

  /** One load of the pieces that are in none of the others, or none if the room takes no piece. */
  private List<Load> into(Sheet room, List<Load> others) {
    int[] stock = new int[problem.sheets().size() + 1];
    stock[stock.length - 1] = 1;
    return new Greedy(problem.withSheet(room), Plan.missing(problem, others), stock).pack();
  }
}
