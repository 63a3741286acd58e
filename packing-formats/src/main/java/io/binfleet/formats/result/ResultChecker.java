package io.binfleet.formats.result;

import io.binfleet.packing.Instance;
import io.binfleet.packing.LayoutChecker;
import io.binfleet.packing.Measures;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Checks that a result's layouts are valid, and that its figures are those of its layouts. */
public final class ResultChecker {
  private static final double TOLERANCE = 1e-6;

  private ResultChecker() {}

  /** What is wrong; empty if nothing is. */
  public static List<String> faults(Instance instance, Result result) {
    if (!result.status().counts() && result.bins().isEmpty()) {
      return List.of();
    }
    List<String> faults =
        new ArrayList<>(LayoutChecker.faults(instance, result.bins(), result.unplaced()));
    if (faults.isEmpty()) {
      Measures measures = Measures.of(instance, result.bins());
      if (!agree(measures, result.binsUsed(), result.cg(), result.centroidOffset())
          || measures.cost().compareTo(result.cost()) != 0
          || !sawingAgrees(measures, result)) {
        faults.add("the figures are not those of the layouts, which have " + measures);
      }
      if (result.status().counts()
          && result.unplaced().isEmpty() != (result.status() == Status.SOLVED)) {
        faults.add("the status disagrees with the unplaced items");
      }
      if (result.unplaced().isEmpty() && !boundHolds(instance, result)) {
        faults.add("the lower bound of " + result.lowerBound() + " disagrees with the packing");
      }
      BigDecimal least = result.costBound();
      if (result.unplaced().isEmpty() && least != null && !costBoundHolds(least, result)) {
        faults.add("the cost bound of " + least.toPlainString() + " disagrees with the packing");
      }
    }
    for (Result.TradeOff other :
        Objects.requireNonNullElse(result.front(), List.<Result.TradeOff>of())) {
      List<String> inFront = LayoutChecker.faults(instance, other.bins(), result.unplaced());
      inFront.forEach(fault -> faults.add("in the front, " + fault));
      if (inFront.isEmpty()
          && !agree(
              Measures.of(instance, other.bins()),
              other.binsUsed(),
              other.cg(),
              other.centroidOffset())) {
        faults.add("in the front, the figures are not those of the layouts");
      }
    }
    return faults;
  }

  private static boolean boundHolds(Instance instance, Result result) {
    return result.lowerBound() <= result.binsUsed()
        && (instance.bins().size() > 1
            || result.optimal() == (result.lowerBound() == result.binsUsed()));
  }

  private static boolean costBoundHolds(BigDecimal least, Result result) {
    int order = least.compareTo(result.cost());
    return order == 0 || (order < 0 && !result.optimal());
  }

  /** A result of an older release has none of these figures. */
  private static boolean sawingAgrees(Measures measures, Result result) {
    return (result.waste() == null || Math.abs(result.waste() - measures.waste()) <= TOLERANCE)
        && (result.cutCount() == null || result.cutCount() == measures.cutCount())
        && (result.cutLength() == null || result.cutLength().compareTo(measures.cutLength()) == 0)
        && (result.stages() == null || result.stages() == measures.stages());
  }

  private static boolean agree(Measures measures, int bins, double cg, double centroidOffset) {
    return measures.bins() == bins
        && Math.abs(measures.cg() - cg) <= TOLERANCE * (1 + measures.cg())
        && Math.abs(measures.centroidOffset() - centroidOffset) <= TOLERANCE;
  }
}
