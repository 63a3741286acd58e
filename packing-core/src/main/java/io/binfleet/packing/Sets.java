package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.problem.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The items of an instance as the grid takes them. A matched set becomes one item that stands for
 * its row, and the sets that must share a bin get numbers.
 */
final class Sets {
  private final List<Item> units = new ArrayList<>();

  /** By the id of a row, which is that of its first item. */
  private final Map<String, List<Item>> rows = new HashMap<>();

  private final Map<String, Integer> numbers = new HashMap<>();

  /** Sets with items in one row share a bin, so each leads to the name that stands for them all. */
  private final Map<String, String> joined = new HashMap<>();

  Sets(Instance instance) {
    Map<String, List<Item>> matched =
        instance.items().stream()
            .filter(item -> item.match() != null)
            .collect(Collectors.groupingBy(Item::match));
    for (Item item : instance.items()) {
      List<Item> row = matched.get(item.match());
      if (row == null) {
        units.add(item);
      } else if (row.get(0).id().equals(item.id())) {
        rows.put(item.id(), row);
        units.add(standingFor(row, instance.kerf()));
      }
    }
  }

  /** Whether some row is not equally high all along. It then takes more room here than it needs. */
  static boolean anyUnevenRow(Instance instance) {
    Map<String, BigDecimal> heights = new HashMap<>();
    return instance.items().stream()
        .anyMatch(
            item ->
                item.match() != null
                    && heights
                            .computeIfAbsent(item.match(), set -> item.height())
                            .compareTo(item.height())
                        != 0);
  }

  /** The items that are in no row, and the rows. */
  List<Item> units() {
    return units;
  }

  /** The items that a unit stands for. */
  List<Item> membersOf(Item unit) {
    return unit.match() == null ? List.of(unit) : requireNonNull(rows.get(unit.id()));
  }

  /** The name of the set whose bin a unit must share, or null. */
  @Nullable String setOf(Item unit) {
    String name = unit.together();
    while (name != null && joined.containsKey(name)) {
      name = joined.get(name);
    }
    return name;
  }

  /** The same as a number. */
  int numberOf(Item unit) {
    String name = setOf(unit);
    return name == null
        ? Kind.NO_SET
        : numbers.computeIfAbsent(name, unknown -> numbers.size() + 1);
  }

  /** So many of a unit as items that are left out. */
  List<Unplaced> unplaced(Item unit, int count, String reason) {
    return membersOf(unit).stream()
        .map(
            item -> new Unplaced(item.id(), unit.match() == null ? count : item.quantity(), reason))
        .toList();
  }

  private Item standingFor(List<Item> row, BigDecimal kerf) {
    List<String> sets = row.stream().map(this::setOf).filter(Objects::nonNull).distinct().toList();
    sets.stream().skip(1).forEach(set -> joined.put(set, sets.get(0)));
    return new Item(
        row.get(0).id(),
        total(row, item -> item.width().add(kerf)).subtract(kerf),
        row.stream().map(Item::height).max(Comparator.naturalOrder()).orElseThrow(),
        1,
        total(row, Item::weight),
        Rotation.FORBIDDEN,
        total(row, Item::value),
        sets.isEmpty() ? null : sets.get(0),
        row.get(0).match());
  }

  /** Over all pieces. */
  static BigDecimal total(List<Item> items, Function<Item, BigDecimal> ofOne) {
    return items.stream()
        .map(item -> ofOne.apply(item).multiply(BigDecimal.valueOf(item.quantity())))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
