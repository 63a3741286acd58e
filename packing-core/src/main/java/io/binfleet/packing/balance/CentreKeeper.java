package io.binfleet.packing.balance;

import static io.binfleet.packing.balance.BalanceTuning.BALANCING;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.Stages;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;

/** Changes to one bin that bring its centre of gravity nearer to the limit, or may lead there. */
public final class CentreKeeper {

  private final Problem problem;
  private final Bin trial;
  private final Bin mirrored;
  private final Rng rng;
  private final Slider slider;

  public CentreKeeper(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    trial = new Bin(problem);
    mirrored = new Bin(problem);
    slider = new Slider(problem, Imbalance.EXCESS);
  }

  /** 0 if the load keeps the limit. */
  public double excess(Bin bin) {
    return slider.measure(bin);
  }

  /** Slides the items as far as the limit asks. */
  public void slide(Bin bin) {
    slider.lean(bin);
  }

  /**
   * Whether {@link #slide} would bring the load within the limit, perhaps after a few mirrors. It
   * keeps the mirrors but does not slide, since that would break up the bin's free space.
   */
  public boolean level(Bin bin) {
    double least = excessIfSlid(bin);
    for (int tries = Math.min(BALANCING.mostMirrors(), 2 * (bin.size() - 1));
        tries > 0 && least > 0;
        tries--) {
      mirrored.copyFrom(bin);
      double excess = mirror(mirrored) ? excessIfSlid(mirrored) : least;
      if (excess < least) {
        least = excess;
        bin.copyFrom(mirrored);
      }
    }
    return least == 0;
  }

  private double excessIfSlid(Bin bin) {
    if (excess(bin) == 0) {
      return 0;
    }
    trial.copyFrom(bin);
    slide(trial);
    return excess(trial);
  }

  /**
   * Mirrors the smallest block round two items that no other crosses. False if that breaks a rule.
   */
  public boolean mirror(Bin bin) {
    Rect block = bin.box(rng.below(bin.size())).hull(bin.box(rng.below(bin.size())));
    for (int item = 0; item < bin.size(); item++) {
      Rect box = bin.box(item);
      if (block.overlaps(box) && !block.hull(box).equals(block)) {
        block = block.hull(box);
        item = -1;
      }
    }
    int axis = rng.below(2);
    for (int item = 0; item < bin.size(); item++) {
      if (block.overlaps(bin.box(item))) {
        bin.shift(
            item,
            axis,
            block.low(axis) + block.high(axis) - bin.low(item, axis) - bin.high(item, axis));
      }
    }
    return bin.clean()
        && (!problem.has(Rule.GUILLOTINE)
            || Stages.of(problem, bin.toLoad()) <= Math.min(problem.staging().most(), bin.size()));
  }
}
