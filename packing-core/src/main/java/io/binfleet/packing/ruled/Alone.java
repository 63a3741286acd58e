package io.binfleet.packing.ruled;

import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.descent.CornerFitter;
import io.binfleet.packing.descent.Fitter;
import io.binfleet.packing.descent.Target;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.geometry.LoadRules;
import io.binfleet.packing.problem.Excerpt;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Finds a layout for a piece, or for a set, in a bin of its own. The same question has the same
 * answer.
 */
public final class Alone {
  /** Of the search for a set that no first plan holds. A set is a few pieces, so this is plenty. */
  private static final int STEPS = 4000;

  private Alone() {}

  /** By set, the kind of each of its pieces among some quantities by kind. */
  public static Map<Integer, int[]> sets(Problem problem, int[] quantities) {
    Map<Integer, Ints> sets = new TreeMap<>();
    for (int kind : Excerpt.pieces(quantities)) {
      if (problem.setOf(kind) != Kind.NO_SET) {
        sets.computeIfAbsent(problem.setOf(kind), set -> new Ints()).add(kind);
      }
    }
    Map<Integer, int[]> pieces = new TreeMap<>();
    sets.forEach((set, kinds) -> pieces.put(set, kinds.toArray()));
    return pieces;
  }

  /** One piece in a corner of the clean room. */
  public static Optional<Load> piece(Problem problem, int kind, int type) {
    Sheet sheet = problem.sheet(type);
    FreeSpace clean = new FreeSpace(1, 1);
    clean.reset(sheet);
    int upright = Problem.shapeOf(kind);
    for (int choice = 0; choice < 2 * clean.count() && problem.kind(kind).fits(sheet); choice++) {
      int shape = choice % 2 == 1 && problem.turnable(upright) ? Problem.turned(upright) : upright;
      Rect room = clean.rect(choice / 2);
      Load.Builder builder = new Load.Builder(problem, type);
      builder.add(shape, room.left(), room.bottom());
      Load load = builder.build();
      if (problem.width(shape) <= room.length(Bin.X)
          && problem.height(shape) <= room.length(Bin.Y)
          && LoadRules.sawable(problem, sheet, Rect.sawn(problem, load))) {
        return Optional.of(load);
      }
    }
    return Optional.empty();
  }

  /** Whether the sizes, the area and the weight of some pieces leave a bin type a chance. */
  public static boolean mayHold(Problem problem, int[] pieces, int type) {
    Sheet sheet = problem.sheet(type);
    int[] shapes = Arrays.stream(pieces).map(Problem::shapeOf).toArray();
    return Arrays.stream(pieces).allMatch(kind -> problem.kind(kind).fits(sheet))
        && Arrays.stream(shapes).mapToDouble(shape -> (double) problem.area(shape)).sum()
            <= (double) sheet.area()
        && Arrays.stream(shapes).mapToLong(problem::mass).sum() <= sheet.massLimit();
  }

  /** Some pieces in the first of some bin types that takes them. It searches only if it must. */
  public static Optional<Load> set(Problem problem, int[] pieces, int[] types) {
    return Stream.of(0, STEPS)
        .flatMap(
            steps -> Arrays.stream(types).mapToObj(type -> inOneBin(problem, pieces, type, steps)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** With so many steps of a search after a first plan. */
  static Optional<Load> inOneBin(Problem whole, int[] pieces, int type, int steps) {
    if (!mayHold(whole, pieces, type)) {
      return Optional.empty();
    }
    int[] stock = new int[whole.sheets().size()];
    stock[type] = 1;
    Excerpt excerpt = new Excerpt(whole, pieces, stock);
    Problem problem = excerpt.problem().without(Rule.OFF_CENTRE);
    List<Load> first = new Greedy(problem, problem.quantities(), stock).pack();
    Load load = first.isEmpty() ? Load.empty(type) : LoadRules.kept(problem, first.get(0));
    if (load.size() < pieces.length && steps > 0) {
      Target target = new Target(new ArrayList<>(List.of(load)), new Ints(), List.of());
      Arrays.stream(Excerpt.pieces(Plan.missing(problem, target.loads())))
          .forEach(target.pool()::add);
      Fitter fitter = new CornerFitter(problem, false, new Rng(0));
      Fitter.Attempt attempt = fitter.start(target);
      while (attempt.shortfall() > 0 && fitter.steps() < steps) {
        attempt.round(() -> false);
      }
      load = LoadRules.kept(problem, attempt.loads().get(0));
    }
    return Optional.of(excerpt.inWhole(load)).filter(found -> found.size() == pieces.length);
  }
}
