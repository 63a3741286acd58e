package io.binfleet.packing.heuristic;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the tabu search. It tries to empty a target bin by repacking one of its items with the
 * contents of k other bins.
 */
final class TabuRun {
  private static final double ALPHA = 20;
  private static final int MOST_K = 3;
  private static final int TENURE = 3;
  private static final int MOST_TARGETS = 50;

  private final Problem problem;
  private final Heuristic inner;
  private final Budget budget;
  private final int pieces;
  private final int[] rank;
  private final List<Deque<Double>> tabu = new ArrayList<>();
  private List<Load> bins = new ArrayList<>();
  private long work;
  private int k;

  /** Bins to take out, by position, and those that take their place. */
  private record Move(List<Integer> out, List<Load> in, double penalty) {}

  TabuRun(Problem problem, Heuristic inner, int[] shapes, Budget budget) {
    this.problem = problem;
    this.inner = inner;
    this.budget = budget;
    pieces = shapes.length;
    rank = new int[2 * problem.kindCount()];
    for (int i = shapes.length - 1; i >= 0; i--) {
      rank[shapes[i]] = i;
    }
    IntStream.rangeClosed(0, MOST_K).forEach(size -> tabu.add(new ArrayDeque<>()));
  }

  List<Load> improve(List<Load> first, boolean fromSingles, int lowerBound) {
    List<Load> best = first;
    bins = new ArrayList<>(first);
    if (fromSingles) {
      split(bins.size());
    }
    int nth = 0;
    int target = weakest(0);
    k = 1;
    while (best.size() > lowerBound && !budget.spent(work)) {
      int before = k;
      Move move = search(target);
      if (move != null) {
        apply(move);
        best = bins.size() < best.size() ? List.copyOf(bins) : best;
        target = weakest(0);
      } else if (before < MOST_K) {
        k++;
      } else {
        // Diversify: first by the next weakest target, in the end by splitting the weaker half.
        nth = nth + 1 < Math.min(bins.size(), MOST_TARGETS) ? nth + 1 : 0;
        if (nth == 0) {
          split(bins.size() / 2);
        }
        target = weakest(nth);
        k = 1;
      }
    }
    return best;
  }

  /** The first move that takes an item out of the target for good, else the least penalised one. */
  private @Nullable Move search(int target) {
    Load from = bins.get(target);
    Move fallback = null;
    for (int item = 0; item < from.size() && k < bins.size(); item++) {
      int[] tuple = IntStream.range(0, k).toArray();
      do {
        Move move = evaluate(target, item, tuple);
        if (move != null && move.penalty() == Double.NEGATIVE_INFINITY) {
          return move;
        }
        if (move != null && (fallback == null || move.penalty() < fallback.penalty())) {
          fallback = move;
        }
      } while (advance(tuple, bins.size() - 1) && !budget.spent(work));
    }
    if (fallback != null) {
      forbid(fallback.penalty());
    }
    return fallback;
  }

  private @Nullable Move evaluate(int target, int item, int[] tuple) {
    Load from = bins.get(target);
    List<Integer> out = new ArrayList<>(List.of(target));
    Ints shapes = new Ints();
    shapes.add(from.shape(item));
    for (int other : tuple) {
      out.add(other < target ? other : other + 1);
      addShapes(bins.get(out.get(out.size() - 1)), -1, shapes);
    }
    List<Load> in = repack(shapes);
    if (in.size() > k) {
      return in.size() == k + 1 && k > 1 ? exchange(from, item, out, in) : null;
    }
    Load.Builder rest = new Load.Builder(problem, 0);
    IntStream.range(0, from.size())
        .filter(i -> i != item)
        .forEach(i -> rest.add(from.shape(i), from.x(i), from.y(i)));
    if (in.size() < k || from.size() == 1) {
      k = Math.max(1, k - 1);
    } else if (!forbid(in.stream().mapToDouble(this::filling).min().orElseThrow())) {
      return null;
    }
    in.add(rest.build());
    return new Move(out, in, Double.NEGATIVE_INFINITY);
  }

  /** One bin too many: the weakest of them may still join what is left of the target. */
  private @Nullable Move exchange(Load from, int item, List<Integer> out, List<Load> in) {
    in.sort(Comparator.comparingDouble(this::filling));
    Ints shapes = new Ints();
    addShapes(from, item, shapes);
    addShapes(in.remove(0), -1, shapes);
    List<Load> joined = repack(shapes);
    in.addAll(joined);
    double penalty = in.stream().mapToDouble(this::filling).min().orElseThrow();
    return joined.size() == 1 && !tabu.get(k).contains(penalty) ? new Move(out, in, penalty) : null;
  }

  /** Makes a value tabu for the present k; false if it already is. */
  private boolean forbid(double value) {
    Deque<Double> list = tabu.get(k);
    if (list.contains(value)) {
      return false;
    }
    list.addLast(value);
    if (list.size() > TENURE) {
      list.removeFirst();
    }
    return true;
  }

  private void apply(Move move) {
    move.out().stream()
        .sorted(Comparator.reverseOrder())
        .forEach(position -> bins.remove((int) position));
    move.in().stream().filter(load -> load.size() > 0).forEach(bins::add);
  }

  /** Gives each item of the weakest bins a bin of its own. */
  private void split(int count) {
    bins.sort(Comparator.comparingDouble(this::filling));
    List<Load> after = new ArrayList<>(bins.subList(count, bins.size()));
    for (Load load : bins.subList(0, count)) {
      for (int i = 0; i < load.size(); i++) {
        Load.Builder single = new Load.Builder(problem, 0);
        single.add(load.shape(i), 0, 0);
        after.add(single.build());
      }
    }
    bins = after;
    tabu.forEach(Deque::clear);
  }

  private int weakest(int nth) {
    work += bins.size();
    return Sorting.ascending(bins.size(), i -> -Sorting.falling(1 + filling(bins.get(i))))[nth];
  }

  /** Low for a bin with little area in many items, which is the easiest to empty. */
  private double filling(Load load) {
    return ALPHA * load.fill(problem) - (double) load.size() / pieces;
  }

  private List<Load> repack(Ints shapes) {
    work += shapes.size();
    return new ArrayList<>(
        inner.pack(problem, Sorting.by(shapes.toArray(), shape -> rank[shape]), budget));
  }

  private static void addShapes(Load load, int except, Ints shapes) {
    for (int i = 0; i < load.size(); i++) {
      if (i != except) {
        shapes.add(load.shape(i));
      }
    }
  }

  /** The next rising tuple of numbers below {@code limit}; false after the last. */
  private static boolean advance(int[] tuple, int limit) {
    for (int at = tuple.length - 1; at >= 0; at--) {
      if (tuple[at] < limit - (tuple.length - at)) {
        tuple[at]++;
        for (int later = at + 1; later < tuple.length; later++) {
          tuple[later] = tuple[later - 1] + 1;
        }
        return true;
      }
    }
    return false;
  }
}
