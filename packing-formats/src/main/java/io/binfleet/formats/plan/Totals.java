package io.binfleet.formats.plan;

import io.binfleet.formats.plan.OrderSummary.Line;
import io.binfleet.formats.units.Currencies;
import io.binfleet.formats.units.Notation;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Unplaced;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds up the parts, sheets and prices of several plans. */
final class Totals {
  private Totals() {}

  /** Takes what to call each plan in the list of what to buy. */
  static BatchSummary.Total of(
      String name, List<WorkshopPlan> plans, Function<WorkshopPlan, String> label) {
    boolean loading = plans.stream().allMatch(WorkshopPlan::loading);
    List<Line> lines = new ArrayList<>();
    plans.stream()
        .flatMap(plan -> plan.shortages().stream())
        .distinct()
        .forEach(text -> lines.add(new Line(OrderSummary.WARNING, text, true)));
    Function<WorkshopPlan, String> start =
        plan -> label.apply(plan).isEmpty() ? "no material: " : label.apply(plan) + ": ";
    for (WorkshopPlan plan : plans) {
      if (left(plan) > 0) {
        boolean failure = plan.result().value() == null;
        lines.add(
            new Line(
                failure ? "Left out" : "Stays behind",
                start.apply(plan) + WorkshopPlan.counted(left(plan), loading ? "item" : "part"),
                failure));
      }
    }
    for (WorkshopPlan plan : plans) {
      OrderSummary.purchases(plan)
          .forEach(
              text ->
                  lines.add(new Line(loading ? "Use" : "Buy or fetch", start.apply(plan) + text)));
    }
    price(plans).ifPresent(text -> lines.add(new Line("Price", text)));
    lines.addAll(Banding.lines(plans));
    return new BatchSummary.Total(name, answer(plans, loading), lines);
  }

  private static String answer(List<WorkshopPlan> plans, boolean loading) {
    long pieces = plans.stream().mapToLong(plan -> plan.instance().pieces()).sum();
    long left = plans.stream().mapToLong(Totals::left).sum();
    long sheets = 0;
    Map<String, BigDecimal> rolls = new LinkedHashMap<>();
    for (WorkshopPlan plan : plans) {
      for (Layout layout : plan.layouts()) {
        if (plan.bin(layout).roll()) {
          rolls.merge(
              plan.notation().unitName(), OrderSummary.length(List.of(layout)), BigDecimal::add);
        } else {
          sheets += layout.count();
        }
      }
    }
    StringJoiner where =
        new StringJoiner(" and ", loading ? " in " : " on ", "").setEmptyValue(" placed");
    if (sheets > 0) {
      where.add(WorkshopPlan.counted(sheets, loading ? "load" : "sheet"));
    }
    rolls.forEach(
        (unit, length) ->
            where.add(
                plans.get(0).notation().number(length)
                    + " "
                    + (unit.isEmpty() ? "units" : unit)
                    + " of roll"));
    return (left == 0 ? "" : pieces - left + " of ")
        + WorkshopPlan.counted(pieces, loading ? "item" : "part")
        + where;
  }

  /** A job that failed has placed nothing. */
  private static long left(WorkshopPlan plan) {
    return plan.result().hasPacking()
        ? plan.result().unplaced().stream().mapToLong(Unplaced::quantity).sum()
        : plan.instance().pieces();
  }

  /** The sum of the plans' own rounded prices, for each currency. */
  private static Optional<String> price(List<WorkshopPlan> plans) {
    List<WorkshopPlan> cut = plans.stream().filter(plan -> !plan.layouts().isEmpty()).toList();
    List<WorkshopPlan> priced =
        cut.stream().filter(plan -> WorkshopPlan.priced(plan.instance())).toList();
    List<String> currencies =
        Currencies.distinct(
            priced.stream().flatMap(plan -> Stream.ofNullable(plan.notation().currency())));
    Map<Notation, BigDecimal> sums = new LinkedHashMap<>();
    for (WorkshopPlan plan : priced) {
      String currency = currencies.size() == 1 ? currencies.get(0) : plan.notation().currency();
      sums.merge(
          new Notation(null, false, null, currency),
          Notation.inCents(plan.result().cost()),
          BigDecimal::add);
    }
    String text =
        sums.entrySet().stream()
            .map(sum -> sum.getKey().money(sum.getValue()))
            .collect(Collectors.joining(" and "));
    return Optional.of(
            text + (priced.size() < cut.size() ? ", without the sheets that have no price" : ""))
        .filter(all -> !priced.isEmpty());
  }
}
