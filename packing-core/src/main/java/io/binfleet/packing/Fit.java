package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Whether an item fits an empty bin at all, and if not, why. */
final class Fit {
  private final Instance instance;
  private final Map<String, Surface.Room> whole = new HashMap<>();
  private final Map<String, List<Surface.Room>> clean = new HashMap<>();

  Fit(Instance instance) {
    this.instance = instance;
    for (BinType bin : instance.bins()) {
      Surface surface = new Surface(instance, bin);
      whole.put(bin.id(), surface.whole());
      clean.put(bin.id(), surface.clean());
    }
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
              + " is above the weight limit (maxWeight) of every bin that is large enough");
    }
    boolean blocked =
        bins.stream()
            .anyMatch(
                bin -> within(requireNonNull(whole.get(bin.id())), item, instance.mayTurn(item)));
    if (bins.stream().anyMatch(bin -> holds(bin, item, true))) {
      return Optional.of(
          size
              + (blocked
                  ? " fits only where a defect lies"
                  : bins.stream().allMatch(BinType::endless)
                      ? " is wider than every roll as it lies"
                      : " fits no bin as it lies")
              + ", but would fit if turned; "
              + (item.rotation() == Rotation.FORBIDDEN
                  ? "the item forbids turning, so allow that or use a larger bin"
                  : "allow that with --rotate"));
    }
    if (bins.stream().anyMatch(bin -> within(requireNonNull(whole.get(bin.id())), item, true))) {
      return Optional.of(size + " fits only where a defect lies; add a bin with no defect there");
    }
    List<String> trims =
        bins.stream().map(bin -> instance.trimOf(bin).toString()).distinct().toList();
    String less = trims.size() > 1 ? " less its trim" : " less its trim of " + trims.get(0);
    if (bins.stream().allMatch(BinType::endless)) {
      return Optional.of(
          size
              + " is wider than every roll"
              + (trims.equals(List.of("0")) ? "" : less)
              + ", turned or not; use a wider roll");
    }
    return Optional.of(
        size
            + " is larger than every bin"
            + (trims.equals(List.of("0")) ? "" : less)
            + ", turned or not; use a larger bin");
  }

  private static boolean carries(BinType bin, Item item) {
    return bin.maxWeight() == null || item.weight().compareTo(bin.maxWeight()) <= 0;
  }

  private boolean holds(BinType bin, Item item, boolean mayTurn) {
    return requireNonNull(clean.get(bin.id())).stream()
        .anyMatch(room -> within(room, item, mayTurn));
  }

  private static boolean within(Surface.Room room, Item item, boolean mayTurn) {
    return within(room, item.width(), item.height())
        || (mayTurn && within(room, item.height(), item.width()));
  }

  private static boolean within(Surface.Room room, BigDecimal width, BigDecimal height) {
    return width.compareTo(room.width()) <= 0 && height.compareTo(room.height()) <= 0;
  }
}
