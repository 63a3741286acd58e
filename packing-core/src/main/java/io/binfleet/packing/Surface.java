package io.binfleet.packing;

import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.number.Decimals;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Sheet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a bin inside its trim, with its defects. Places are measured from its own corner. */
final class Surface {
  private final BinType bin;
  private final Trim trim;
  private final BigDecimal kerf;
  private final double maxOffCentre;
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
    maxOffCentre =
        Objects.requireNonNullElse(instance.maxOffCentre(), BigDecimal.ONE).doubleValue();
    BigDecimal inside = bin.width().subtract(trim.left()).subtract(trim.right());
    width = bin.endless() ? enough(instance) : bin.roll() ? inside.min(enough(instance)) : inside;
    height = bin.height().subtract(trim.bottom()).subtract(trim.top());
    for (Defect defect : bin.defects()) {
      BigDecimal x = defect.x().subtract(trim.left());
      BigDecimal y = defect.y().subtract(trim.bottom());
      Edges part =
          new Edges(
              x.max(BigDecimal.ZERO),
              y.max(BigDecimal.ZERO),
              x.add(defect.width()).min(width),
              y.add(defect.height()).min(height));
      if (part.left().compareTo(part.right()) < 0 && part.bottom().compareTo(part.top()) < 0) {
        defects.add(part);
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

  /** What must be whole numbers on the grid. A roll's length is rounded down to it. */
  List<BigDecimal> lengths() {
    Stream<BigDecimal> sides = bin.roll() ? Stream.of(height) : Stream.of(width, height);
    return Stream.concat(sides.map(kerf::add), defectsForPieces().flatMap(Edges::all)).toList();
  }

  /** How far the trims move the centre, twice. An item can only be centred on a grid with these. */
  List<BigDecimal> shifts() {
    return List.of(
        trim.right().subtract(trim.left()).abs(), trim.top().subtract(trim.bottom()).abs());
  }

  /** What a piece of a roll is longer than its steps on the grid. It may be below 0. */
  BigDecimal margin() {
    return trim.left().add(trim.right()).subtract(kerf);
  }

  /** Where the last defect ends. */
  BigDecimal flawed() {
    return bin.defects().stream()
        .map(defect -> defect.x().add(defect.width()))
        .reduce(BigDecimal.ZERO, BigDecimal::max);
  }

  /** On a grid whose unit divides its {@link #lengths}. The cost of a roll is without its steps. */
  Sheet sheet(BigDecimal unit, long cost, long costAStep, int stock, long massLimit) {
    ToIntFunction<BigDecimal> steps = length -> (int) Decimals.units(length, unit);
    int across =
        steps.applyAsInt(width.add(kerf).min(unit.multiply(BigDecimal.valueOf(Problem.MAX_SIDE))));
    int up = steps.applyAsInt(height.add(kerf));
    double step = unit.doubleValue();
    Sheet.Frame frame =
        new Sheet.Frame(
            (across + trim.right().subtract(trim.left()).doubleValue() / step) / 2,
            (up + trim.top().subtract(trim.bottom()).doubleValue() / step) / 2,
            across + margin().doubleValue() / step,
            bin.height().doubleValue() / step,
            maxOffCentre);
    return new Sheet(
        across,
        up,
        cost + costAStep * across,
        stock,
        massLimit,
        frame,
        defectsForPieces().map(defect -> defect.in(steps)).toList(),
        bin.roll(),
        costAStep);
  }

  /** Of a roll: room for all items in a row behind the last defect, and as much to centre them. */
  private BigDecimal enough(Instance instance) {
    BigDecimal row =
        instance.items().stream()
            .map(
                item ->
                    item.width()
                        .max(item.height())
                        .add(kerf)
                        .multiply(BigDecimal.valueOf(item.quantity())))
            .reduce(flawed().add(trim.left()).add(trim.right()), BigDecimal::add);
    return row.add(row);
  }

  /** As {@link Sheet#defects} has them. */
  private Stream<Edges> defectsForPieces() {
    return defects.stream()
        .map(d -> new Edges(d.left().add(kerf), d.bottom().add(kerf), d.right(), d.top()));
  }
}
