package io.binfleet.packing;

import io.binfleet.packing.problem.Sheet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The bin types of an instance on its grid, and the currency of their costs. */
record GridStock(List<Sheet> list, Currency costs) {
  /** For each piece, so that the cost of any plan fits a {@code long}. */
  private static final long MAX_COST = 1L << 35;

  /** Costs are rounded down, so that their bounds hold. The price of a lone type plays no part. */
  static GridStock of(
      Instance instance, List<BinType> types, BigDecimal unit, ToLongFunction<BinType> massLimit) {
    BigDecimal longest =
        types.stream().noneMatch(BinType::roll)
            ? unit
            : instance.items().stream()
                .map(item -> item.width().max(item.height()))
                .reduce(unit, BigDecimal::max);
    List<Surface> surfaces = types.stream().map(bin -> new Surface(instance, bin)).toList();
    List<BigDecimal> fixed = new ArrayList<>();
    List<BigDecimal> aStep = new ArrayList<>();
    BigDecimal dearest = BigDecimal.ZERO;
    for (int type = 0; type < types.size(); type++) {
      BigDecimal price = types.size() == 1 ? BigDecimal.ONE : types.get(type).cost();
      Surface surface = surfaces.get(type);
      boolean roll = types.get(type).roll();
      fixed.add(roll ? price.multiply(surface.margin()) : price);
      aStep.add(roll ? price.multiply(unit) : BigDecimal.ZERO);
      dearest =
          dearest.max(
              roll
                  ? price.multiply(
                      longest
                          .add(instance.kerf())
                          .add(surface.flawed())
                          .add(surface.margin().abs()))
                  : price);
    }
    Currency costs =
        Currency.of(Stream.concat(fixed.stream(), aStep.stream()).toList(), dearest, MAX_COST);
    List<Sheet> sheets = new ArrayList<>();
    for (int type = 0; type < types.size(); type++) {
      BinType bin = types.get(type);
      sheets.add(
          surfaces
              .get(type)
              .sheet(
                  unit,
                  costs.roundedDown(fixed.get(type)),
                  costs.roundedDown(aStep.get(type)),
                  Objects.requireNonNullElse(instance.stockOf(bin), Sheet.UNLIMITED),
                  massLimit.applyAsLong(bin)));
    }
    return new GridStock(
        sheets,
        types.size() == 1
            ? new Currency(costs.unit().multiply(types.get(0).cost()), costs.exact())
            : costs);
  }
}
