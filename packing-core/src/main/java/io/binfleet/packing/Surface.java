package io.binfleet.packing;

import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.number.Decimals;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Sheet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a bin inside its trim, with its defects. Places are measured from its own corner. */
final class Surface {
  private final BinType bin;
  private final Trim trim;
  private final BigDecimal kerf;
  private final BigDecimal width;
  private final BigDecimal height;
  private final List<Edges> defects = new ArrayList<>();

  /** A size that fits between the defects. */
  record Room(BigDecimal width, BigDecimal height) {}

  private record Edges(BigDecimal left, BigDecimal bottom, BigDecimal right, BigDecimal top) {
    Stream<BigDecimal> all() {
      return Stream.of(left, bottom, right, top);
    }

    Rect in(ToIntFunction<BigDecimal> steps) {
      return new Rect(
          steps.applyAsInt(left),
          steps.applyAsInt(bottom),
          steps.applyAsInt(right),
          steps.applyAsInt(top));
    }
  }

  Surface(Instance instance, BinType bin) {
    this.bin = bin;
    trim = instance.trimOf(bin);
    kerf = instance.kerf();
    width = bin.width().subtract(trim.left()).subtract(trim.right());
    height = bin.height().subtract(trim.bottom()).subtract(trim.top());
    for (Defect defect : bin.defects()) {
      BigDecimal x = defect.x().subtract(trim.left());
      BigDecimal y = defect.y().subtract(trim.bottom());
      Edges inside =
          new Edges(
              x.max(BigDecimal.ZERO),
              y.max(BigDecimal.ZERO),
              x.add(defect.width()).min(width),
              y.add(defect.height()).min(height));
      if (inside.left().compareTo(inside.right()) < 0
          && inside.bottom().compareTo(inside.top()) < 0) {
        defects.add(inside);
      }
    }
  }

  /** All of it, as if it had no defects. */
  Room whole() {
    return new Room(width, height);
  }

  /** The sizes of the rectangles that have no defect and cannot grow. */
  List<Room> clean() {
    if (defects.isEmpty()) {
      return List.of(whole());
    }
    // Free space depends only on the order of the edges, so their ranks stand for them.
    TreeSet<BigDecimal> distinct = new TreeSet<>(List.of(BigDecimal.ZERO, width, height));
    defects.stream().flatMap(Edges::all).forEach(distinct::add);
    List<BigDecimal> edges = List.copyOf(distinct);
    ToIntFunction<BigDecimal> rank = edge -> Collections.binarySearch(edges, edge);
    FreeSpace free = new FreeSpace(1, 1);
    free.reset(
        new Rect(0, 0, rank.applyAsInt(width), rank.applyAsInt(height)),
        defects.stream().map(defect -> defect.in(rank)).toList());
    return IntStream.range(0, free.count())
        .mapToObj(
            i ->
                new Room(
                    edges.get(free.right(i)).subtract(edges.get(free.left(i))),
                    edges.get(free.top(i)).subtract(edges.get(free.bottom(i)))))
        .toList();
  }

  /** What must be whole numbers on the grid. */
  List<BigDecimal> lengths() {
    return Stream.concat(
            Stream.of(width.add(kerf), height.add(kerf)), defectsForPieces().flatMap(Edges::all))
        .toList();
  }

  /** On a grid whose unit divides its {@link #lengths}. */
  Sheet sheet(BigDecimal unit, long cost, int stock, long massLimit) {
    ToIntFunction<BigDecimal> steps = length -> (int) Decimals.units(length, unit);
    int across = steps.applyAsInt(width.add(kerf));
    int up = steps.applyAsInt(height.add(kerf));
    double step = unit.doubleValue();
    Sheet.Frame frame =
        new Sheet.Frame(
            (across + trim.right().subtract(trim.left()).doubleValue() / step) / 2,
            (up + trim.top().subtract(trim.bottom()).doubleValue() / step) / 2,
            StrictMath.hypot(bin.width().doubleValue(), bin.height().doubleValue()) / step);
    return new Sheet(
        across,
        up,
        cost,
        stock,
        massLimit,
        frame,
        defectsForPieces().map(defect -> defect.in(steps)).toList());
  }

  /** As {@link Sheet#defects} has them. */
  private Stream<Edges> defectsForPieces() {
    return defects.stream()
        .map(d -> new Edges(d.left().add(kerf), d.bottom().add(kerf), d.right(), d.top()));
  }
}
