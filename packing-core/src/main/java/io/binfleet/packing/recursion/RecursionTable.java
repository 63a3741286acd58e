package io.binfleet.packing.recursion;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What each rectangle within a bin can be worth under guillotine cuts and the limit on stages, at
 * some prices. It knows nothing of quantities, weight or defects.
 */
public final class RecursionTable {
  static final int LINES_BETWEEN_CLOCKS = 16;

  /**
   * A higher limit counts as none: each stage takes a layer of lines, and further ones add little.
   */
  private static final int MOST_STAGES = 4;

  /** No sum of two values overflows. */
  private static final double MOST_WORTH = 1 << 29;

  private final Staging staging;
  private final Ruler[] rulers = new Ruler[2];
  private final List<Tile> tiles = new ArrayList<>();
  private final Lines lines;
  private final int stages;
  private final int kinds;

  /** What a 1 in the lines is worth. */
  private final long unit;

  /** Of the pieces that are thinner than a ruler's unit, and so are in no line. */
  private final double dust;

  private RecursionTable(
      Problem problem,
      Sheet sheet,
      long[] prices,
      int mostPoints,
      Ruler.Purpose purpose,
      BooleanSupplier stop) {
    staging = problem.staging();
    kinds = prices.length;
    int[] shapes =
        IntStream.range(0, 2 * kinds)
            .filter(shape -> shape % 2 == 0 || problem.turnable(shape))
            .filter(shape -> prices[Problem.kindOf(shape)] > 0 && problem.fits(shape, sheet))
            .filter(shape -> problem.mass(shape) <= sheet.massLimit())
            .toArray();
    Ruler xs =
        Ruler.of(
            sheet.width(),
            Arrays.stream(shapes).map(problem::width).toArray(),
            mostPoints,
            purpose);
    Ruler ys =
        Ruler.of(
            sheet.height(),
            Arrays.stream(shapes).map(problem::height).toArray(),
            mostPoints,
            purpose);
    rulers[Bin.X] = xs;
    rulers[Bin.Y] = ys;
    IntToDoubleFunction area =
        shape -> (double) xs.units(problem.width(shape)) * ys.units(problem.height(shape));
    dust =
        Arrays.stream(shapes)
            .filter(shape -> area.applyAsDouble(shape) == 0)
            .map(Problem::kindOf)
            .distinct()
            .mapToDouble(kind -> (double) prices[kind] * problem.quantity(kind))
            .sum();
    int[] seen = Arrays.stream(shapes).filter(shape -> area.applyAsDouble(shape) > 0).toArray();
    double densest =
        Arrays.stream(seen)
            .mapToDouble(shape -> prices[Problem.kindOf(shape)] / area.applyAsDouble(shape))
            .max()
            .orElse(0);
    unit = 1 + (long) (densest * xs.at(xs.size() - 1) * ys.at(ys.size() - 1) / MOST_WORTH);
    for (int shape : seen) {
      int kind = Problem.kindOf(shape);
      tiles.add(
          new Tile(
              kind,
              xs.pointFor(problem.width(shape)),
              ys.pointFor(problem.height(shape)),
              (int) ((prices[kind] + unit - 1) / unit)));
    }
    boolean staged = staging.most() <= MOST_STAGES;
    stages = staged ? staging.most() : Staging.UNLIMITED;
    lines =
        staged ? new StagedLines(rulers, tiles, stages, stop) : new FreeLines(rulers, tiles, stop);
  }

  /**
   * Empty if it was stopped.
   *
   * @param prices by kind
   * @param mostPoints along each side. The work grows with about their cube
   */
  public static Optional<RecursionTable> of(
      Problem problem,
      Sheet sheet,
      long[] prices,
      int mostPoints,
      Ruler.Purpose purpose,
      BooleanSupplier stop) {
    RecursionTable table = new RecursionTable(problem, sheet, prices, mostPoints, purpose, stop);
    table.most();
    return stop.getAsBoolean() ? Optional.empty() : Optional.of(table);
  }

  /** Of the whole bin. */
  public double most() {
    int most = 0;
    for (int axis : firstAxes()) {
      int[] line = lines.line(axis, stages, rulers[1 - axis].size() - 1);
      most = Math.max(most, line[line.length - 1]);
    }
    return (double) most * unit + dust;
  }

  /** Whether more points would change nothing. */
  public boolean exact() {
    return rulers[Bin.X].exact() && rulers[Bin.Y].exact();
  }

  /** About the arithmetic operations so far. */
  public long work() {
    return lines.work();
  }

  public Ruler ruler(int axis) {
    return rulers[axis];
  }

  /** The price that a 1 in a {@link #line} stands for. */
  public long unit() {
    return unit;
  }

  /**
   * For each point along an axis, the most that a rectangle holds which reaches that point, and is
   * so wide across the axis. The first of its stages divides the axis.
   */
  public int[] line(int axis, int stagesLeft, int across) {
    return lines.line(axis, stagesLeft, rulers[1 - axis].pointWithin(across));
  }

  /** One entry of a {@link #line}. */
  public int worth(int axis, int stagesLeft, int along, int across) {
    return line(axis, stagesLeft, across)[rulers[axis].pointWithin(along)];
  }

  /**
   * The pieces, by kind, of the best layout and of the best with each shape in a corner, if they
   * are worth more than a price.
   */
  public List<int[]> layoutsAbove(double price) {
    Tracer tracer = new Tracer(lines, rulers, tiles, kinds);
    List<int[]> layouts = new ArrayList<>();
    for (int axis : firstAxes()) {
      layouts.addAll(tracer.above(axis, stages, (price - dust) / unit));
    }
    return layouts;
  }

  private int[] firstAxes() {
    return IntStream.of(Bin.X, Bin.Y).filter(staging::mayStart).toArray();
  }
}
