package io.binfleet.packing.centring;

import static io.binfleet.packing.centring.CentringTuning.CENTRING;

import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.Stages;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Centres a load by putting its strips in another order. That moves pieces along one axis only, so
 * each axis is settled alone, and the cuts stay as they were. Pieces that no cut parts move as one.
 */
final class Reorderer {
  /** A place between two others is a whole number of such parts of the way, to round exactly. */
  private static final int PARTS = 1 << 20;

  private final Problem problem;
  private final Load load;
  private final Sheet sheet;
  private final List<Rect> boxes;
  private final Rng rng;
  private final double weight;

  /** By piece, its place along the axis with all pushed to the start, and with all to the end. */
  private final int[] earliest;

  private final int[] latest;

  /** Some pieces, and the strips into which cuts across an axis part them, if any do. */
  private record Group(Rect hull, Ints pieces, int axis, List<Group> strips) {}

  private Reorderer(Problem problem, Load load) {
    this.problem = problem;
    this.load = load;
    sheet = problem.sheetOf(load);
    boxes = Rect.of(problem, load);
    rng = new Rng(load.hashCode());
    weight = IntStream.range(0, load.size()).mapToDouble(i -> problem.weight(load.shape(i))).sum();
    earliest = new int[load.size()];
    latest = new int[load.size()];
  }

  /** The load within the limit; empty if no order was found. The result depends on nothing else. */
  static Optional<Load> centred(Problem problem, Load load) {
    Reorderer reorderer = new Reorderer(problem, load);
    return IntStream.of(Bin.X, Bin.Y)
        .filter(problem.staging()::mayStart)
        .mapToObj(reorderer::startingWith)
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<Load> startingWith(int firstAxis) {
    Group all = group(IntStream.range(0, load.size()).toArray(), firstAxis, false);
    return places(all, Bin.X)
        .flatMap(xs -> places(all, Bin.Y).map(ys -> placed(xs, ys)))
        .filter(this::valid);
  }

  /** With {@code uncut}, no cut the other way goes through these pieces. */
  private Group group(int[] pieces, int axis, boolean uncut) {
    int[] sorted = Sorting.by(pieces, i -> boxes.get(i).low(axis));
    List<int[]> strips = new ArrayList<>();
    for (int from = 0, to; from < sorted.length; from = to) {
      int reach = boxes.get(sorted[from]).high(axis);
      for (to = from + 1; to < sorted.length && boxes.get(sorted[to]).low(axis) < reach; to++) {
        reach = Math.max(reach, boxes.get(sorted[to]).high(axis));
      }
      strips.add(Arrays.copyOfRange(sorted, from, to));
    }
    Ints own = new Ints();
    List<Group> inner = new ArrayList<>();
    if (pieces.length == 1 || (uncut && strips.size() == 1)) {
      Arrays.stream(pieces).forEach(own::add);
    } else {
      strips.forEach(strip -> inner.add(group(strip, 1 - axis, true)));
    }
    Rect hull = Arrays.stream(pieces).mapToObj(boxes::get).reduce(Rect::hull).orElseThrow();
    return new Group(hull, own, axis, inner);
  }

  /** Draws orders until the room to slide in lets the centre of gravity come within the limit. */
  private Optional<int[]> places(Group all, int axis) {
    Sheet.Frame frame = sheet.frame();
    double centre = axis == Bin.X ? frame.centreX() : frame.centreY();
    double limit = frame.maxOffCentre() * (axis == Bin.X ? frame.width() : frame.height());
    for (int draw = 0; draw < Math.min(CENTRING.mostOrders(), load.size() * load.size()); draw++) {
      shuffle(all, axis, 0, sheet.outline().length(axis) - all.hull().length(axis));
      double least = centreOf(earliest, axis);
      double most = centreOf(latest, axis);
      long part = Math.round(PARTS * Math.max(0, Math.min(1, (centre - least) / (most - least))));
      int[] places = new int[load.size()];
      Arrays.setAll(
          places,
          i -> earliest[i] + (int) (((latest[i] - earliest[i]) * part + PARTS / 2) / PARTS));
      if (Math.abs(centreOf(places, axis) - centre) <= limit) {
        return Optional.of(places);
      }
    }
    return Optional.empty();
  }

  /** Gives a group's pieces new places, where the group has so much slack after its start. */
  private void shuffle(Group group, int axis, int start, int slack) {
    Rect hull = group.hull();
    boolean mirrored = rng.chance(0.5);
    for (int at = 0; at < group.pieces().size(); at++) {
      int i = group.pieces().get(at);
      Rect box = boxes.get(i);
      earliest[i] =
          start + (mirrored ? hull.high(axis) - box.high(axis) : box.low(axis) - hull.low(axis));
      latest[i] = earliest[i] + slack;
    }
    List<Group> strips = group.strips();
    int room = hull.length(axis) + slack;
    int taken = 0;
    for (int i = 0; i < strips.size(); i++) {
      taken += strips.get(i).hull().length(axis);
      Collections.swap(strips, i, rng.below(i + 1));
    }
    int next = start;
    for (Group strip : strips) {
      int length = strip.hull().length(axis);
      shuffle(strip, axis, next, room - (group.axis() == axis ? taken : length));
      next += group.axis() == axis ? length : 0;
    }
  }

  private double centreOf(int[] places, int axis) {
    double moment = 0;
    for (int i = 0; i < places.length; i++) {
      moment += problem.weight(load.shape(i)) * (places[i] + boxes.get(i).length(axis) / 2.0);
    }
    return moment / weight;
  }

  private Load placed(int[] xs, int[] ys) {
    Load.Builder placed = new Load.Builder(problem, load);
    IntStream.range(0, xs.length).forEach(i -> placed.add(load.shape(i), xs[i], ys[i]));
    return placed.build();
  }

  private boolean valid(Load placed) {
    return Imbalance.EXCESS.of(problem, placed) == 0
        && placed.missesDefects(problem)
        && (!problem.staging().limited() || Stages.of(problem, placed) <= problem.staging().most());
  }
}
