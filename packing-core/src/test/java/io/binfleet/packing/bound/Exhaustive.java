package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The best plans of a tiny problem, by trying every cell or every cut. It shares nothing with the
 * bounds.
 */
public final class Exhaustive {
  private final Problem problem;
  private final Sheet sheet;
  private final int[] pieces;
  private final boolean[] fits;

  public Exhaustive(Problem problem) {
    this(problem, 0);
  }

  private Exhaustive(Problem problem, int type) {
    this.problem = problem;
    sheet = problem.sheet(type);
    pieces = Arrays.stream(problem.upright()).map(Problem::kindOf).toArray();
    fits = new boolean[1 << pieces.length];
    fits[0] = true;
    IntPredicate arranged =
        problem.has(Rule.GUILLOTINE)
            ? new ExhaustiveCuts(problem, sheet, pieces)::fits
            : set -> place(members(set), 0, new int[sheet.height()]);
    for (int set = 1; set < fits.length; set++) {
      int whole = set;
      int[] members = members(set);
      long area = Arrays.stream(members).mapToLong(i -> problem.area(2 * pieces[i])).sum();
      long mass = Arrays.stream(members).mapToLong(i -> problem.mass(2 * pieces[i])).sum();
      fits[set] =
          area <= sheet.area()
              && mass <= sheet.massLimit()
              && Arrays.stream(members).allMatch(i -> fits[whole ^ (1 << i)])
              && arranged.test(set);
    }
  }

  /** The kinds of every set of items that fits one bin. */
  public List<int[]> feasibleSets() {
    return IntStream.range(1, fits.length)
        .filter(set -> fits[set])
        .mapToObj(set -> Arrays.stream(members(set)).map(i -> pieces[i]).toArray())
        .toList();
  }

  /** Of all the items, from the stock; {@link Long#MAX_VALUE} if that cannot hold them. */
  static long leastCost(Problem problem) {
    long[] least = new long[1 << problem.pieceCount()];
    Arrays.fill(least, 1, least.length, Long.MAX_VALUE);
    for (int type = 0; type < problem.sheets().size(); type++) {
      Exhaustive one = new Exhaustive(problem, type);
      for (int bins = Math.min(one.sheet.stock(), problem.pieceCount()); bins > 0; bins--) {
        for (int set = least.length - 1; set > 0; set--) {
          for (int bin = set; bin > 0; bin = (bin - 1) & set) {
            if (one.fits[bin] && least[set ^ bin] != Long.MAX_VALUE) {
              least[set] = Math.min(least[set], least[set ^ bin] + one.sheet.cost());
            }
          }
        }
      }
    }
    return least[least.length - 1];
  }

  /** Of a load for the stock of the one type. */
  public long mostValue() {
    int[] least = leastBinsBySet();
    return IntStream.range(0, least.length)
        .filter(set -> least[set] <= sheet.stock())
        .mapToLong(
            set -> Arrays.stream(members(set)).mapToLong(i -> problem.value(2 * pieces[i])).sum())
        .max()
        .orElseThrow();
  }

  int leastBins() {
    return leastBinsBySet()[fits.length - 1];
  }

  private int[] leastBinsBySet() {
    int[] least = new int[fits.length];
    for (int set = 1; set < fits.length; set++) {
      least[set] = pieces.length;
      for (int bin = set; bin > 0; bin = (bin - 1) & set) {
        least[set] = fits[bin] ? Math.min(least[set], 1 + least[set ^ bin]) : least[set];
      }
    }
    return least;
  }

  private int[] members(int set) {
    return Sorting.by(
        IntStream.range(0, pieces.length).filter(i -> (set >> i & 1) == 1).toArray(),
        i -> -problem.area(2 * pieces[i]));
  }

  /** Each row of the bin is a mask of its cells. */
  private boolean place(int[] members, int next, int[] rows) {
    if (next == members.length) {
      return true;
    }
    Kind kind = problem.kind(pieces[members[next]]);
    return placeAs(members, next, rows, kind.width(), kind.height())
        || (kind.turnable() && placeAs(members, next, rows, kind.height(), kind.width()));
  }

  private boolean placeAs(int[] members, int next, int[] rows, int width, int height) {
    for (int y = 0; y + height <= sheet.height(); y++) {
      for (int x = 0; x + width <= sheet.width(); x++) {
        int mask = ((1 << width) - 1) << x;
        int[] after = rows.clone();
        int clash = 0;
        for (int row = y; row < y + height; row++) {
          clash |= after[row] & mask;
          after[row] |= mask;
        }
        if (clash == 0 && place(members, next + 1, after)) {
          return true;
        }
      }
    }
    return false;
  }
}
