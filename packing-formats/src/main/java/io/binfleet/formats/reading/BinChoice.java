package io.binfleet.formats.reading;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Names;
import io.binfleet.formats.units.Currencies;
import io.binfleet.formats.units.Price;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.Weight;
import io.binfleet.formats.units.WeightUnit;
import io.binfleet.packing.BinType;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bins of one instance, brought into its units. */
public record BinChoice(
    List<BinType> bins, @Nullable WeightUnit weightUnit, @Nullable String currency) {
  /** Gives the bins ids that differ. Takes the units of the items, where those have any. */
  public static BinChoice of(
      Reading reading, List<BinOption> written, @Nullable Unit unit, @Nullable WeightUnit ofItems) {
    if (written.stream().map(bin -> bin.cost() == null).distinct().count() > 1) {
      throw reading
          .source()
          .fault(
              0,
              "some bins have a cost and others none; give each one, as in --bin"
                  + " 2440x1220:cost=50");
    }
    WeightUnit weightUnit = weightUnit(reading, written, ofItems);
    Names ids = new Names(written.stream().map(BinOption::id).toList(), " (%d)");
    return reading.checked(
        () -> {
          List<BinOption> options =
              written.stream()
                  .map(bin -> priced(reading, bin, unit).weighedIn(weightUnit))
                  .toList();
          return new BinChoice(
              options.stream().map(bin -> bin.named(ids.unique(bin.id())).in(unit)).toList(),
              weightUnit,
              currency(reading, written));
        });
  }

  /** Says how a price is taken that leaves that open. */
  private static BinOption priced(Reading reading, BinOption bin, @Nullable Unit unit) {
    Price cost = bin.cost();
    if (cost == null) {
      return bin;
    }
    Price.Per per = cost.per();
    Unit own = bin.unit() == null ? unit : bin.unit();
    if (per == null && bin.roll() && own != null) {
      reading
          .notices()
          .accept(
              "the cost of "
                  + InputException.quote(bin.id())
                  + " is taken as the price of 1 "
                  + own.id()
                  + " of its length; for a price by the metre, write it as 4.50/m");
    }
    if (per != null && per.square() && own == null && !bin.roll()) {
      reading.warn(
          "a price by area is taken as the price of a whole sheet, as the sizes have no unit; add"
              + " --unit");
      return bin.withCost(new Price(cost.amount(), cost.currency(), null));
    }
    return bin;
  }

  private static @Nullable WeightUnit weightUnit(
      Reading reading, List<BinOption> bins, @Nullable WeightUnit ofItems) {
    List<Weight> limits = bins.stream().flatMap(bin -> Stream.ofNullable(bin.maxWeight())).toList();
    WeightUnit common =
        WeightUnit.common(
            Stream.concat(
                    Stream.ofNullable(ofItems),
                    limits.stream().flatMap(limit -> Stream.ofNullable(limit.unit())))
                .toList());
    boolean bareLimit = limits.stream().anyMatch(limit -> limit.unit() == null);
    if (common != null && (ofItems == null || bareLimit)) {
      String text =
          (bareLimit
                  ? "a weight limit has no unit, and is"
                  : "the items' weights have no unit, and are")
              + " taken to be in "
              + common.id();
      if (common.usual()) {
        reading.note(text);
      } else {
        reading.warn(text + "; write the unit, as in 900 kg");
      }
    }
    return common;
  }

  private static @Nullable String currency(Reading reading, List<BinOption> bins) {
    List<String> all =
        Currencies.distinct(
            bins.stream()
                .flatMap(bin -> Stream.ofNullable(bin.cost()))
                .filter(cost -> cost.amount().signum() > 0)
                .flatMap(cost -> Stream.ofNullable(cost.currency())));
    if (all.size() > 1) {
      throw reading
          .source()
          .fault(
              0,
              "the bins have prices in "
                  + String.join(" and ", all)
                  + ", which cannot be added up; write all in one currency");
    }
    return all.stream().findFirst().orElse(null);
  }
}
