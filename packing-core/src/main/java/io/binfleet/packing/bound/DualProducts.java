package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The products of dual feasible functions for one bin size, each of which is a {@link Scale}. */
public final class DualProducts {
  private static final int MOST_FUNCTIONS = 160;

  /** In place of the shape of a kind that does not fit. It takes nothing on any scale. */
  private static final int TOO_LARGE = -1;

  private final Problem problem;
  private final int[] first;
  private final int[] second;
  private final List<DualFunction> alongX;
  private final List<DualFunction> alongY;
  private final Map<Integer, double[]> widthShares = new HashMap<>();
  private final Map<Integer, double[]> heightShares = new HashMap<>();
  private final boolean symmetric;

  /** Chooses as many functions as about {@code work} multiplications can combine. */
  public DualProducts(Problem problem, Sheet sheet, long work) {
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
      if (!problem.fits(first[kind], sheet)
          || (first[kind] == turned && !problem.turnable(shape))) {
        first[kind] = TOO_LARGE;
        continue;
      }
      for (int way = first[kind]; way <= second[kind]; way++) {
        widths.merge(problem.width(way), problem.quantity(kind), Integer::sum);
        heights.merge(problem.height(way), problem.quantity(kind), Integer::sum);
      }
      anyTurns |= first[kind] != second[kind];
      allTurn &= first[kind] != second[kind] || problem.width(shape) == problem.height(shape);
    }

    symmetric = anyTurns && allTurn && sheet.width() == sheet.height();
    int most = (int) Math.min(MOST_FUNCTIONS, Math.sqrt((double) work / kinds));
    alongX = new Axis(sheet.width(), widths).functions(most);
    alongY = new Axis(sheet.height(), heights).functions(most);
  }

  /** The products that ask for the most bins for these quantities, strongest first. */
  public List<Scale> strongest(int[] quantities, int count, Budget budget) {
    double[] demand = demands(quantities, budget);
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
      scales.add(scale(alongX.get(best / alongY.size()), alongY.get(best % alongY.size())));
      // Equal demands nearly always come from equal products.
      ceiling = demand[best] - 1e-9;
    }
    return scales;
  }

  /** For each pair of functions, the bins that it asks for, not rounded. */
  private double[] demands(int[] quantities, Budget budget) {
    double[][] totals = new double[alongX.size()][alongY.size()];
    for (int kind = 0; kind < quantities.length && (kind % 64 != 63 || !budget.expired()); kind++) {
      if (quantities[kind] == 0 || first[kind] == TOO_LARGE) {
        continue;
      }
      double[] widths = shares(alongX, widthShares, problem.width(first[kind]));
      double[] heights = shares(alongY, heightShares, problem.height(first[kind]));
      double[] turnedWidths = shares(alongX, widthShares, problem.width(second[kind]));
      double[] turnedHeights = shares(alongY, heightShares, problem.height(second[kind]));
      double quantity = quantities[kind] * (symmetric ? 0.5 : 1);
      for (int f = 0; f < totals.length; f++) {
        if (symmetric) {
          add(totals[f], quantity * widths[f], heights);
          add(totals[f], quantity * turnedWidths[f], turnedHeights);
        } else if (first[kind] == second[kind]) {
          add(totals[f], quantity * widths[f], heights);
        } else {
          addLeast(
              totals[f], quantity * widths[f], heights, quantity * turnedWidths[f], turnedHeights);
        }
      }
    }
    double[] demands = new double[totals.length * alongY.size()];
    for (int f = 0; f < totals.length; f++) {
      System.arraycopy(totals[f], 0, demands, f * alongY.size(), alongY.size());
    }
    return demands;
  }

  /** A length's image under each function, as a share of the capacity. */
  private static double[] shares(
      List<DualFunction> functions, Map<Integer, double[]> known, int length) {
    return known.computeIfAbsent(
        length,
        unknown -> {
          double[] shares = new double[functions.size()];
          for (int i = 0; i < shares.length; i++) {
            shares[i] = (double) functions.get(i).apply(length) / functions.get(i).capacity();
          }
          return shares;
        });
  }

  private static void add(double[] totals, double factor, double[] row) {
    if (factor > 0) {
      for (int g = 0; g < totals.length; g++) {
        totals[g] += factor * row[g];
      }
    }
  }

  private static void addLeast(
      double[] totals, double factor, double[] row, double otherFactor, double[] otherRow) {
    for (int g = 0; g < totals.length; g++) {
      totals[g] += Math.min(factor * row[g], otherFactor * otherRow[g]);
    }
  }

  /**
   * An item that may turn counts as its smaller product. In a square bin it counts as both against
   * two capacities, which is stronger: a layout mirrored in the diagonal is a layout too.
   */
  private Scale scale(DualFunction f, DualFunction g) {
    long[] sizes = new long[first.length];
    for (int kind = 0; kind < sizes.length; kind++) {
      if (first[kind] == TOO_LARGE) {
        continue;
      }
      long one = f.apply(problem.width(first[kind])) * g.apply(problem.height(first[kind]));
      long other = f.apply(problem.width(second[kind])) * g.apply(problem.height(second[kind]));
      sizes[kind] = symmetric ? one + other : Math.min(one, other);
    }
    return new Scale(sizes, f.capacity() * g.capacity() * (symmetric ? 2 : 1));
  }
}
