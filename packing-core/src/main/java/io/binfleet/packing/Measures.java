package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The totals of some layouts.
 *
 * @param bins how many bins they use
 * @param cost what those cost
 * @param cg equation 3.31 of Beyaz's thesis: over the bins, the sum of |&Sigma; weight &times; side
 *     &times; distance|, from each item's centre to the bin's, with side +1 at or right of the
 *     middle and -1 left of it
 * @param centroidOffset the distance from a load's centre of gravity to its bin's centre, over the
 *     bin's diagonal, averaged over the bins
 * @param waste the share of the bins' area that no item covers
 * @param cutCount the cuts in all the bins, trimming included
 * @param cutLength the length of those cuts
 * @param stages the most stages of cuts that a layout takes
 * @param value of the items in the bins
 * @param offCentre the largest share of a bin's width or height by which a load's centre of gravity
 *     is off the bin's centre
 */
public record Measures(
    int bins,
    BigDecimal cost,
    double cg,
    double centroidOffset,
    double waste,
    long cutCount,
    BigDecimal cutLength,
    int stages,
    BigDecimal value,
    double offCentre) {
  /** Totals with 0 for the further figures. */
  public Measures(int bins, BigDecimal cost, double cg, double centroidOffset) {
    this(bins, cost, cg, centroidOffset, 0, 0, BigDecimal.ZERO, 0, BigDecimal.ZERO, 0);
  }

  /** Measures layouts whose ids are all in the instance. */
  public static Measures of(Instance instance, List<Layout> layouts) {
    return of(Catalogue.of(instance), layouts);
  }

  static Measures of(Catalogue catalogue, List<Layout> layouts) {
    Instance instance = catalogue.instance();
    BigDecimal value = BigDecimal.ZERO;
    int bins = 0;
    BigDecimal cost = BigDecimal.ZERO;
    double cg = 0;
    double offsets = 0;
    double offCentre = 0;
    for (Layout layout : layouts) {
      List<Item> items = catalogue.itemsOf(layout);
      BigDecimal ofOne = items.stream().map(Item::value).reduce(BigDecimal.ZERO, BigDecimal::add);
      value = value.add(ofOne.multiply(BigDecimal.valueOf(layout.count())));
      Gravity gravity = Gravity.of(layout, items);
      BinType type = requireNonNull(catalogue.types().get(layout.type()), layout.type());
      BigDecimal each = type.roll() ? type.cost().multiply(layout.width()) : type.cost();
      bins += layout.count();
      cost = cost.add(each.multiply(BigDecimal.valueOf(layout.count())));
      cg += layout.count() * gravity.cg();
      offsets += layout.count() * gravity.offset();
      offCentre = Math.max(offCentre, gravity.offCentre());
    }
    return new Measures(
        bins,
        Decimals.plain(cost),
        cg,
        offsets / Math.max(1, bins),
        waste(layouts),
        layouts.stream().mapToLong(layout -> (long) layout.count() * layout.cuts().size()).sum(),
        Decimals.plain(total(layouts, layout -> layout.cuts().stream().map(Measures::length))),
        layouts.stream()
            .filter(layout -> !layout.cuts().isEmpty())
            .mapToInt(layout -> new CutChecker(instance, layout).stages())
            .max()
            .orElse(0),
        Decimals.plain(value),
        offCentre);
  }

  private static double waste(List<Layout> layouts) {
    BigDecimal all = total(layouts, layout -> Stream.of(layout.width().multiply(layout.height())));
    BigDecimal covered =
        total(
            layouts,
            layout -> layout.items().stream().map(item -> item.width().multiply(item.height())));
    return all.signum() == 0 ? 0 : all.subtract(covered).doubleValue() / all.doubleValue();
  }

  private static BigDecimal length(Cut cut) {
    return cut.x2().subtract(cut.x1()).add(cut.y2().subtract(cut.y1()));
  }

  /** Over all bins. */
  private static BigDecimal total(
      List<Layout> layouts, Function<Layout, Stream<BigDecimal>> terms) {
    return layouts.stream()
        .map(
            layout ->
                terms
                    .apply(layout)
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .multiply(BigDecimal.valueOf(layout.count())))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
