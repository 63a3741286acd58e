package io.binfleet.formats.plan;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.units.Notation;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Unplaced;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * A plan in a few lines, for the person who ordered it. The terminal, the PDF and the dashboard all
 * show these.
 *
 * @param answer the result in one sentence, without the order's name
 * @param notes what was left out of the order's files, or may have been misunderstood
 * @param balanced whether the centre of gravity matters for this order
 * @param loading whether items are loaded, and not cut
 */
public record OrderSummary(
    String answer, List<Line> lines, List<Line> notes, boolean balanced, boolean loading) {
  /** At most so many items that are left out have a line. */
  public static final int MOST_LEFT_OUT = 12;

  static final String WARNING = "Warning";

  private static final int MOST_OFFCUTS = 5;

  /**
   * One fact. Several in a row may have the same label.
   *
   * @param alert whether it must not be overlooked
   */
  public record Line(String label, String text, boolean alert) {
    Line(String label, String text) {
      this(label, text, false);
    }
  }

  /** The summary of a plan. */
  public static OrderSummary of(WorkshopPlan plan) {
    Result result = plan.result();
    List<Line> lines = new ArrayList<>();
    if (result.status() == Status.CANCELLED) {
      lines.add(
          new Line(
              "Cancelled",
              "The search was stopped early; this is its best plan until then.",
              true));
    }
    if (result.cutShort() != null) {
      lines.add(
          new Line(
              "Cut short",
              "The time limit ended the algorithm before it had done all that its settings ask.",
              true));
    }
    plan.shortages().forEach(text -> lines.add(new Line(WARNING, text, true)));
    if (result.fits() == null) {
      leftOut(plan, lines);
    }
    if (result.binsUsed() > 0) {
      material(plan, lines);
      lines.addAll(Banding.lines(List.of(plan)));
      if (plan.dossier().frozen() > 0) {
        lines.add(
            new Line(
                "Already done",
                "The first "
                    + (plan.dossier().frozen() == 1
                        ? plan.binWord()
                        : WorkshopPlan.counted(plan.dossier().frozen(), plan.binWord()))
                    + ", counted above, with no new labels."));
      }
      SawingOrder.line(plan).ifPresent(lines::add);
      if (!plan.loading() && result.fits() == null) {
        sawing(plan, lines);
      }
      if (plan.weighed()
          && result.fits() == null
          && (plan.loading()
              || plan.instance().bins().stream().anyMatch(bin -> bin.maxWeight() != null))) {
        lines.add(weight(plan));
      }
      if (plan.balanced() && result.offCentre() != null) {
        lines.add(balance(plan, result.offCentre()));
      }
      lines.add(new Line("Best possible", Optimality.of(plan)));
    }
    return new OrderSummary(answer(plan), lines, notes(plan), plan.balanced(), plan.loading());
  }

  private static List<Line> notes(WorkshopPlan plan) {
    List<Line> notes = new ArrayList<>();
    if (plan.result().outside() != null) {
      notes.add(
          new Line(
              "Note",
              "This plan came from outside, by "
                  + InputException.quote(plan.result().algorithm())
                  + ". binfleet has checked and measured it, but not its time."));
    }
    plan.notes()
        .forEach(
            note ->
                notes.add(
                    new Line(note.warning() ? WARNING : "Note", note.text(), note.warning())));
    return notes;
  }

  private static String answer(WorkshopPlan plan) {
    Result result = plan.result();
    Instance instance = plan.instance();
    if (result.fits() != null) {
      Item item = instance.items().get(0);
      BinType bin = instance.bins().get(0);
      return result.fits()
          + " of "
          + plan.notation().size(item.width(), item.height())
          + (result.fits() == 1 ? " fits" : " fit")
          + " in "
          + plan.notation().size(bin.width(), bin.height())
          + (result.optimal()
              ? ", and no layout holds more"
              : "; no layout holds more than " + result.mostFit());
    }
    long left = result.unplaced().stream().mapToLong(Unplaced::quantity).sum();
    String placed =
        (left == 0 ? "" : instance.pieces() - left + " of ")
            + WorkshopPlan.counted(instance.pieces(), plan.loading() ? "item" : "part");
    if (result.binsUsed() == 0) {
      return placed + " placed";
    }
    long sheets =
        plan.layouts().stream()
            .filter(layout -> !plan.bin(layout).roll())
            .mapToLong(Layout::count)
            .sum();
    List<Layout> pieces =
        plan.layouts().stream().filter(layout -> plan.bin(layout).roll()).toList();
    StringJoiner where = new StringJoiner(" and ", plan.loading() ? " in " : " on ", "");
    if (sheets > 0) {
      where.add(WorkshopPlan.counted(sheets, plan.binWord()));
    }
    if (!pieces.isEmpty()) {
      where.add(
          plan.notation().length(length(pieces))
              + (plan.notation().unitName().isEmpty() ? " units" : "")
              + " of roll");
    }
    return placed
        + where
        + (result.value() == null ? "" : ", worth " + result.value().toPlainString());
  }

  private static void leftOut(WorkshopPlan plan, List<Line> lines) {
    List<Unplaced> unplaced = plan.result().unplaced();
    boolean failure = plan.result().value() == null;
    String label = failure ? "Left out" : "Stays behind";
    unplaced.stream()
        .limit(MOST_LEFT_OUT)
        .forEach(
            left ->
                lines.add(
                    new Line(
                        label,
                        left.quantity()
                            + " of "
                            + InputException.quote(left.id())
                            + (plan.orderOf(left.id()).equals(plan.dossier().subject().order())
                                ? ""
                                : " of " + InputException.quote(plan.orderOf(left.id())))
                            + ": "
                            + plan.reason(left),
                        failure)));
    if (unplaced.size() > MOST_LEFT_OUT) {
      lines.add(
          new Line(
              label,
              "and " + (unplaced.size() - MOST_LEFT_OUT) + " more, which the plan lists",
              failure));
    }
  }

  private static void material(WorkshopPlan plan, List<Line> lines) {
    purchases(plan)
        .forEach(text -> lines.add(new Line(plan.loading() ? "Use" : "Buy or fetch", text)));
    if (WorkshopPlan.priced(plan.instance())) {
      lines.add(new Line("Price", plan.notation().money(Notation.inCents(plan.result().cost()))));
    }
    lines.add(
        plan.loading()
            ? new Line("Free", WorkshopPlan.waste(plan.measures()) + " of the floor")
            : new Line(
                "Waste",
                WorkshopPlan.waste(plan.measures()) + " of the material, offcuts included"));
  }

  /** How much of each sheet or roll a plan takes, with its price. */
  static List<String> purchases(WorkshopPlan plan) {
    boolean priced = WorkshopPlan.priced(plan.instance());
    Map<String, List<Layout>> byType =
        plan.layouts().stream().collect(Collectors.groupingBy(Layout::type));
    return plan.instance().bins().stream()
        .filter(bin -> byType.containsKey(bin.id()))
        .map(
            bin ->
                amount(plan, bin, requireNonNull(byType.get(bin.id())))
                    + (WorkshopPlan.hasName(bin.id()) ? " (" + bin.id() + ")" : "")
                    + (priced ? ", " + price(plan, bin) : ""))
        .toList();
  }

  private static Line weight(WorkshopPlan plan) {
    Layout heaviest = Collections.max(plan.layouts(), Comparator.comparing(plan::weight));
    BigDecimal all =
        plan.layouts().stream()
            .map(layout -> plan.weight(layout).multiply(BigDecimal.valueOf(layout.count())))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    return new Line(
        "Weight",
        plan.result().binsUsed() == 1
            ? plan.load(heaviest)
            : plan.notation().weight(all)
                + " in all; the heaviest "
                + plan.binWord()
                + " has "
                + plan.load(heaviest));
  }

  private static String amount(WorkshopPlan plan, BinType bin, List<Layout> layouts) {
    int count = layouts.stream().mapToInt(Layout::count).sum();
    return bin.roll()
        ? plan.notation().length(length(layouts))
            + " of a roll "
            + plan.notation().length(bin.height())
            + " wide"
            + (count > 1 ? ", in " + count + " pieces" : "")
        : count + " of " + plan.notation().sizeWithUnit(bin.width(), bin.height());
  }

  private static String price(WorkshopPlan plan, BinType bin) {
    if (bin.cost().signum() == 0) {
      return "free";
    }
    return "at "
        + (bin.roll()
            ? plan.notation().byLength(bin.cost())
            : plan.notation().money(bin.cost()) + " each");
  }

  private static void sawing(WorkshopPlan plan, List<Line> lines) {
    if (plan.instance().guillotine()) {
      lines.add(new Line("Cuts", plan.sawing(plan.measures())));
    } else if (plan.instance().bins().stream().noneMatch(BinType::roll)) {
      lines.add(new Line("Cuts", "None are listed. A saw needs edge-to-edge cuts (--guillotine)."));
    }
    Map<String, Long> sizes = new LinkedHashMap<>();
    plan.layouts().stream()
        .flatMap(
            layout -> layout.offcuts().stream().map(offcut -> Map.entry(offcut, layout.count())))
        .sorted(
            Comparator.comparing(
                entry -> entry.getKey().width().multiply(entry.getKey().height()).negate()))
        .forEach(
            entry ->
                sizes.merge(
                    plan.notation().size(entry.getKey().width(), entry.getKey().height()),
                    (long) entry.getValue(),
                    Long::sum));
    long more = sizes.values().stream().skip(MOST_OFFCUTS).mapToLong(Long::longValue).sum();
    lines.add(
        new Line(
            "Offcuts",
            sizes.isEmpty()
                ? "None is large enough to keep."
                : sizes.entrySet().stream()
                        .limit(MOST_OFFCUTS)
                        .map(
                            entry ->
                                (entry.getValue() > 1 ? entry.getValue() + " of " : "")
                                    + entry.getKey())
                        .collect(Collectors.joining(", "))
                    + (more > 0 ? " and " + more + " smaller" : "")));
  }

  private static Line balance(WorkshopPlan plan, double offCentre) {
    BigDecimal allowed = plan.instance().maxOffCentre();
    return new Line(
        "Balance",
        String.format(
                Locale.ROOT,
                "Each centre of gravity is within %.1f%% of the middle",
                100 * offCentre)
            + (allowed == null
                ? ""
                : ", where "
                    + Decimals.plain(allowed.movePointRight(2)).toPlainString()
                    + "% is allowed")
            + (plan.weighed() ? "." : ". The order has no weights, so all items count the same."));
  }

  static BigDecimal length(List<Layout> layouts) {
    return layouts.stream()
        .map(layout -> layout.width().multiply(BigDecimal.valueOf(layout.count())))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
