package io.binfleet.formats.plan;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Spelling;
import io.binfleet.formats.units.Notation;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Placement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;

/** Splits the total of some plans by one of their parts' fields. */
public final class SplitTotal {
  private static final String NONE = "(none)";

  private SplitTotal() {}

  /**
   * Throws {@link InputException} unless some part has the field. Takes what the user calls the
   * option.
   */
  public static void requireField(String option, String field, List<Dossier> dossiers) {
    Set<String> known = new TreeSet<>();
    dossiers.forEach(one -> one.marks().forEach(mark -> known.addAll(mark.fields().keySet())));
    if (known.stream().noneMatch(field::equalsIgnoreCase)) {
      throw new InputException(
          option
              + " "
              + InputException.quote(field)
              + " is no field of any part; "
              + (known.isEmpty()
                  ? "give the list a column with that header"
                  : InputException.printable(Spelling.advice(field, known))));
    }
  }

  /** A field of a part in any letter case; empty if it has none. */
  public static String field(WorkshopPlan plan, String id, String name) {
    return plan.fields(id).entrySet().stream()
        .filter(field -> field.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  /**
   * A bin's area and price are shared among its parts by their area, so that each bears its waste.
   */
  static BatchSummary.Total by(String field, List<WorkshopPlan> plans) {
    BiFunction<WorkshopPlan, String, String> value =
        (plan, id) -> {
          String text = field(plan, id, field);
          return text.isEmpty() ? NONE : text;
        };
    Map<String, Share> shares = new TreeMap<>();
    for (WorkshopPlan plan : plans) {
      boolean priced = WorkshopPlan.priced(plan.instance());
      for (Layout layout : plan.layouts()) {
        double all = layout.items().stream().mapToDouble(SplitTotal::area).sum();
        double price =
            plan.bin(layout).cost().doubleValue()
                * (plan.bin(layout).roll() ? layout.width().doubleValue() : 1);
        for (Placement part : layout.items()) {
          Share share = shares.computeIfAbsent(value.apply(plan, part.id()), name -> new Share());
          double bins = layout.count() * area(part) / all;
          share.parts += layout.count();
          share.bins += bins;
          if (priced) {
            share.prices.merge(
                new Notation(null, false, null, plan.notation().currency()),
                bins * price,
                Double::sum);
          }
        }
      }
    }
    List<OrderSummary.Line> lines = new ArrayList<>();
    shares.forEach(
        (name, share) -> {
          StringJoiner text = new StringJoiner("; ", name + ": ", "");
          text.add(
              WorkshopPlan.counted(share.parts, "part")
                  + String.format(Locale.ROOT, " on %.2f ", share.bins)
                  + plans.get(0).binWord()
                  + "s");
          share.prices.forEach(
              (notation, price) ->
                  text.add(notation.money(Notation.inCents(BigDecimal.valueOf(price)))));
          Banding.texts(plans, (plan, id) -> value.apply(plan, id).equals(name)).forEach(text::add);
          lines.add(new OrderSummary.Line("Share", text.toString()));
        });
    return new BatchSummary.Total(
        "By " + field,
        WorkshopPlan.counted(shares.size(), "share") + ", each with its part of the waste",
        lines);
  }

  private static double area(Placement part) {
    return part.width().doubleValue() * part.height().doubleValue();
  }

  private static final class Share {
    final Map<Notation, Double> prices = new LinkedHashMap<>();
    long parts;
    double bins;
  }
}
