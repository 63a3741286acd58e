package io.binfleet.packing.ruled;

import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.geometry.LoadRules;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Start;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A first plan under the {@link LoadRules}. Sets go first, each into the first of a few open bins
 * that can be packed anew with it. The other pieces get bins of their own, which the tactics then
 * empty.
 */
public final class RuledStart {
  public static final Method<Start> METHOD =
      Terms.of("Sets first")
          .honouring(
              Rule.GUILLOTINE,
              Rule.STAGES,
              Rule.DEFECTS,
              Rule.SEVERAL_TYPES,
              Rule.STOCK,
              Rule.WEIGHT_LIMIT,
              Rule.TOGETHER,
              Rule.MATCH,
              Rule.STRIPS)
          .when(
              "the order has sets, or a limit on strips",
              problem -> Stream.of(Rule.TOGETHER, Rule.MATCH, Rule.STRIPS).anyMatch(problem::has))
          .runs(
              (problem, budget) ->
                  Plan.of(problem, pack(problem, problem.quantities(), problem.stock())));

  /** The latest bins that a set is tried in. More fill them better, and take longer. */
  private static final int MOST_OPEN = 12;

  /** A fuller bin takes no further set, since it would be packed anew for each. */
  private static final int MOST_PIECES_A_BIN = 300;

  /** Of the pieces that a rule took off their loads. After these, each gets a bin of its own. */
  private static final int REPACKINGS = 4;

  private final Problem problem;
  private final int[] wanted;
  private final int[] stock;
  private final List<Load> loads = new ArrayList<>();

  private RuledStart(Problem problem, int[] quantities, int[] available) {
    this.problem = problem.without(Rule.OFF_CENTRE);
    wanted = quantities.clone();
    stock = available.clone();
  }

  /** Packs quantities by kind, of whole sets, into stock by type. It ignores a limit off centre. */
  public static List<Load> pack(Problem problem, int[] quantities, int[] available) {
    if (!LoadRules.apply(problem)) {
      return new Greedy(problem, quantities, available).pack();
    }
    RuledStart start = new RuledStart(problem, quantities, available);
    Alone.sets(problem, quantities).entrySet().stream()
        .sorted(Comparator.comparingDouble(set -> -problem.areaOfSet(set.getKey())))
        .forEach(set -> start.addSet(set.getValue()));
    start.addTheOthers();
    return start.loads;
  }

  private void addSet(int[] pieces) {
    Arrays.stream(pieces).forEach(kind -> wanted[kind] = 0);
    for (int at = Math.max(0, loads.size() - MOST_OPEN); at < loads.size(); at++) {
      Load open = loads.get(at);
      int[] both =
          IntStream.concat(IntStream.range(0, open.size()).map(open::kind), Arrays.stream(pieces))
              .toArray();
      Optional<Load> joined =
          open.size() < MOST_PIECES_A_BIN
              ? Alone.inOneBin(problem, both, open.sheet(), 0)
              : Optional.empty();
      if (joined.isPresent()) {
        loads.set(at, joined.get());
        return;
      }
    }
    Alone.set(problem, pieces, typesInStock())
        .ifPresent(
            load -> {
              loads.add(load);
              stock[load.sheet()]--;
            });
  }

  private void addTheOthers() {
    for (int round = 0;
        round < REPACKINGS && Arrays.stream(wanted).anyMatch(left -> left > 0);
        round++) {
      Plan packed = Plan.of(problem, new Greedy(problem, wanted, stock).pack());
      LoadRules.kept(problem, packed).loads().forEach(this::add);
    }
    for (int type : typesInStock()) {
      for (int kind = 0; kind < wanted.length; kind++) {
        Optional<Load> alone =
            wanted[kind] > 0 && stock[type] > 0
                ? Alone.piece(problem, kind, type)
                : Optional.empty();
        while (alone.isPresent() && wanted[kind] > 0 && stock[type] > 0) {
          add(alone.get());
        }
      }
    }
  }

  private void add(Load load) {
    loads.add(load);
    stock[load.sheet()]--;
    IntStream.range(0, load.size()).forEach(i -> wanted[load.kind(i)]--);
  }

  /** The most area for the money first. */
  private int[] typesInStock() {
    return Sorting.by(
        IntStream.range(0, stock.length).filter(type -> stock[type] > 0).toArray(),
        type -> -Sorting.falling((double) problem.sheet(type).cost() / problem.sheet(type).area()));
  }
}
