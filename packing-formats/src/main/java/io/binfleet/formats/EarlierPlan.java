package io.binfleet.formats;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.reading.Earlier;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.result.Renaming;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.LayoutChecker;
import io.binfleet.packing.Placement;
import io.binfleet.packing.Unplaced;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits an earlier result to its order as it is now. */
final class EarlierPlan {
  private static final String REMEDY = "; put it back, or freeze fewer bins";

  private final Reading reading;
  private final NamedInstance named;
  private final WantedParts wanted;

  private EarlierPlan(Reading reading, NamedInstance named, Result result) {
    this.reading = reading;
    this.named = named;
    wanted = new WantedParts(named, Objects.requireNonNullElse(result.fields(), Map.of()));
  }

  /**
   * Throws {@link InputException} if the result is of another order, or its frozen bins do not suit
   * this one.
   */
  static Earlier of(Reading reading, NamedInstance named, Result result, int frozen) {
    return new EarlierPlan(reading, named, result).fitted(result, frozen);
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
    long known = all.stream().filter(wanted::knows).count();
    if (known == 0 || 2 * known < Math.min(all.size(), named.instance().items().size())) {
      throw fault(
          "belongs to another order, since only "
              + known
              + " of the "
              + all.size()
              + " parts in its layouts have the name and the size of one here; give this order's"
              + " results, keep --sizes and --unit as they were, or leave out --start-from");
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
    List<String> ids = new ArrayList<>();
    for (Placement placed : layout.items()) {
      Optional<String> id = wanted.take(placed, count, cut);
      if (id.isEmpty() && cut) {
        throw fault(
            "has "
                + InputException.quote(placed.id())
                + wanted
                    .earlierOrder(placed)
                    .map(order -> " of " + InputException.quote(order))
                    .orElse("")
                + " in a frozen bin, and the order no longer wants that part, or not so many, or"
                + " not in that size"
                + REMEDY);
      }
      ids.add(id.orElse(placed.id()));
    }
    return Renaming.of(layout, count, ids);
  }

  private void requireValid(List<Layout> cut) {
    List<Unplaced> rest = wanted.rest();
    requireWholeSets(cut, rest);
    List<String> faults = LayoutChecker.faults(named.instance(), cut, rest);
    if (!faults.isEmpty()) {
      throw fault(
          "has frozen bins that do not suit the order any more: "
              + InputException.printable(faults.get(0))
              + "; keep the stock, the rules and the sets that they were cut by, or freeze fewer"
              + " bins");
    }
  }

  private void requireWholeSets(List<Layout> cut, List<Unplaced> rest) {
    Set<String> frozen =
        cut.stream()
            .flatMap(layout -> layout.items().stream())
            .map(Placement::id)
            .collect(Collectors.toSet());
    Set<String> left = rest.stream().map(Unplaced::id).collect(Collectors.toSet());
    List<Item> items = named.instance().items();
    for (Function<Item, @Nullable String> setOf :
        List.<Function<Item, @Nullable String>>of(Item::together, Item::match)) {
      Set<String> begun =
          items.stream()
              .filter(item -> frozen.contains(item.id()))
              .flatMap(item -> Stream.ofNullable(setOf.apply(item)))
              .collect(Collectors.toSet());
      for (Item item : items) {
        String set = setOf.apply(item);
        if (set != null && left.contains(item.id()) && begun.contains(set)) {
          throw fault(
              "has the set "
                  + InputException.quote(set)
                  + " in a frozen bin, which cannot take the further piece "
                  + InputException.quote(item.id())
                  + "; to cut a part again, give it a row of its own, with another set or none");
        }
      }
    }
  }

  private InputException fault(String message) {
    return reading
        .source()
        .fault(0, "the plan for " + InputException.quote(named.name()) + " " + message);
  }
}
