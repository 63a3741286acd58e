package io.binfleet.formats.result;

import io.binfleet.packing.Instance;
import io.binfleet.packing.LayoutChecker;
import io.binfleet.packing.Measures;
import io.binfleet.packing.Objective;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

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
          || !laterFiguresAgree(measures, result)) {
        faults.add("the figures are not those of the layouts, which have " + measures);
      }
      boolean valued = instance.objective() != Objective.COST;
      if (result.status().counts()
          && (valued || result.unplaced().isEmpty()) != (result.status() == Status.SOLVED)) {
        faults.add("the status disagrees with the unplaced items");
      }
      if (valued) {
        valueFault(measures, result).ifPresent(faults::add);
      } else if (result.unplaced().isEmpty()) {
        boundFault(instance, result).ifPresent(faults::add);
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

  private static Optional<String> valueFault(Measures measures, Result result) {
    BigDecimal value = result.value();
    BigDecimal most = result.valueBound();
    long placed =
        result.bins().stream()
            .mapToLong(layout -> (long) layout.count() * layout.items().size())
            .sum();
    if (value == null
        || value.compareTo(measures.value()) != 0
        || (result.fits() != null && result.fits() != placed)) {
      return Optional.of(
          "the value is not that of the layouts, which have " + measures.value().toPlainString());
    }
    boolean holds =
        most != null
            && most.compareTo(value) >= 0
            && result.optimal() == (most.compareTo(value) == 0);
    return holds
        ? Optional.empty()
        : Optional.of("the value bound of " + most + " disagrees with the packing");
  }

  private static Optional<String> boundFault(Instance instance, Result result) {
    boolean byBins = instance.bins().size() == 1 && !instance.bins().get(0).roll();
    if (result.lowerBound() > result.binsUsed()
        || (byBins && result.optimal() != (result.lowerBound() == result.binsUsed()))) {
      return Optional.of(
          "the lower bound of " + result.lowerBound() + " disagrees with the packing");
    }
    BigDecimal least = result.costBound();
    return least == null || costBoundHolds(least, result)
        ? Optional.empty()
        : Optional.of("the cost bound of " + least.toPlainString() + " disagrees with the packing");
  }

  private static boolean costBoundHolds(BigDecimal least, Result result) {
    int order = least.compareTo(result.cost());
    return order == 0 || (order < 0 && !result.optimal());
  }

  /** A result of an older release has none of these figures. */
  private static boolean laterFiguresAgree(Measures measures, Result result) {
    return (result.waste() == null || Math.abs(result.waste() - measures.waste()) <= TOLERANCE)
        && (result.offCentre() == null
            || Math.abs(result.offCentre() - measures.offCentre()) <= TOLERANCE)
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
