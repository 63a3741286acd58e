package io.binfleet.packing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The part of {@link LayoutChecker} that looks at sets. */
final class SetChecker {
  private final Catalogue catalogue;
  private final List<Item> inSets;
  private final Map<String, List<Item>> together;
  private final Map<String, List<Item>> matched;

  SetChecker(Catalogue catalogue) {
    this.catalogue = catalogue;
    inSets =
        catalogue.instance().items().stream()
            .filter(item -> item.together() != null || item.match() != null)
            .toList();
    together = bySet(Item::together);
    matched = bySet(Item::match);
  }

  /** Names a set that must share a bin, of which the layout has some pieces and not all. */
  Optional<String> split(Layout layout) {
    return first(
            layout, Item::together, together, (items, placed) -> placed.size() != pieces(items))
        .map(
            set ->
                "has only a part of the set "
                    + set
                    + ", which must stay together: "
                    + members(layout, Item::together, set));
  }

  /** Names a matched set of which the layout has pieces, but not the whole row. */
  Optional<String> outOfRow(Layout layout) {
    return first(
            layout,
            Item::match,
            matched,
            (items, placed) -> placed.size() != pieces(items) || !inARow(items, placed))
        .map(
            set ->
                "does not have the matched set "
                    + set
                    + " in one row: "
                    + members(layout, Item::match, set));
  }

  private String members(Layout layout, Function<Item, @Nullable String> key, String set) {
    List<Item> items = catalogue.itemsOf(layout);
    return Culprits.of(
        IntStream.range(0, items.size())
            .filter(i -> set.equals(key.apply(items.get(i))))
            .mapToObj(layout.items()::get)
            .toList());
  }

  private boolean inARow(List<Item> items, List<Placement> placed) {
    Iterator<Placement> fromTheLeft =
        placed.stream().sorted(Comparator.comparing(Placement::x)).iterator();
    Placement last = null;
    for (Item item : items) {
      for (int copy = 0; copy < item.quantity(); copy++) {
        Placement next = fromTheLeft.next();
        if (!next.id().equals(item.id())
            || next.rotated()
            || (last != null
                && (next.y().compareTo(last.y()) != 0
                    || next.x()
                            .compareTo(last.x().add(last.width()).add(catalogue.instance().kerf()))
                        != 0))) {
          return false;
        }
        last = next;
      }
    }
    return true;
  }

  private Optional<String> first(
      Layout layout,
      Function<Item, @Nullable String> key,
      Map<String, List<Item>> sets,
      BiPredicate<List<Item>, List<Placement>> broken) {
    Map<String, List<Placement>> here = new TreeMap<>();
    List<Item> items = sets.isEmpty() ? List.of() : catalogue.itemsOf(layout);
    for (int i = 0; i < items.size(); i++) {
      String set = key.apply(items.get(i));
      if (set != null) {
        here.computeIfAbsent(set, name -> new ArrayList<>()).add(layout.items().get(i));
      }
    }
    return here.entrySet().stream()
        .filter(set -> broken.test(sets.getOrDefault(set.getKey(), List.of()), set.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private Map<String, List<Item>> bySet(Function<Item, @Nullable String> key) {
    return inSets.stream()
        .filter(item -> key.apply(item) != null)
        .collect(Collectors.groupingBy(key));
  }

  private static long pieces(List<Item> items) {
    return items.stream().mapToLong(Item::quantity).sum();
  }
}
