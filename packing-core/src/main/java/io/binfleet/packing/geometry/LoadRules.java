package io.binfleet.packing.geometry;

import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rules that depend on a whole load, and not on one piece and its neighbours: sets that stay
 * together, the stages that rows of matched items add, and the widths of strips.
 */
public final class LoadRules {
  private LoadRules() {}

  /** Whether a problem has any of them. */
  public static boolean apply(Problem problem) {
    return problem.has(Rule.TOGETHER) || applyToCuts(problem);
  }

  /** Whether it has any that {@link #sawable} tests. */
  public static boolean applyToCuts(Problem problem) {
    return problem.has(Rule.STRIPS) || (problem.has(Rule.MATCH) && problem.staging().limited());
  }

  /** Whether the rules for cuts allow some boxes, as {@link Rect#sawn} lists them. */
  public static boolean sawable(Problem problem, Sheet sheet, List<Rect> boxes) {
    return problem.has(Rule.STRIPS)
        ? new Strips(problem.staging(), sheet, boxes).cut().isPresent()
        : Stages.of(problem.staging(), boxes.toArray(Rect[]::new)) <= problem.staging().most();
  }

  /** The plan with each load {@link #kept}. */
  public static Plan kept(Problem problem, Plan plan) {
    return apply(problem) ? plan.map(problem, load -> kept(problem, load)) : plan;
  }

  /**
   * A load that keeps all other rules, with its strips spread out and without the pieces that break
   * one of these. It is the same load if it keeps them.
   */
  public static Load kept(Problem problem, Load load) {
    Load rest = withWholeSets(problem, load);
    while (applyToCuts(problem) && !sawable(problem, rest)) {
      Load tight = rest;
      rest =
          spread(problem, tight)
              .filter(spread -> sawable(problem, spread))
              .orElseGet(() -> withWholeSets(problem, withoutTheWorst(problem, tight)));
    }
    // What is left of a centred load need not be centred.
    return problem.has(Rule.OFF_CENTRE) && !rest.equals(load) ? Load.empty(load.sheet()) : rest;
  }

  private static boolean sawable(Problem problem, Load load) {
    return sawable(problem, problem.sheetOf(load), Rect.sawn(problem, load));
  }

  private static Load withWholeSets(Problem problem, Load load) {
    if (!problem.has(Rule.TOGETHER)) {
      return load;
    }
    Map<Integer, Integer> here = new HashMap<>();
    IntStream.range(0, load.size())
        .forEach(i -> here.merge(problem.setOf(load.kind(i)), 1, Integer::sum));
    here.entrySet()
        .removeIf(
            set ->
                set.getKey() == Kind.NO_SET || set.getValue() == problem.piecesOfSet(set.getKey()));
    return here.isEmpty()
        ? load
        : load.part(problem, load.sheet(), i -> !here.containsKey(problem.setOf(load.kind(i))));
  }

  /** With each band moved to the start of a strip of its own; empty if they do not fit so. */
  private static Optional<Load> spread(Problem problem, Load load) {
    if (!problem.has(Rule.STRIPS)) {
      return Optional.empty();
    }
    int axis = problem.staging().firstAxis();
    List<Rect> boxes = Rect.of(problem, load);
    Load.Builder spread = new Load.Builder(problem, load);
    long start = 0;
    for (Rect band : new Strips(problem.staging(), problem.sheetOf(load), boxes).bands()) {
      int by = (int) start - band.low(axis);
      start += Math.max(band.length(axis), problem.staging().minStrip());
      if (start > problem.sheetOf(load).outline().length(axis)) {
        return Optional.empty();
      }
      spread.addAll(
          load.part(problem, load.sheet(), i -> band.overlaps(boxes.get(i))),
          axis == Bin.X ? by : 0,
          axis == Bin.X ? 0 : by);
    }
    return Optional.of(spread.build()).filter(moved -> moved.missesDefects(problem));
  }

  /**
   * Rows go first if they lie too deep. Else it is the widest band if too wide, or the emptiest.
   */
  private static Load withoutTheWorst(Problem problem, Load load) {
    List<Rect> boxes = Rect.of(problem, load);
    if (!problem.has(Rule.STRIPS) || Stages.of(problem, load) > problem.staging().most()) {
      int worst =
          Sorting.ascending(
              load.size(),
              i -> (problem.isRow(load.shape(i)) ? Long.MIN_VALUE : 0) + boxes.get(i).area())[0];
      return load.part(problem, load.sheet(), i -> i != worst);
    }
    int axis = problem.staging().firstAxis();
    Rect worst =
        Collections.min(
            new Strips(problem.staging(), problem.sheetOf(load), boxes).bands(),
            Comparator.comparingLong(
                band ->
                    band.length(axis) > problem.staging().maxStrip()
                        ? 0
                        : band.overlapping(boxes).stream().mapToLong(Rect::area).sum()));
    return load.part(problem, load.sheet(), i -> !worst.overlaps(boxes.get(i)));
  }
}
