package io.binfleet.packing.pricing;

import io.binfleet.packing.bound.Copies;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import java.util.Set;

/**
 * As many pieces of one kind as fit a bin. A rectangle is one grid, or two rectangles, or (without
 * guillotine cuts) five in a pinwheel, each solved in the same way: the recursion of Morabito and
 * Morales (1998). Only rectangles short of their bound are split, and a split is dropped as soon as
 * its first parts waste more than one further piece would allow.
 */
public final class Layers {
  /** The pinwheels to try for a lone kind. More seldom find a further piece. */
  public static final long FULL_EFFORT = 40_000_000;

  /** Layers know nothing of stages and defects. */
  public static final Set<Rule> HONOURS =
      Set.of(
          Rule.ROLL,
          Rule.VALUE,
          Rule.GUILLOTINE,
          Rule.SEVERAL_TYPES,
          Rule.STOCK,
          Rule.WEIGHT_LIMIT);

  private final Problem problem;
  private final int shape;
  private final long pieceArea;
  private final Raster xs;
  private final Raster ys;
  private final int[][] best;
  private final int[][][] cuts;
  private long work;

  private Layers(Problem problem, int shape, Sheet sheet) {
    this.problem = problem;
    this.shape = shape;
    pieceArea = problem.area(shape);
    boolean turns = problem.turnable(shape);
    xs = new Raster(sheet.width(), problem.width(shape), problem.height(shape), turns);
    ys = new Raster(sheet.height(), problem.height(shape), problem.width(shape), turns);
    best = new int[xs.size()][ys.size()];
    cuts = new int[xs.size()][ys.size()][];
  }

  /**
   * A bin of a type filled with pieces of a kind that fits it, up to the kind's quantity.
   *
   * @param effort how many pinwheels may be tried; about a hundred million take a second
   */
  public static Load fill(Problem problem, int type, int kind, long effort) {
    Sheet sheet = problem.sheet(type);
    int shape = Problem.shapeOf(kind);
    long byMass =
        problem.mass(shape) == 0 ? Long.MAX_VALUE : sheet.massLimit() / problem.mass(shape);
    int most = (int) Math.min(problem.quantity(kind), byMass);
    Layers layers = new Layers(problem, shape, sheet);
    layers.solve(most, problem.has(Rule.GUILLOTINE) ? 0 : effort);
    Load.Builder load = new Load.Builder(problem, type);
    layers.draw(layers.xs.size() - 1, layers.ys.size() - 1, 0, 0, load, most);
    return load.build();
  }

  /** Straight cuts alone; then a pinwheel of those; then pinwheels everywhere, smallest first. */
  private void solve(int most, long effort) {
    int lastX = xs.size() - 1;
    int lastY = ys.size() - 1;
    int enough = (int) Math.min(most, bound(lastX, lastY));
    for (int pass = 0; pass < 2 && best[lastX][lastY] < enough && work <= effort; pass++) {
      for (int i = 1; i <= lastX; i++) {
        for (int j = 1; j <= lastY; j++) {
          long bound = Math.min(most, bound(i, j));
          best[i][j] =
              Math.max(best[i][j], Math.max(grid(shape, i, j), grid(Problem.turned(shape), i, j)));
          straightCuts(i, j, bound);
          boolean whole = i == lastX && j == lastY;
          if (effort > 0 && (whole || pass > 0)) {
            pinwheels(i, j, bound, whole ? work + effort / 4 : effort);
          }
        }
      }
    }
  }

  private void straightCuts(int i, int j, long bound) {
    for (int x = 1; x < i && best[i][j] < bound; x++) {
      consider(i, j, best[x][j] + best[xs.rest(i, x)][j], x, x, j, j);
    }
    for (int y = 1; y < j && best[i][j] < bound; y++) {
      consider(i, j, best[i][y] + best[i][ys.rest(j, y)], i, i, y, y);
    }
  }

  private void pinwheels(int i, int j, long bound, long mostWork) {
    int width = xs.at(i);
    int height = ys.at(j);
    for (int x2 = 2; x2 < i && best[i][j] < bound && work < mostWork; x2++) {
      for (int y1 = 1; y1 < j && best[i][j] < bound; y1++) {
        long spare = (long) width * height - (best[i][j] + 1) * pieceArea;
        spare -= waste(xs.at(x2), ys.at(y1), best[x2][y1]);
        for (int y2 = y1 + 1; spare >= 0 && y2 < j; y2++) {
          int right = best[xs.rest(i, x2)][y2];
          work++;
          if (waste(width - xs.at(x2), ys.at(y2), right) <= spare) {
            closePinwheel(i, j, x2, y1, y2, best[x2][y1] + right);
          }
        }
      }
    }
  }

  /** The bottom and right parts hold {@code fixed} pieces. Tries each width of the left part. */
  private void closePinwheel(int i, int j, int x2, int y1, int y2, int fixed) {
    int left = ys.rest(j, y1);
    int top = ys.rest(j, y2);
    int middle = ys.rest(y2, y1);
    work += x2;
    for (int x1 = 1; x1 < x2; x1++) {
      int total =
          fixed + best[x1][left] + best[xs.rest(i, x1)][top] + best[xs.rest(x2, x1)][middle];
      consider(i, j, total, x1, x2, y1, y2);
    }
  }

  private long waste(int width, int height, int pieces) {
    return (long) width * height - pieces * pieceArea;
  }

  private long bound(int i, int j) {
    return Copies.most(xs.at(i), ys.at(j), problem.width(shape), problem.height(shape));
  }

  private void consider(int i, int j, int total, int x1, int x2, int y1, int y2) {
    if (total > best[i][j]) {
      best[i][j] = total;
      cuts[i][j] = new int[] {x1, x2, y1, y2};
    }
  }

  private int grid(int way, int i, int j) {
    long count = (long) (xs.at(i) / problem.width(way)) * (ys.at(j) / problem.height(way));
    return way == shape || problem.turnable(shape)
        ? (int) Math.min(count, problem.pieceCount())
        : 0;
  }

  /**
   * Draws up to {@code most} pieces and returns how many are still allowed. A straight cut is a
   * pinwheel with three parts empty.
   */
  private int draw(int i, int j, int x, int y, Load.Builder load, int most) {
    int left = most;
    if (best[i][j] == 0 || left == 0) {
      return left;
    }
    int[] cut = cuts[i][j];
    if (cut == null || Math.max(grid(shape, i, j), grid(Problem.turned(shape), i, j)) >= most) {
      int way =
          grid(shape, i, j) >= grid(Problem.turned(shape), i, j) ? shape : Problem.turned(shape);
      int columns = xs.at(i) / problem.width(way);
      int count = Math.min(left, grid(way, i, j));
      for (int at = 0; at < count; at++) {
        load.add(
            way, x + at % columns * problem.width(way), y + at / columns * problem.height(way));
      }
      return left - count;
    }
    left = draw(cut[1], cut[2], x, y, load, left);
    left = draw(xs.rest(i, cut[1]), cut[3], x + xs.at(cut[1]), y, load, left);
    left = draw(cut[0], ys.rest(j, cut[2]), x, y + ys.at(cut[2]), load, left);
    left =
        draw(
            xs.rest(cut[1], cut[0]),
            ys.rest(cut[3], cut[2]),
            x + xs.at(cut[0]),
            y + ys.at(cut[2]),
            load,
            left);
    return draw(
        xs.rest(i, cut[0]), ys.rest(j, cut[3]), x + xs.at(cut[0]), y + ys.at(cut[3]), load, left);
  }
}
