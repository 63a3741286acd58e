package io.binfleet.formats.plan;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.result.Result;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Unplaced;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A plan in a few sentences, for the person who ordered it. */
public final class Overview {
  private Overview() {}

  /** The answer, how good it is, the waste, the sawing and the parts. */
  public static List<String> figures(Plan plan) {
    Result result = plan.result();
    Instance instance = plan.instance();
    List<String> lines =
        new ArrayList<>(result.value() == null ? cost(plan) : List.of(value(plan)));
    lines.add("Waste: " + Plan.waste(plan.layouts()) + ", offcuts included");
    if (instance.guillotine()) {
      lines.add("Sawing: " + plan.sawing(plan.layouts()));
    }
    if (instance.maxOffCentre() != null && result.offCentre() != null) {
      lines.add(
          String.format(
              Locale.ROOT,
              "Off centre: at most %.1f%%, where %s%% is allowed",
              100 * result.offCentre(),
              Decimals.plain(instance.maxOffCentre().movePointRight(2)).toPlainString()));
    }
    long left = result.unplaced().stream().mapToLong(Unplaced::quantity).sum();
    if (result.fits() == null) {
      lines.add(
          "Parts: "
              + (instance.pieces() - left)
              + (left == 0
                  ? ""
                  : " placed, " + left + (result.value() == null ? " LEFT OUT" : " stay behind"))
              + (plan.unit().isEmpty() ? "" : "; sizes in " + plan.unit()));
    }
    return lines;
  }

  /** For each bin type in use: how many, or how long a piece. */
  static List<Legend.Line> toFetch(Plan plan) {
    boolean priced = Plan.priced(plan.instance());
    Map<String, List<Layout>> byType =
        plan.layouts().stream().collect(Collectors.groupingBy(Layout::type));
    List<Legend.Line> lines = new ArrayList<>();
    for (BinType bin : plan.instance().bins()) {
      List<Layout> layouts = byType.getOrDefault(bin.id(), List.of());
      int count = layouts.stream().mapToInt(Layout::count).sum();
      String what =
          bin.roll()
              ? plan.length(length(layouts))
                  + " of a roll "
                  + plan.length(bin.height())
                  + " wide"
                  + (count > 1 ? ", in " + count + " pieces" : "")
              : count + " of " + Plan.size(bin.width(), bin.height());
      String each =
          bin.roll() ? " for each " + (plan.unit().isEmpty() ? "unit" : plan.unit()) : " each";
      if (count > 0) {
        lines.add(
            new Legend.Line(
                what + "  ",
                bin.id().matches("(roll )?[\\d.,x]+") ? "" : bin.id(),
                priced ? "  at " + bin.cost().toPlainString() + each : ""));
      }
    }
    return lines;
  }

  private static List<String> cost(Plan plan) {
    Result result = plan.result();
    List<BinType> bins = plan.instance().bins();
    BigDecimal least = result.costBound();
    boolean open = least != null && least.compareTo(result.cost()) < 0;
    String proof = result.optimal() ? ", proved to be the best possible" : "";
    String amount;
    if (bins.stream().allMatch(BinType::roll)) {
      BigDecimal price = bins.get(0).cost();
      amount =
          "Length: "
              + plan.length(length(plan.layouts()))
              + proof
              + (least != null && open && bins.size() == 1
                  ? " (no plan is shorter than "
                      + plan.length(least.divide(price, MathContext.DECIMAL64))
                      + ")"
                  : "");
    } else {
      amount =
          "Sheets: "
              + result.binsUsed()
              + (result.optimal()
                  ? proof
                  : " (no plan has fewer than " + result.lowerBound() + ")");
    }
    String remark =
        least != null && open ? " (no plan costs less than " + least.toPlainString() + ")" : "";
    return List.of(
        amount,
        "Cost: "
            + result.cost().toPlainString()
            + (Plan.priced(plan.instance())
                ? remark
                : " (the area of the material, as no prices were given)"));
  }

  private static String value(Plan plan) {
    Result result = plan.result();
    if (result.fits() != null) {
      Item item = plan.instance().items().get(0);
      BinType bin = plan.instance().bins().get(0);
      return result.fits()
          + " of "
          + Plan.size(item.width(), item.height())
          + (result.fits() == 1 ? " fits" : " fit")
          + " in "
          + Plan.size(bin.width(), bin.height())
          + (result.optimal()
              ? ", and no layout holds more"
              : "; no layout holds more than " + result.mostFit());
    }
    return "Value: "
        + requireNonNull(result.value()).toPlainString()
        + (result.optimal()
            ? ", proved to be the best possible"
            : " (no load is worth more than "
                + requireNonNull(result.valueBound()).toPlainString()
                + ")");
  }

  private static BigDecimal length(List<Layout> layouts) {
    return layouts.stream()
        .map(layout -> layout.width().multiply(BigDecimal.valueOf(layout.count())))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
