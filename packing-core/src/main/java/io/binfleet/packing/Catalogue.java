package io.binfleet.packing;

import java.util.Map;
import java.util.stream.Collectors;

/** An instance with its items and bin types by id. */
record Catalogue(Instance instance, Map<String, Item> items, Map<String, BinType> types) {
  static Catalogue of(Instance instance) {
    return new Catalogue(
        instance,
        instance.items().stream().collect(Collectors.toMap(Item::id, item -> item)),
        instance.bins().stream().collect(Collectors.toMap(BinType::id, bin -> bin)));
  }
}
