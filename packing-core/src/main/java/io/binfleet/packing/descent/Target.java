package io.binfleet.packing.descent;

import static io.binfleet.packing.descent.DescentTuning.DESCENT;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/**
 * A choice of bins that would beat the best plan if its pool of items could be packed into them.
 *
 * @param loads the bins, some perhaps empty; the search may change this list
 * @param pool the kinds of the items outside them; the search may change it too
 * @param mix how many bins of each type were chosen; empty unless they come from {@link Mixes}
 */
public record Target(List<Load> loads, Ints pool, List<Integer> mix) {

  /** The plan less its emptiest bin of those that cost something. */
  static Target lessOneBin(Problem problem, Plan plan) {
    Target target = new Target(new ArrayList<>(plan.loads()), new Ints(), List.of());
    int weakest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < plan.bins(); i++) {
      Load load = plan.loads().get(i);
      double fill = load.fill(problem);
      if (fill < least && problem.sheetOf(load).cost() > 0) {
        weakest = i;
        least = fill;
      }
    }
    target.giveUp(target.loads.remove(weakest));
    return target;
  }

  /** The plan less one of its bins. */
  public static Target without(Plan plan, Load load) {
    Target target = new Target(new ArrayList<>(plan.loads()), new Ints(), List.of());
    target.loads.remove(load);
    target.giveUp(load);
    return target;
  }

  /** For a plan whose stock ran out: its bins, and more of each type that is left. */
  static Target whole(Problem problem, Plan plan) {
    Target target = new Target(withSpareBins(problem, plan), new Ints(), List.of());
    int[] missing = Plan.missing(problem, plan.loads());
    for (int kind = 0; kind < missing.length; kind++) {
      for (int copy = 0; copy < missing[kind]; copy++) {
        target.pool.add(kind);
      }
    }
    return target;
  }

  /** The plan's bins, with its pieces of roll at their longest, and some empty ones from stock. */
  public static List<Load> withSpareBins(Problem problem, Plan plan) {
    List<Load> loads = new ArrayList<>(plan.loads());
    int[] stock = Plan.stockLeft(problem, loads);
    for (int type = 0; type < stock.length; type++) {
      loads.addAll(
          Collections.nCopies(
              Math.min(stock[type], 1 + DESCENT.spareBins() / stock.length), Load.empty(type)));
    }
    loads.replaceAll(
        load ->
            problem.sheet(load.sheet()).roll()
                ? load.withLength(problem.sheet(load.sheet()).width())
                : load);
    return loads;
  }

  /** So many bins of each type. The fullest of the plan's bins keep their loads. */
  static Target of(Problem problem, Plan plan, List<Integer> mix) {
    Target target = new Target(new ArrayList<>(), new Ints(), mix);
    int[] wanted = mix.stream().mapToInt(count -> count).toArray();
    for (int i : Sorting.ascending(plan.bins(), i -> -plan.loads().get(i).area())) {
      Load load = plan.loads().get(i);
      if (wanted[load.sheet()]-- > 0) {
        target.loads.add(load);
      } else {
        target.giveUp(load);
      }
    }
    for (int type = 0; type < wanted.length; type++) {
      target.loads.addAll(Collections.nCopies(Math.max(0, wanted[type]), Load.empty(type)));
    }
    return target;
  }

  /** Takes out most of the bins that are fuller than these bins have to be on average. */
  List<Load> takeFullest(Problem problem) {
    ToDoubleFunction<Load> fill = load -> (double) load.area() / problem.sheetOf(load).area();
    double needed =
        problem.area()
            / loads.stream().mapToDouble(load -> (double) problem.sheetOf(load).area()).sum();
    loads.sort(Comparator.comparingDouble(fill));
    long count =
        loads.stream()
            .filter(load -> fill.applyAsDouble(load) > needed + DESCENT.setAsideMargin())
            .count();
    List<Load> last =
        loads.subList(
            loads.size() - Math.min((int) count, (int) (DESCENT.mostSetAside() * loads.size())),
            loads.size());
    List<Load> fullest = List.copyOf(last);
    last.clear();
    return fullest;
  }

  /**
   * Cuts a piece of a roll down to a length, and pools what lay beyond. With 0 it gives up any bin.
   */
  public void shorten(Problem problem, int at, int length) {
    Load load = loads.get(at);
    IntPredicate stays = i -> load.x(i) + problem.width(load.shape(i)) <= length;
    giveUp(load.part(problem, load.sheet(), stays.negate()));
    if (length == 0) {
      loads.remove(at);
    } else {
      loads.set(at, load.part(problem, load.sheet(), stays).withLength(length));
    }
  }

  long cost(Problem problem) {
    return loads.stream().mapToLong(load -> problem.sheetOf(load).cost()).sum();
  }

  private void giveUp(Load load) {
    for (int i = 0; i < load.size(); i++) {
      pool.add(load.kind(i));
    }
  }
}
