package io.binfleet.packing.centring;

import static io.binfleet.packing.centring.CentringTuning.CENTRING;

import io.binfleet.packing.balance.LoadShifter;
import io.binfleet.packing.geometry.Stages;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.problem.Staging;
import io.binfleet.packing.ruled.Alone;
import io.binfleet.packing.ruled.RuledStart;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes any loads keep the limit on the centre of gravity, at once. Where sliding and reordering do
 * not do it, it takes pieces off and packs them anew, and at last it splits loads.
 */
final class Splitter {

  private final Problem problem;
  private final LoadShifter shifter;
  private final Map<Load, Optional<Load>> centred = new HashMap<>();
  private final List<Load> kept = new ArrayList<>();

  private Splitter(Problem problem) {
    this.problem = problem;
    shifter = new LoadShifter(problem);
  }

  static Plan withinLimit(Problem problem, List<Load> loads) {
    Splitter splitter = new Splitter(problem);
    List<Load> kept = splitter.kept;
    // Loads with cuts from edge to edge have the most orders.
    Problem sawn = problem.with(Rule.GUILLOTINE);
    List<Load> next = loads;
    for (int round = 0; round <= CENTRING.repackings() && !next.isEmpty(); round++) {
      splitter.keep(next, round == CENTRING.repackings());
      next = RuledStart.pack(sawn, Plan.missing(problem, kept), Plan.stockLeft(problem, kept));
    }
    splitter.keepAlone();
    splitter.moveToCheaperTypes();
    return Plan.of(problem, kept);
  }

  private void keep(List<Load> loads, boolean last) {
    Deque<Load> pending = new ArrayDeque<>(loads.stream().filter(load -> load.size() > 0).toList());
    int[] stock = Plan.stockLeft(problem, Stream.concat(kept.stream(), pending.stream()).toList());
    while (!pending.isEmpty()) {
      Load load = pending.pop();
      Optional<Load> valid = centred.computeIfAbsent(load, this::centred);
      boolean spare = stock[load.sheet()] > 0;
      if (valid.isPresent()) {
        kept.add(valid.get());
      } else if (load.size() == 1 || (spare && Stages.of(problem, load) >= Staging.UNLIMITED)) {
        stock[load.sheet()]++;
      } else {
        boolean split = spare && (last || load.length() > 0);
        BitSet leaving = withTheirSets(load, split ? farHalf(load) : worst(load));
        if (leaving.cardinality() == load.size()) {
          stock[load.sheet()]++;
          continue;
        }
        pending.push(load.part(problem, load.sheet(), i -> !leaving.get(i)));
        if (split) {
          stock[load.sheet()]--;
          pending.push(load.part(problem, load.sheet(), leaving::get));
        }
      }
    }
  }

  private Optional<Load> centred(Load load) {
    Load tight = load.trimmed(problem);
    return shifter.centred(
        shifter.excess(shifter.shifted(tight)) == 0
            ? tight
            : Reorderer.centred(problem, tight).orElse(load));
  }

  /** Across the load's longer extent, so that each half has room to slide. */
  private BitSet farHalf(Load load) {
    Sheet sheet = problem.sheetOf(load);
    IntSummaryStatistics xs = IntStream.range(0, load.size()).map(load::x).summaryStatistics();
    IntSummaryStatistics ys = IntStream.range(0, load.size()).map(load::y).summaryStatistics();
    boolean alongX =
        (long) (xs.getMax() - xs.getMin()) * sheet.height()
            >= (long) (ys.getMax() - ys.getMin()) * sheet.width();
    return first(
        Sorting.ascending(load.size(), i -> alongX ? -load.x(i) : -load.y(i)), load.size() / 2);
  }

  private BitSet withTheirSets(Load load, BitSet pieces) {
    BitSet sets = new BitSet();
    pieces.stream().forEach(i -> sets.set(problem.setOf(load.kind(i))));
    sets.clear(Kind.NO_SET);
    IntStream.range(0, load.size())
        .filter(i -> sets.get(problem.setOf(load.kind(i))))
        .forEach(pieces::set);
    return pieces;
  }

  private BitSet worst(Load load) {
    return first(shifter.worstFirst(load), Math.max(1, load.size() / CENTRING.shedding()));
  }

  private static BitSet first(int[] numbers, int count) {
    BitSet chosen = new BitSet();
    Arrays.stream(numbers, 0, count).forEach(chosen::set);
    return chosen;
  }

  /** A load that has lost pieces may now be cheaper in bins of another type. */
  private void moveToCheaperTypes() {
    int[] stock = Plan.stockLeft(problem, kept);
    if (stock.length == 1 || (long) stock.length * kept.size() > CENTRING.mostMoves()) {
      return;
    }
    for (Load load : List.copyOf(kept)) {
      stock[load.sheet()]++;
      List<Load> best = List.of(load);
      for (int type = 0; type < stock.length; type++) {
        List<Load> other = type == load.sheet() ? best : moved(load, type, stock[type]);
        best = !other.isEmpty() && cost(other) < cost(best) ? other : best;
      }
      stock[best.get(0).sheet()] -= best.size();
      kept.remove(load);
      kept.addAll(best);
    }
  }

  /** Centred loads of a type with the same pieces, or none. */
  private List<Load> moved(Load load, int type, int available) {
    int[] pieces = new int[problem.kindCount()];
    IntStream.range(0, load.size()).forEach(i -> pieces[load.kind(i)]++);
    int[] stock = new int[problem.sheets().size()];
    stock[type] = available;
    List<Load> loads =
        RuledStart.pack(problem.with(Rule.GUILLOTINE), pieces, stock).stream()
            .flatMap(one -> centred(one).stream())
            .toList();
    return loads.stream().mapToInt(Load::size).sum() == load.size() ? loads : List.of();
  }

  private long cost(List<Load> loads) {
    return loads.stream().mapToLong(load -> problem.sheetOf(load).cost()).sum();
  }

  private void keepAlone() {
    int[] missing = Plan.missing(problem, kept);
    int[] stock = Plan.stockLeft(problem, kept);
    int[] cheapFirst = Sorting.ascending(stock.length, t -> problem.sheet(t).cost());
    for (int[] set : Alone.sets(problem, missing).values()) {
      Arrays.stream(set).forEach(kind -> missing[kind] = 0);
      Arrays.stream(cheapFirst)
          .filter(type -> stock[type] > 0)
          .mapToObj(type -> Alone.set(problem, set, new int[] {type}).flatMap(this::centred))
          .flatMap(Optional::stream)
          .findFirst()
          .ifPresent(
              load -> {
                kept.add(load);
                stock[load.sheet()]--;
              });
    }
    for (int type : cheapFirst) {
      for (int kind = 0; kind < missing.length && stock[type] > 0; kind++) {
        Optional<Load> load = missing[kind] > 0 ? shifter.alone(kind, type) : Optional.empty();
        if (load.isPresent()) {
          int copies = Math.min(missing[kind], stock[type]);
          kept.addAll(Collections.nCopies(copies, load.get()));
          missing[kind] -= copies;
          stock[type] -= copies;
        }
      }
    }
  }
}
