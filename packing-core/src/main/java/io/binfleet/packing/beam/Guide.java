package io.binfleet.packing.beam;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.recursion.RecursionTable;
import io.binfleet.packing.recursion.Ruler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What pieces are worth, and what the empty spaces of a sheet may yet hold. */
final class Guide {
  /** Of the table's prices, for the dearest kind. */
  private static final double DEAREST = 1 << 20;

  private final Problem problem;
  private final RecursionTable table;
  private final double[] values;
  private final double[] premiums;
  private final double unit;
  private final Map<Long, int[]> thicknesses = new HashMap<>();
  private long work;

  private Guide(
      Problem problem, RecursionTable table, double[] values, double[] prices, double scale) {
    this.problem = problem;
    this.table = table;
    this.values = values;
    premiums = new double[values.length];
    Arrays.setAll(premiums, kind -> Math.max(0, values[kind] - prices[kind]));
    unit = table.unit() / scale;
  }

  /**
   * Empty if it was stopped.
   *
   * @param values by kind
   * @param prices at most the values. A scarce kind needs a lower one, since a table repeats it
   *     freely
   */
  static Optional<Guide> of(
      Problem problem,
      Sheet sheet,
      double[] values,
      double[] prices,
      int points,
      BooleanSupplier stop) {
    double scale =
        DEAREST / Math.max(Double.MIN_NORMAL * DEAREST, Arrays.stream(prices).max().orElse(0));
    long[] whole =
        Arrays.stream(prices).mapToLong(price -> (long) Math.ceil(price * scale)).toArray();
    // A region between defects is chosen for what it holds, so there the table must not flatter.
    Ruler.Purpose purpose = sheet.defects().isEmpty() ? Ruler.Purpose.HOPE : Ruler.Purpose.PROMISE;
    return RecursionTable.of(problem, sheet, whole, points, purpose, stop)
        .map(table -> new Guide(problem, table, values, prices, scale));
  }

  /** The lengths along an axis that rows of pieces can have. */
  Ruler ruler(int axis) {
    return table.ruler(axis);
  }

  /**
   * The choices of empty spaces for a rectangle with no defect: one for each way of the first cut.
   */
  List<Space> starts(Rect whole) {
    List<Space> starts = new ArrayList<>();
    for (int axis = Bin.X; axis <= (problem.staging().limited() ? Bin.Y : Bin.X); axis++) {
      Space space = push(whole, axis, problem.staging().most(), null);
      if (space != null && problem.staging().mayStart(axis)) {
        starts.add(space);
      }
    }
    return starts;
  }

  /** The least length along the axis at which a rectangle has the same {@link #hope}. */
  int used(int axis, int stages, int along, int across) {
    if (stages <= 0) {
      return 0;
    }
    int[] line = table.line(axis, stages, across);
    int point = ruler(axis).pointWithin(along);
    while (point > 0 && line[point - 1] == line[point]) {
      point--;
    }
    return ruler(axis).length(point);
  }

  double value(int kind) {
    return values[kind];
  }

  /** What a piece is worth above its price. */
  double premium(int kind) {
    return premiums[kind];
  }

  /** Whether more points would change nothing. */
  boolean exact() {
    return table.exact();
  }

  /** About the arithmetic operations so far. */
  long work() {
    return work + table.work();
  }

  /** Of a rectangle whose first stage divides an axis, by its size along and across that. */
  double hope(int axis, int stages, int along, int across) {
    return stages > 0 ? unit * table.worth(axis, stages, along, across) : 0;
  }

  /** Puts a rectangle on some spaces, unless it is too small for any piece. */
  @Nullable Space push(Rect rect, int axis, int stages, @Nullable Space below) {
    if (stages <= 0
        || rect.length(Bin.X) < problem.leastWidth()
        || rect.length(Bin.Y) < problem.leastHeight()) {
      return below;
    }
    double hope = hope(axis, stages, rect.length(axis), rect.length(1 - axis));
    long key = key(axis, stages, rect.length(axis), rect.length(1 - axis));
    int divided = problem.staging().limited() ? axis : Space.EITHER;
    return below == null
        ? new Space(rect, divided, stages, null, hope, (double) rect.area(), key)
        : new Space(
            rect,
            divided,
            stages,
            below,
            hope + below.hope(),
            rect.area() + below.area(),
            key + below.key());
  }

  /** Equal for rectangles that take the same layouts, and 0 for one that takes none. */
  long key(int axis, int stages, int along, int across) {
    long first = table.ruler(axis).pointWithin(along);
    long second = table.ruler(1 - axis).pointWithin(across);
    if (stages <= 0 || first == 0 || second == 0) {
      return 0;
    }
    long cuts = problem.staging().limited() ? 2L * stages + axis : 0;
    return Rng.mix((first << (20 * axis)) + (second << (20 - 20 * axis)) + (cuts << 40));
  }

  /**
   * The thicknesses that a first strip of a rectangle can use to the full, the most promising
   * first.
   */
  int[] thicknesses(int axis, int stages, int along, int across) {
    return thicknesses.computeIfAbsent(
        key(axis, stages, along, across) + axis, key -> ranked(axis, stages, along, across));
  }

  private int[] ranked(int axis, int stages, int along, int across) {
    Ruler ruler = table.ruler(axis);
    Ints found = new Ints();
    double before = 0;
    for (int point = 1; point <= ruler.pointWithin(along); point++) {
      double strip = hope(1 - axis, stages - 1, across, ruler.length(point));
      if (strip > before) {
        found.add(ruler.length(point));
      }
      before = strip;
    }
    work += 10L * ruler.pointWithin(along) + 100L * found.size();
    return Sorting.by(
        found.toArray(),
        strip ->
            Sorting.falling(
                hope(1 - axis, stages - 1, across, strip)
                    + hope(axis, stages, along - strip, across)));
  }
}
