package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The first bins of an earlier plan, which are already cut, and the order that is left after them.
 */
final class FrozenBins {
  private final Instance instance;
  private final List<Layout> frozen = new ArrayList<>();
  private final List<Layout> others = new ArrayList<>();

  /** Throws {@link IllegalArgumentException} unless so many of the first bins suit the instance. */
  FrozenBins(Instance instance, List<Layout> earlier, int bins) {
    this.instance = instance;
    int left = bins;
    for (Layout layout : earlier) {
      int cut = Math.min(left, layout.count());
      left -= cut;
      if (cut > 0) {
        frozen.add(times(layout, cut));
      }
      if (cut < layout.count()) {
        others.add(times(layout, layout.count() - cut));
      }
    }
    List<String> faults =
        frozen.isEmpty()
            ? List.of()
            : LayoutChecker.faults(instance, frozen, Migrants.rest(instance, frozen));
    if (!faults.isEmpty()) {
      throw new IllegalArgumentException(
          "the frozen bins do not suit the order any more: "
              + faults.get(0)
              + "; keep the parts, the stock and the rules that they were cut by, or freeze fewer");
    }
  }

  boolean isEmpty() {
    return frozen.isEmpty();
  }

  Measures measures() {
    return frozen.isEmpty()
        ? new Measures(0, BigDecimal.ZERO, 0, 0, 0, 0, BigDecimal.ZERO, 0, BigDecimal.ZERO, 0)
        : Measures.of(instance, frozen);
  }

  /** The earlier layouts that are not cut yet. */
  List<Layout> others() {
    return others;
  }

  /** The pieces and the stock that are left; empty if every piece is cut. */
  Optional<Instance> rest() {
    if (frozen.isEmpty()) {
      return Optional.of(instance);
    }
    Map<String, Item> items = Catalogue.of(instance).items();
    List<Item> left =
        Migrants.rest(instance, frozen).stream()
            .map(one -> requireNonNull(items.get(one.id())).withQuantity(one.quantity()))
            .toList();
    return left.isEmpty()
        ? Optional.empty()
        : Optional.of(
            instance.about(instance.bins().stream().map(this::lessTheFrozen).toList(), left));
  }

  /** The frozen layouts, and then those of the rest. */
  List<Layout> before(List<Layout> ofRest) {
    return Stream.concat(frozen.stream(), ofRest.stream()).toList();
  }

  /** Those of the rest, among the layouts of the whole order; none if they start otherwise. */
  List<Layout> after(List<Layout> ofWhole) {
    return ofWhole.size() >= frozen.size() && ofWhole.subList(0, frozen.size()).equals(frozen)
        ? ofWhole.subList(frozen.size(), ofWhole.size())
        : List.of();
  }

  private BinType lessTheFrozen(BinType bin) {
    Integer stock = instance.stockOf(bin);
    int used =
        frozen.stream()
            .filter(layout -> layout.type().equals(bin.id()))
            .mapToInt(Layout::count)
            .sum();
    return stock == null ? bin : bin.withStock(stock - used);
  }

  private static Layout times(Layout layout, int count) {
    return new Layout(
        layout.type(),
        count,
        layout.width(),
        layout.height(),
        layout.items(),
        layout.cuts(),
        layout.offcuts());
  }
}
