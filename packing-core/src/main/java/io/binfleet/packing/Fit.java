package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Whether an item fits an empty bin at all, and if not, why. */
final class Fit {
  private final Instance instance;
  private final BigDecimal margins;

  Fit(Instance instance) {
    this.instance = instance;
    margins = instance.trim().add(instance.trim());
  }

  boolean takes(BinType bin, Item item) {
    return !Objects.equals(bin.stock(), 0)
        && carries(bin, item)
        && holds(bin, item, instance.mayTurn(item));
  }

  /** The reason that no bin takes the item; empty if one does. */
  Optional<String> misfit(Item item) {
    List<BinType> bins = instance.bins();
    if (bins.stream().anyMatch(bin -> takes(bin, item))) {
      return Optional.empty();
    }
    String size = item.width().toPlainString() + " x " + item.height().toPlainString();
    List<BinType> largeEnough =
        bins.stream().filter(bin -> holds(bin, item, instance.mayTurn(item))).toList();
    if (largeEnough.stream().anyMatch(bin -> carries(bin, item))) {
      return Optional.of("every bin that takes " + size + " has a stock of 0; add stock");
    }
    if (!largeEnough.isEmpty()) {
      return Optional.of(
          "its weight of "
              + item.weight().toPlainString()
              + " is above the maxWeight of every bin that is large enough");
    }
    if (bins.stream().anyMatch(bin -> holds(bin, item, true))) {
      return Optional.of(
          size
              + " fits no bin as it lies, but would fit if turned; "
              + (item.rotation() == Rotation.FORBIDDEN
                  ? "the item forbids turning, so allow that or use a larger bin"
                  : "allow that with --rotate"));
    }
    return Optional.of(
        size
            + " is larger than every bin"
            + (margins.signum() > 0 ? " less its trim of " + instance.trim().toPlainString() : "")
            + ", turned or not; use a larger bin");
  }

  private static boolean carries(BinType bin, Item item) {
    return bin.maxWeight() == null || item.weight().compareTo(bin.maxWeight()) <= 0;
  }

  private boolean holds(BinType bin, Item item, boolean mayTurn) {
    return within(bin, item.width(), item.height())
        || (mayTurn && within(bin, item.height(), item.width()));
  }

  private boolean within(BinType bin, BigDecimal width, BigDecimal height) {
    return width.add(margins).compareTo(bin.width()) <= 0
        && height.add(margins).compareTo(bin.height()) <= 0;
  }
}
