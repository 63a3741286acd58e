package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An instance with its items and bin types by id. */
record Catalogue(Instance instance, Map<String, Item> items, Map<String, BinType> types) {

  static Catalogue of(Instance instance) {
    Map<String, Item> items = new HashMap<>(2 * instance.items().size());
    instance.items().forEach(item -> items.put(item.id(), item));
    return new Catalogue(
        instance,
        items,
        instance.bins().stream().collect(Collectors.toMap(BinType::id, bin -> bin)));
  }

  /** The item of each placement. All their ids must be known. */
  List<Item> itemsOf(Layout layout) {
    return layout.items().stream()
        .map(placed -> requireNonNull(items.get(placed.id()), placed.id()))
        .toList();
  }
}
