package io.binfleet.formats;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.reading.Earlier;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.LayoutChecker;
import io.binfleet.packing.Placement;
import io.binfleet.packing.Unplaced;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Fits an earlier result to its order as it is now. A row that was put into a list shifts the
 * numbers in ids such as "Side (2)", so a piece whose id no longer suits it takes that of an equal
 * part.
 */
final class EarlierPlan {
  private static final String REMEDY = "; put it back, or freeze fewer bins";

  private final Reading reading;
  private final NamedInstance named;
  private final Map<String, Integer> wanted = new HashMap<>();

  /** By their name without its number and their size, the ids of the items. */
  private final Map<List<Object>, List<String>> alike = new HashMap<>();

  private EarlierPlan(Reading reading, NamedInstance named) {
    this.reading = reading;
    this.named = named;
    for (Item item : named.instance().items()) {
      wanted.put(item.id(), item.quantity());
      alike
          .computeIfAbsent(key(item.id(), item.width(), item.height()), key -> new ArrayList<>())
          .add(item.id());
    }
  }

  /**
   * Throws {@link InputException} if the result is of another order, or its frozen bins do not suit
   * this one.
   */
  static Earlier of(Reading reading, NamedInstance named, Result result, int frozen) {
    return new EarlierPlan(reading, named).fitted(result, frozen);
  }

  private Earlier fitted(Result result, int frozen) {
    long bins = result.bins().stream().mapToLong(Layout::count).sum();
    if (frozen > bins) {
      throw fault(
          "has "
              + WorkshopPlan.counted(bins, "bin")
              + ", so "
              + frozen
              + " cannot be frozen; freeze at most "
              + bins);
    }
    List<Placement> all =
        result.bins().stream().flatMap(layout -> layout.items().stream()).toList();
    long known = all.stream().filter(placed -> alike.containsKey(key(placed))).count();
    if (known == 0 || 2 * known < Math.min(all.size(), named.instance().items().size())) {
      throw fault(
          "belongs to another order, since only "
              + known
              + " of its "
              + all.size()
              + " parts are in this one; give this order's results, or leave out --start-from");
    }
    List<Layout> cut = new ArrayList<>();
    List<Layout> others = new ArrayList<>();
    int left = frozen;
    for (Layout layout : result.bins()) {
      int count = Math.min(left, layout.count());
      left -= count;
      if (count > 0) {
        cut.add(renamed(layout, count, true));
      }

      if (count > 0 && left == 0) {
        requireValid(cut);
      }
      if (count < layout.count()) {
        others.add(renamed(layout, layout.count() - count, false));
      }
    }
    return new Earlier(Stream.concat(cut.stream(), others.stream()).toList(), frozen);
  }

  /**
   * A piece that is no longer wanted stays in a layout that is not cut, and the search drops it.
   */
  private Layout renamed(Layout layout, int count, boolean cut) {
    List<Placement> items = new ArrayList<>();
    for (Placement placed : layout.items()) {
      List<String> equal = alike.getOrDefault(key(placed), List.of());
      Optional<String> id =
          Stream.concat(Stream.of(placed.id()).filter(equal::contains), equal.stream())
              .filter(one -> wanted.getOrDefault(one, 0) >= count)
              .findFirst();
      if (id.isEmpty() && cut) {
        throw fault(
            "has "
                + InputException.quote(placed.id())
                + " in a frozen bin, and the order no longer wants that part, or not so many, or"
                + " not in that size"
                + REMEDY);
      }
      id.ifPresent(one -> wanted.merge(one, -count, Integer::sum));
      items.add(
          new Placement(
              id.orElse(placed.id()),
              placed.x(),
              placed.y(),
              placed.width(),
              placed.height(),
              placed.rotated()));
    }
    return new Layout(
        layout.type(),
        count,
        layout.width(),
        layout.height(),
        items,
        layout.cuts(),
        layout.offcuts());
  }

  private void requireValid(List<Layout> cut) {
    List<Unplaced> rest =
        wanted.entrySet().stream()
            .filter(left -> left.getValue() > 0)
            .map(left -> new Unplaced(left.getKey(), left.getValue(), ""))
            .toList();
    List<String> faults = LayoutChecker.faults(named.instance(), cut, rest);
    if (!faults.isEmpty()) {
      throw fault(
          "has frozen bins that do not suit the order any more: "
              + InputException.printable(faults.get(0))
              + "; keep the stock, the rules and the sets that they were cut by, or freeze fewer"
              + " bins");
    }
  }

  private InputException fault(String message) {
    return reading
        .source()
        .fault(0, "the plan for " + InputException.quote(named.name()) + " " + message);
  }

  private static List<Object> key(Placement placed) {
    return placed.rotated()
        ? key(placed.id(), placed.height(), placed.width())
        : key(placed.id(), placed.width(), placed.height());
  }

  private static List<Object> key(String id, BigDecimal width, BigDecimal height) {
    return List.of(
        id.replaceFirst(" \\(\\d+\\)$|^\\d+$", ""), Decimals.plain(width), Decimals.plain(height));
  }
}
