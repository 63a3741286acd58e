package io.binfleet.packing.balance;

import static io.binfleet.packing.balance.BalanceTuning.BALANCING;

import io.binfleet.packing.anneal.Refinement;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.geometry.Guillotine;
import io.binfleet.packing.geometry.OpenBins;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sorting;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors, pushes and re-places items within a bin, or trades them between two, and settles them.
 */
public final class Balancer implements Refinement {

  private final Problem problem;
  private final Rng rng;
  private final Slider slider;

  /** Watches a limit that the loads keep already. */
  private final @Nullable Slider limit;

  private final Guillotine guillotine;
  private final Ints loose = new Ints();

  /** For one thread. */
  public Balancer(Problem problem, Imbalance measure, Rng rng) {
    this.problem = problem;
    guillotine = new Guillotine(problem);
    this.rng = rng;
    slider = new Slider(problem, measure);
    limit =
        problem.has(Rule.OFF_CENTRE) && measure != Imbalance.EXCESS
            ? new Slider(problem, Imbalance.EXCESS)
            : null;
  }

  @Override
  public double cost(Bin bin) {
    return slider.measure(bin);
  }

  @Override
  public double temperature() {
    return BALANCING.temperature();
  }

  @Override
  public int keptTogetherFrom() {
    return 4;
  }

  @Override
  public boolean move(OpenBins bins) {
    int one = rng.below(bins.size());
    int rival = rng.below(bins.size());
    return move(bins, cost(bins.bin(rival)) > cost(bins.bin(one)) ? rival : one);
  }

  /** A move that changes this open bin, and perhaps one other. */
  public boolean move(OpenBins bins, int index) {
    Bin bin = bins.touch(index);
    int choice = rng.below(10);
    Bin other =
        choice < 6 && !problem.has(Rule.TOGETHER) ? bins.touch(rng.below(bins.size())) : bin;
    if (choice == 8) {
      mirror(bin);
      if (!bin.clean() || !guillotine.withinStages(bin)) {
        return false;
      }
    } else if (choice == 9
        && (!problem.staging().limited() || bin.size() <= BALANCING.mostPushedInStages())) {
      push(bin);
    } else if (!replace(bin, other)) {
      return false;
    }
    slider.settle(bin, rng);
    if (!other.equals(bin)) {
      slider.settle(other, rng);
    }
    return limit == null || limit.measure(bin) + limit.measure(other) == 0;
  }

  /** Mirrors a strip that edge-to-edge cuts set apart, along or across itself. */
  private void mirror(Bin bin) {
    int axis = rng.below(2);
    int low = bin.low(rng.below(bin.size()), axis);
    int high = Math.max(low + 1, bin.high(rng.below(bin.size()), axis));
    for (int item = 0; item < bin.size(); item++) {
      if (bin.low(item, axis) < high
          && low < bin.high(item, axis)
          && (bin.low(item, axis) < low || bin.high(item, axis) > high)) {
        low = Math.min(low, bin.low(item, axis));
        high = Math.max(high, bin.high(item, axis));
        item = -1;
      }
    }
    int flipped = rng.below(2);
    int span = flipped == axis ? low + high : bin.length(flipped);
    for (int item = 0; item < bin.size(); item++) {
      if (bin.low(item, axis) >= low && bin.high(item, axis) <= high) {
        bin.shift(item, flipped, span - bin.high(item, flipped) - bin.low(item, flipped));
      }
    }
  }

  /** Moves the whole load one way, each item as far as it can follow. */
  private void push(Bin bin) {
    int axis = rng.below(2);
    boolean forward = rng.chance(0.5);
    int distance = 1 + (int) (bin.length(axis) * rng.unit() * rng.unit() * rng.unit());
    for (int item :
        Sorting.ascending(bin.size(), i -> forward ? -bin.high(i, axis) : bin.low(i, axis))) {
      slider.shift(
          bin,
          item,
          axis,
          (forward ? 1 : -1) * Math.min(distance, bin.clearance(item, axis, forward)));
    }
  }

  /** Takes a few items out of the two bins, which may be one, and drops them back at random. */
  private boolean replace(Bin bin, Bin other) {
    loose.clear();
    takeOut(bin, rng.between(1, BALANCING.mostMoved()));
    if (!other.equals(bin)) {
      takeOut(other, rng.between(0, BALANCING.mostMoved()));
    }
    while (!loose.isEmpty()) {
      int largest = 0;
      for (int i = 1; i < loose.size(); i++) {
        largest = problem.area(loose.get(i)) > problem.area(loose.get(largest)) ? i : largest;
      }
      int shape = loose.take(largest);
      boolean homeFirst = rng.chance(0.5);
      if (!drop(homeFirst ? bin : other, shape) && !drop(homeFirst ? other : bin, shape)) {
        return false;
      }
    }
    return bin.size() > 0 && other.size() > 0;
  }

  private void takeOut(Bin bin, int count) {
    for (int left = Math.min(count, bin.size()); left > 0; left--) {
      loose.add(bin.remove(rng.below(bin.size())));
    }
  }

  /** Into a random corner of a random free rectangle that fits. */
  private boolean drop(Bin bin, int given) {
    if (!bin.mayTake(given)) {
      return false;
    }
    FreeSpace free = bin.free();
    int start = rng.below(2 * free.count());
    for (int i = 0; i < 2 * free.count(); i++) {
      int choice = (start + i) % (2 * free.count());
      int rect = choice / 2;
      int shape = choice % 2 == 1 && problem.turnable(given) ? Problem.turned(given) : given;
      int spareX = free.width(rect) - problem.width(shape);
      int spareY = free.height(rect) - problem.height(shape);
      if (spareX < 0 || spareY < 0) {
        continue;
      }
      int x = free.left(rect) + spareX * rng.below(2);
      int y = free.bottom(rect) + spareY * rng.below(2);
      if (!problem.has(Rule.GUILLOTINE) || guillotine.allows(bin, shape, x, y)) {
        bin.add(shape, x, y);
        return true;
      }
    }
    return false;
  }
}
