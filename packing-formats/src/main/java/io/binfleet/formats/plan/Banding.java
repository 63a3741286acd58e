package io.binfleet.formats.plan;

import io.binfleet.formats.reading.Band;
import io.binfleet.formats.reading.Side;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.units.Notation;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Placement;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up the edge bands of a plan's placed pieces. */
final class Banding {
  private static final BigDecimal INCHES_A_FOOT = BigDecimal.valueOf(12);

  private Banding() {}

  /** Along the finished sides, for the parts whose id passes a test, in the order of the bands. */
  static List<Result.BandLength> lengths(WorkshopPlan plan, Predicate<String> counts) {
    Map<String, BigDecimal> thicknesses = new HashMap<>();
    Map<String, BigDecimal> lengths = new LinkedHashMap<>();
    for (Band band : plan.dossier().bands()) {
      thicknesses.put(band.id(), Objects.requireNonNullElse(band.thickness(), BigDecimal.ZERO));
      lengths.put(band.id(), BigDecimal.ZERO);
    }
    for (Layout layout : lengths.isEmpty() ? List.<Layout>of() : plan.layouts()) {
      for (String id : layout.items().stream().map(Placement::id).filter(counts).toList()) {
        Map<Side, String> edges = plan.edges(id);
        edges.forEach(
            (side, band) -> {
              BigDecimal finished =
                  edges.entrySet().stream()
                      .filter(end -> end.getKey().alongX() != side.alongX())
                      .map(end -> thicknesses.getOrDefault(end.getValue(), BigDecimal.ZERO))
                      .reduce(
                          side.alongX() ? plan.item(id).width() : plan.item(id).height(),
                          BigDecimal::add);
              lengths.merge(
                  band, finished.multiply(BigDecimal.valueOf(layout.count())), BigDecimal::add);
            });
      }
    }
    return lengths.entrySet().stream()
        .filter(band -> band.getValue().signum() > 0)
        .map(band -> new Result.BandLength(band.getKey(), Decimals.plain(band.getValue())))
        .toList();
  }

  /** A line for each band of some plans, with its price if it has one. */
  static List<OrderSummary.Line> lines(List<WorkshopPlan> plans) {
    return texts(plans, (plan, id) -> true).stream()
        .map(text -> new OrderSummary.Line("Edge bands", text))
        .toList();
  }

  /** The same as texts, for some of the parts. */
  static List<String> texts(List<WorkshopPlan> plans, BiPredicate<WorkshopPlan, String> counts) {
    Map<Map.Entry<String, Notation>, BigDecimal> lengths = new LinkedHashMap<>();
    Map<Map.Entry<String, Notation>, BigDecimal> prices = new HashMap<>();
    for (WorkshopPlan plan : plans) {
      for (Result.BandLength taken : lengths(plan, id -> counts.test(plan, id))) {
        Map.Entry<String, Notation> key =
            Map.entry(
                taken.id(),
                new Notation(plan.notation().unit(), false, null, plan.notation().currency()));
        lengths.merge(key, taken.length(), BigDecimal::add);
        plan.dossier().bands().stream()
            .filter(band -> band.id().equals(taken.id()))
            .flatMap(band -> Stream.ofNullable(band.cost()))
            .forEach(cost -> prices.merge(key, cost.multiply(taken.length()), BigDecimal::add));
      }
    }
    List<String> texts = new ArrayList<>();
    lengths.forEach(
        (key, length) -> {
          BigDecimal price = prices.get(key);
          texts.add(
              inMetres(length, key.getValue().unit())
                  + " of "
                  + key.getKey()
                  + (price == null
                      ? ""
                      : ", for " + key.getValue().money(Notation.inCents(price))));
        });
    return texts;
  }

  private static String inMetres(BigDecimal length, @Nullable Unit unit) {
    BigDecimal metres =
        Objects.requireNonNullElse(unit, Unit.MM).convert(length, Unit.M, RoundingMode.UP);
    String text = Decimals.plain(metres.setScale(3, RoundingMode.UP)).toPlainString() + " m";
    if (unit == null) {
      return text + " (if the sizes are in mm)";
    }
    return unit == Unit.IN
        ? text + " (" + length.divide(INCHES_A_FOOT, 1, RoundingMode.UP).toPlainString() + " ft)"
        : text;
  }
}
