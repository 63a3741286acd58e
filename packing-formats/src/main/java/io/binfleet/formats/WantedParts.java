package io.binfleet.formats;

import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Placement;
import io.binfleet.packing.Unplaced;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hands the parts of an order out to the pieces of an earlier plan. A row that was put into a list
 * shifts the numbers in ids such as "Side (2)", so a piece is known by its name, size and fields.
 */
final class WantedParts {
  private final Map<String, Map<String, String>> earlierFields;
  private final Map<String, Integer> left = new LinkedHashMap<>();

  /** The ids of the items under each of their likenesses. */
  private final Map<Likeness, Set<String>> alike = new HashMap<>();

  /** A name without its number, a size, and some fields; null stands for any. */
  private record Likeness(
      String name,
      BigDecimal width,
      BigDecimal height,
      @Nullable Map<String, String> fields,
      @Nullable String order) {
    static Likeness of(String id, BigDecimal width, BigDecimal height) {
      return new Likeness(
          id.replaceFirst(" \\(\\d+\\)$|^\\d+$", ""),
          Decimals.plain(width),
          Decimals.plain(height),
          null,
          null);
    }

    static Likeness of(Placement placed) {
      return placed.rotated()
          ? of(placed.id(), placed.height(), placed.width())
          : of(placed.id(), placed.width(), placed.height());
    }

    Likeness with(Map<String, String> own) {
      return new Likeness(name, width, height, own, null);
    }

    /** An empty order is none. */
    Likeness inOrder(String own) {
      return new Likeness(name, width, height, null, own);
    }
  }

  /** Takes the fields that the earlier plan's items had, by their ids. */
  WantedParts(NamedInstance named, Map<String, Map<String, String>> earlierFields) {
    this.earlierFields = earlierFields;
    List<Item> items = named.instance().items();
    for (int at = 0; at < items.size(); at++) {
      Item item = items.get(at);
      Map<String, String> fields =
          named.marks().isEmpty() ? Map.of() : named.marks().get(at).fields();
      Likeness any = Likeness.of(item.id(), item.width(), item.height());
      left.put(item.id(), item.quantity());
      Stream.of(any, any.with(fields), any.inOrder(fields.getOrDefault(Mark.ORDER, "")))
          .forEach(
              likeness ->
                  alike.computeIfAbsent(likeness, first -> new LinkedHashSet<>()).add(item.id()));
    }
  }

  /** Whether the order has a part of that name and size. */
  boolean knows(Placement placed) {
    return alike.containsKey(Likeness.of(placed));
  }

  /** The order that a piece was planned for, if its part named one. */
  Optional<String> earlierOrder(Placement placed) {
    return Optional.ofNullable(earlierFields.getOrDefault(placed.id(), Map.of()).get(Mark.ORDER));
  }

  /**
   * The id of the part that is most like a piece, and of which so many are left. A piece that is
   * cut has its label, so it never goes to another order.
   */
  Optional<String> take(Placement placed, int count, boolean cut) {
    Likeness any = Likeness.of(placed);
    Optional<String> order = earlierOrder(placed);
    Optional<String> id =
        Stream.of(
                Stream.ofNullable(earlierFields.get(placed.id())).map(any::with),
                order.stream().map(any::inOrder),
                Stream.of(cut && order.isPresent() ? any.inOrder("") : any))
            .flatMap(likenesses -> likenesses)
            .flatMap(likeness -> first(likeness, placed.id(), count).stream())
            .findFirst();
    id.ifPresent(one -> left.merge(one, -count, Integer::sum));
    return id;
  }

  /** What no piece has taken. */
  List<Unplaced> rest() {
    return left.entrySet().stream()
        .filter(part -> part.getValue() > 0)
        .map(part -> new Unplaced(part.getKey(), part.getValue(), ""))
        .toList();
  }

  /** The piece's own id comes first. Ids that are used up are forgotten on the way. */
  private Optional<String> first(Likeness likeness, String own, int count) {
    Set<String> ids = alike.getOrDefault(likeness, Set.of());
    if (ids.contains(own) && left.getOrDefault(own, 0) >= count) {
      return Optional.of(own);
    }
    for (Iterator<String> each = ids.iterator(); each.hasNext(); ) {
      String id = each.next();
      int pieces = left.getOrDefault(id, 0);
      if (pieces >= count) {
        return Optional.of(id);
      }
      if (pieces == 0) {
        each.remove();
      }
    }
    return Optional.empty();
  }
}
