package io.binfleet.packing.proof;

import static io.binfleet.packing.proof.ProofTuning.PROOF;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells which kinds certainly cannot share a bin, and remembers what it has worked out. */
final class Compatibility {
  /** Rows are stored in a byte each. */
  static final int MOST_ROWS = 250;

  private final Problem problem;
  private final int[] shapes;
  private final Sheet sheet;
  private final Projection alongX;
  private final Projection alongY;
  private final Map<Key, Boolean> known = new HashMap<>();
  private final int[] sorted = new int[Projection.MOST_ITEMS];

  /** A set of rows, exactly: a hash alone could make a proof wrong. */
  private record Key(long low, long high) {
    @Override
    public int hashCode() {
      return (int) (((low ^ (high * 31)) * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && low == key.low && high == key.high;
    }
  }

  /** Takes the kind of each row, largest first. */
  Compatibility(Problem problem, Sheet sheet, int[] kinds) {
    this.problem = problem;
    shapes = Arrays.stream(kinds).map(Problem::shapeOf).toArray();
    this.sheet = sheet;
    alongX = new Projection(sheet.width(), sheet.height());
    alongY = new Projection(sheet.height(), sheet.width());
  }

  long nodes() {
    return alongX.nodes() + alongY.nodes();
  }

  /** Whether an item of the second row fits wherever one of the first does. */
  boolean covers(int larger, int smaller) {
    int big = shapes[larger];
    int small = shapes[smaller];
    return problem.mass(small) <= problem.mass(big)
        && holds(big, small)
        && (!problem.turnable(big) || holds(Problem.turned(big), small));
  }

  /** False only if items of these two rows certainly cannot share a bin. */
  boolean mayPair(int one, int other) {
    for (int a = shapes[one]; a <= lastWay(shapes[one]); a++) {
      for (int b = shapes[other]; b <= lastWay(shapes[other]); b++) {
        if (problem.fits(a, sheet)
            && problem.fits(b, sheet)
            && (problem.width(a) + problem.width(b) <= sheet.width()
                || problem.height(a) + problem.height(b) <= sheet.height())) {
          return true;
        }
      }
    }
    return false;
  }

  /** False only if the first {@code count} of these rows certainly cannot share a bin. */
  boolean mayShare(int[] rows, int count) {
    if (count > Projection.MOST_ITEMS) {
      return true;
    }
    System.arraycopy(rows, 0, sorted, 0, count);
    Arrays.sort(sorted, 0, count);
    long low = 0;
    long high = 0;
    for (int i = 0; i < count; i++) {
      high = (high << Byte.SIZE) | (low >>> (Long.SIZE - Byte.SIZE));
      low = (low << Byte.SIZE) | (sorted[i] + 1);
    }
    if (known.size() > PROOF.mostRemembered()) {
      known.clear();
    }
    return known.computeIfAbsent(new Key(low, high), key -> test(count));
  }

  private boolean test(int count) {
    alongX.clear();
    alongY.clear();
    long slack = sheet.area();
    boolean mirrored = sheet.width() == sheet.height();
    for (int i = 0; i < count && slack >= 0; i++) {
      int shape = shapes[sorted[i]];
      alongX.add(problem.width(shape), problem.height(shape), problem.turnable(shape));
      alongY.add(problem.height(shape), problem.width(shape), problem.turnable(shape));
      slack -= problem.area(shape);
      mirrored &= problem.turnable(shape) || problem.width(shape) == problem.height(shape);
    }
    return slack >= 0
        && alongX.mayFit(slack, PROOF.nodesForASet())
        && (mirrored || alongY.mayFit(slack, PROOF.nodesForASet()));
  }

  private boolean holds(int outer, int inner) {
    for (int way = inner; way <= lastWay(inner); way++) {
      if (problem.width(way) <= problem.width(outer)
          && problem.height(way) <= problem.height(outer)) {
        return true;
      }
    }
    return false;
  }

  private int lastWay(int shape) {
    return problem.turnable(shape) ? Problem.turned(shape) : shape;
  }
}
