package io.binfleet.formats.plan;

import io.binfleet.formats.input.Note;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.BinType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Says whether a better plan can exist, in the terms of the order's own question. */
final class Optimality {
  private static final MathContext SHOWN = new MathContext(12, RoundingMode.DOWN);

  private Optimality() {}

  static String of(WorkshopPlan plan) {
    Result result = plan.result();
    if (plan.notes().stream().anyMatch(Note::unmetRule)) {
      return "Not known, since a rule of the file is not kept.";
    }
    if (result.valueBound() != null) {
      String most = result.mostFit() != null ? "No layout holds more" : "No load is worth more";
      return result.optimal()
          ? "Yes. " + most + "."
          : "Not proved. "
              + most
              + " than "
              + (result.mostFit() != null
                  ? result.mostFit().toString()
                  : result.valueBound().toPlainString())
              + ".";
    }
    if (!result.unplaced().isEmpty()) {
      return "Not known, since not everything is placed.";
    }
    return result.optimal()
        ? "Yes. No plan " + better(plan) + "."
        : "Not proved. "
            + (saysNothing(result) ? "" : bound(plan) + " ")
            + (plan.dossier().frozen() > 0
                ? "The frozen " + plan.binWord() + "s may rule a better one out."
                : "A longer time limit may find a better one.");
  }

  /** Free offcuts can bring the bound on the cost down to 0. */
  private static boolean saysNothing(Result result) {
    return result.costBound() != null
        && result.costBound().signum() == 0
        && result.cost().signum() > 0;
  }

  private static String better(WorkshopPlan plan) {
    List<BinType> bins = plan.instance().bins();
    if (bins.size() == 1) {
      return bins.get(0).roll() ? "is shorter" : "uses fewer " + plan.binWord() + "s";
    }
    return WorkshopPlan.priced(plan.instance()) ? "costs less" : "uses less material";
  }

  private static String bound(WorkshopPlan plan) {
    Result result = plan.result();
    List<BinType> bins = plan.instance().bins();
    BigDecimal least = result.costBound();
    if (least == null || result.cost().signum() == 0 || (bins.size() == 1 && !bins.get(0).roll())) {
      return "No plan uses fewer than "
          + WorkshopPlan.counted(result.lowerBound(), plan.binWord())
          + ".";
    }
    if (bins.size() == 1) {
      return "No plan is shorter than "
          + plan.notation().length(least.divide(bins.get(0).cost(), SHOWN))
          + ".";
    }
    return WorkshopPlan.priced(plan.instance())
        ? "No plan costs less than "
            + plan.notation().money(least.setScale(2, RoundingMode.DOWN))
            + "."
        : String.format(
            Locale.ROOT,
            "No plan saves more than %.1f%% of the material.",
            Math.ceil(1000 * (1 - least.doubleValue() / result.cost().doubleValue())) / 10);
  }
}
