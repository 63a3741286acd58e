package io.binfleet.packing.balance;

import static io.binfleet.packing.balance.BalanceTuning.BALANCING;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.Guillotine;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.problem.Sums;

/** Measures a bin, and slides its items to where they balance it best. */
final class Slider {

  private final Problem problem;
  private final Imbalance measure;
  private final Guillotine guillotine;
  private double first;
  private double second;
  private double weight;

  Slider(Problem problem, Imbalance measure) {
    this.problem = problem;
    guillotine = new Guillotine(problem);
    this.measure = measure;
  }

  double measure(Bin bin) {
    first = 0;
    second = 0;
    weight = 0;
    for (int item = 0; item < bin.size(); item++) {
      count(bin, item, 1);
      weight += problem.weight(bin.shape(item));
    }
    return measure.value(first, second, weight, bin.sheet());
  }

  /** Gives each item in turn, from a random one on, its best place along each axis. */
  void settle(Bin bin, Rng rng) {
    measure(bin);
    int start = rng.below(bin.size());
    boolean moved = true;
    for (int pass = 0; pass < BALANCING.passes() && moved; pass++) {
      moved = false;
      for (int i = 0; i < Math.min(bin.size(), BALANCING.mostSlid()); i++) {
        int item = (start + i) % bin.size();
        moved |= slide(bin, item, Bin.X);
        moved |= slide(bin, item, Bin.Y);
      }
    }
    assert addsUp(bin) : "the running moments of a bin are not those of its items";
  }

  /** Slides the items towards the centre, those in front first, so that the others can follow. */
  void lean(Bin bin) {
    for (int turn = 0; turn < 2 * BALANCING.passes() && measure(bin) > 0; turn++) {
      int axis = turn % 2;
      boolean forward = (axis == Bin.X ? first : second) < 0;
      for (int item :
          Sorting.ascending(bin.size(), i -> forward ? -bin.high(i, axis) : bin.low(i, axis))) {
        slide(bin, item, axis);
      }
    }
  }

  /** Moves an item unless that would spoil the guillotine cuts. */
  boolean shift(Bin bin, int item, int axis, int by) {
    if (by == 0) {
      return false;
    }
    bin.shift(item, axis, by);
    boolean allowed = !problem.has(Rule.GUILLOTINE) || guillotine.allows(bin, item);
    if (!allowed) {
      bin.shift(item, axis, -by);
    }
    return allowed;
  }

  private boolean slide(Bin bin, int item, int axis) {
    int least = -bin.clearance(item, axis, false);
    int most = bin.clearance(item, axis, true);
    if (least == most) {
      return false;
    }
    count(bin, item, -1);
    double own = problem.weight(bin.shape(item));
    double along = offCentre(bin, item, axis);
    double across = offCentre(bin, item, 1 - axis);
    // Where the item alone would cancel the rest; cg also jumps as it crosses the middle.
    double ideal = -(axis == Bin.X ? first : second) / own;
    if (measure == Imbalance.CG) {
      ideal =
          Math.sqrt(Math.max(0, first * first / (own * own) - across * across))
              * (axis == Bin.X ? -Math.signum(first) : along < 0 ? -1 : 1);
    }
    int best = 0;
    double lowest = valueAt(bin, own, axis, along, across) * (1 - 1e-12);
    for (int candidate = 0; candidate < 4; candidate++) {
      double wish =
          switch (candidate) {
            case 0 -> Math.rint(ideal - along);
            case 1 -> Math.ceil(-along) - 1;
            case 2 -> least;
            default -> most;
          };
      int by = (int) Math.max(least, Math.min(most, wish));
      double value = valueAt(bin, own, axis, along + by, across);
      if (value < lowest) {
        lowest = value;
        best = by;
      }
    }
    boolean moved = shift(bin, item, axis, best);
    count(bin, item, 1);
    return moved;
  }

  private double valueAt(Bin bin, double own, int axis, double along, double across) {
    double dx = axis == Bin.X ? along : across;
    double dy = axis == Bin.X ? across : along;
    return measure.value(
        first + own * measure.first(dx, dy),
        second + own * measure.second(dy),
        weight,
        bin.sheet());
  }

  private void count(Bin bin, int item, int sign) {
    double own = sign * problem.weight(bin.shape(item));
    double dy = offCentre(bin, item, Bin.Y);
    first += own * measure.first(offCentre(bin, item, Bin.X), dy);
    second += own * measure.second(dy);
  }

  private static double offCentre(Bin bin, int item, int axis) {
    Sheet.Frame frame = bin.sheet().frame();
    return ((double) bin.low(item, axis) + bin.high(item, axis)) / 2
        - (axis == Bin.X ? frame.centreX() : frame.centreY());
  }

  /** It changes nothing, so that a seed gives the same layouts with and without assertions. */
  private boolean addsUp(Bin bin) {
    Slider fresh = new Slider(problem, measure);
    fresh.measure(bin);
    double terms = weight * bin.sheet().frame().diagonal();
    return Sums.agree(first, fresh.first, terms) && Sums.agree(second, fresh.second, terms);
  }
}
