package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The products of dual feasible functions for one bin size, each of which is a {@link Scale}. */
final class DualProducts {
  private static final int MOST_FUNCTIONS = 160;

  private final Problem problem;
  private final int[] first;
  private final int[] second;
  private final List<DualFunction> alongX;
  private final List<DualFunction> alongY;
  private final boolean turning;
  private final boolean symmetric;

  /** Chooses as many functions as about {@code work} multiplications can combine. */
  DualProducts(Problem problem, Sheet sheet, long work) {
    this.problem = problem;
    int kinds = problem.kindCount();
    first = new int[kinds];
    second = new int[kinds];
    TreeMap<Integer, Integer> widths = new TreeMap<>();
    TreeMap<Integer, Integer> heights = new TreeMap<>();
    boolean anyTurns = false;
    boolean allTurn = true;
    for (int kind = 0; kind < kinds; kind++) {
      int shape = Problem.shapeOf(kind);
      int turned = Problem.turned(shape);
      first[kind] = problem.fits(shape, sheet) ? shape : turned;
      second[kind] = problem.turnable(shape) && problem.fits(turned, sheet) ? turned : shape;
      for (int way = first[kind]; way <= second[kind]; way++) {
        widths.merge(problem.width(way), problem.quantity(kind), Integer::sum);
        heights.merge(problem.height(way), problem.quantity(kind), Integer::sum);
      }
      anyTurns |= first[kind] != second[kind];
      allTurn &= first[kind] != second[kind] || problem.width(shape) == problem.height(shape);
    }
    turning = anyTurns;
    symmetric = anyTurns && allTurn && sheet.width() == sheet.height();
    int most = (int) Math.min(MOST_FUNCTIONS, Math.sqrt((double) work / kinds));
    alongX = new Axis(sheet.width(), widths).functions(most);
    alongY = new Axis(sheet.height(), heights).functions(most);
  }

  /** The products that ask for the most bins for these quantities, strongest first. */
  List<Scale> strongest(int[] quantities, int count, Budget budget) {
    double[][] rows = new double[alongY.size()][];
    double[] demand = new double[alongX.size() * alongY.size()];
    int[] present = IntStream.range(0, quantities.length).filter(k -> quantities[k] > 0).toArray();
    for (int f = 0; f < alongX.size() && (f == 0 || !budget.expired()); f++) {
      double[] widths = shares(alongX.get(f), present, problem::width, k -> quantities[k]);
      for (int g = 0; g < rows.length; g++) {
        if (f == 0) {
          rows[g] = shares(alongY.get(g), present, problem::height, k -> 1);
        }
        demand[f * rows.length + g] = total(widths, rows[g], present.length);
      }
    }
    List<Scale> scales = new ArrayList<>();
    double ceiling = Double.POSITIVE_INFINITY;
    while (scales.size() < count) {
      int best = -1;
      for (int pair = 0; pair < demand.length; pair++) {
        if (demand[pair] < ceiling && (best < 0 || demand[pair] > demand[best])) {
          best = pair;
        }
      }
      if (best < 0) {
        break;
      }
      scales.add(scale(alongX.get(best / rows.length), alongY.get(best % rows.length)));
      // Equal demands nearly always come from equal products.
      ceiling = demand[best] - 1e-9;
    }
    return scales;
  }

  /** Images as shares of the capacity: all first orientations, then all second ones. */
  private double[] shares(
      DualFunction function, int[] kinds, IntUnaryOperator side, IntUnaryOperator factor) {
    double[] shares = new double[2 * kinds.length];
    for (int i = 0; i < kinds.length; i++) {
      int kind = kinds[i];
      double unit = (double) factor.applyAsInt(kind) / function.capacity();
      shares[i] = unit * function.apply(side.applyAsInt(first[kind]));
      shares[kinds.length + i] = turning ? unit * function.apply(side.applyAsInt(second[kind])) : 0;
    }
    return shares;
  }

  private double total(double[] widths, double[] heights, int count) {
    double total = 0;
    if (symmetric) {
      for (int i = 0; i < count; i++) {
        total += widths[i] * heights[i] + widths[count + i] * heights[count + i];
      }
      return total / 2;
    }
    for (int i = 0; i < count; i++) {
      double upright = widths[i] * heights[i];
      total += turning ? Math.min(upright, widths[count + i] * heights[count + i]) : upright;
    }
    return total;
  }

  /**
   * An item that may turn counts as its smaller product. In a square bin it counts as both against
   * two capacities, which is stronger: a layout mirrored in the diagonal is a layout too.
   */
  private Scale scale(DualFunction f, DualFunction g) {
    long[] sizes = new long[first.length];
    for (int kind = 0; kind < sizes.length; kind++) {
      long one = f.apply(problem.width(first[kind])) * g.apply(problem.height(first[kind]));
      long other = f.apply(problem.width(second[kind])) * g.apply(problem.height(second[kind]));
      sizes[kind] = symmetric ? one + other : Math.min(one, other);
    }
    return new Scale(sizes, f.capacity() * g.capacity() * (symmetric ? 2 : 1));
  }
}
