package io.binfleet.formats.stock;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.stock.SheetName.Suits;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Which sheets of a stock serve each material of a batch, and where that is in doubt. */
final class Servings {
  private static final int MOST_NAMED = 8;

  private final Map<String, Material> materials = new LinkedHashMap<>();
  private final Map<String, Map<StockEntry, Suits>> serving = new HashMap<>();
  private final Map<String, List<StockEntry>> passedOver = new HashMap<>();
  private final Map<String, Integer> materialsServed = new HashMap<>();

  Servings(List<StockEntry> entries, Collection<Material> ofBatch) {
    ofBatch.forEach(material -> materials.putIfAbsent(material.key(), material));
    Map<Material, SheetName> names = new HashMap<>();
    for (Material material : materials.values()) {
      names.put(material, new SheetName(material.name()));
      serving.put(material.key(), new LinkedHashMap<>());
    }
    entries.forEach(
        entry -> suits(entry, names).forEach((material, suits) -> of(material).put(entry, suits)));
    for (Material material : materials.values()) {
      Map<StockEntry, Suits> own = of(material);
      own.values().removeIf(suits -> suits == Suits.NOT);
      if (own.containsValue(Suits.NAMED)
          || (material.name().isEmpty() && own.containsValue(Suits.OPEN))) {
        passedOver.put(
            material.key(),
            own.keySet().stream().filter(entry -> own.get(entry) == Suits.HARDLY).toList());
        own.values().removeIf(suits -> suits == Suits.HARDLY);
      }
      own.keySet().forEach(entry -> materialsServed.merge(entry.key(), 1, Integer::sum));
    }
  }

  /** In the order of the stock. */
  List<StockEntry> sheetsOf(Material material) {
    return List.copyOf(of(material).keySet());
  }

  /** Says what is in doubt for the materials of one order. */
  void report(Reading reading, List<Material> ofOrder) {
    Set<StockEntry> unclear = new LinkedHashSet<>();
    Set<String> affected = new LinkedHashSet<>();
    for (Material material : ofOrder) {
      of(material)
          .forEach(
              (entry, suits) -> {
                if (isUnclear(entry, suits)) {
                  unclear.add(entry);
                  affected.add(
                      material.label().isEmpty()
                          ? "the parts that name none"
                          : InputException.quote(material.label()));
                }
              });
      if (areMixed(material)) {
        reading.warn(
            (material.label().isEmpty()
                    ? "the parts"
                    : "the parts of " + InputException.quote(material.label()))
                + " may be cut from sheets of different materials or thicknesses; give the parts"
                + " the columns material and thickness to choose one");
      }
    }
    if (!unclear.isEmpty()) {
      reading.warn(
          "it is unclear which material the stock's "
              + named(unclear)
              + (unclear.size() == 1 ? " is, so it" : " are, so they")
              + " may be cut as "
              + some(List.copyOf(affected), " or ")
              + "; give the stock a material column, and a thickness column if the parts have one");
    }
    List<StockEntry> unused =
        ofOrder.stream()
            .flatMap(material -> passedOver.getOrDefault(material.key(), List.of()).stream())
            .filter(entry -> !materialsServed.containsKey(entry.key()))
            .distinct()
            .toList();
    if (!unused.isEmpty()) {
      reading.note(
          "not used, as the name speaks of another material or thickness: the stock's "
              + named(unused));
    }
  }

  private static Map<Material, Suits> suits(StockEntry entry, Map<Material, SheetName> names) {
    Map<Material, SheetName> possible = new HashMap<>(names);
    possible.keySet().removeIf(material -> !entry.material().serves(material));
    return entry.material().name().isEmpty()
        ? new SheetName(entry.bin().id()).among(possible)
        : possible.keySet().stream()
            .collect(Collectors.toMap(material -> material, material -> Suits.NAMED));
  }

  /**
   * A bin of the options is a size that every material comes in, unless its name says otherwise.
   */
  private boolean isUnclear(StockEntry entry, Suits suits) {
    return suits == Suits.HARDLY
        || (entry.listed()
            && (suits == Suits.PERHAPS || materialsServed.getOrDefault(entry.key(), 0) > 1));
  }

  /** Whether the sheets that serve a material are not all of one. */
  private boolean areMixed(Material material) {
    Predicate<Function<StockEntry, String>> differ =
        field ->
            of(material).keySet().stream()
                    .map(field)
                    .filter(text -> !text.isEmpty())
                    .distinct()
                    .count()
                > 1;
    return differ.test(entry -> entry.material().name().toLowerCase(Locale.ROOT))
        || differ.test(entry -> entry.material().thickness())
        || (material.name().isEmpty()
            && differ.test(
                entry ->
                    String.join(
                        " ", new TreeSet<>(new SheetName(entry.bin().id()).materialWords()))));
  }

  private Map<StockEntry, Suits> of(Material material) {
    return requireNonNull(serving.get(material.key()));
  }

  private static String named(Collection<StockEntry> entries) {
    return some(
        entries.stream().map(entry -> InputException.quote(entry.bin().id())).distinct().toList(),
        ", ");
  }

  private static String some(List<String> names, String joint) {
    return String.join(joint, names.subList(0, Math.min(MOST_NAMED, names.size())))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }
}
