package io.binfleet.formats.outside;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.json.Json;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Cut;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Placement;
import io.binfleet.packing.Unplaced;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the little that an outside result must say. Sizes that it leaves out come from its
 * instance.
 */
final class ResultLine {
  private final JsonNode json;
  private final Limits limits;

  /**
   * Throws {@link IllegalArgumentException}, as all its methods do, with the value and the remedy.
   */
  ResultLine(String line, Limits limits) {
    this.limits = limits;
    try {
      json = Json.tree(line);
    } catch (JsonProcessingException | NumberFormatException e) {
      throw Numbers.refuse(
          line, "is not one JSON value; write each result as one object on a line of its own");
    }
    if (!json.isObject()) {
      throw Numbers.refuse(line, "is no result; write each as one object on a line of its own");
    }
  }

  String instance() {
    return text(json, "instance", "");
  }

  String algorithm() {
    return text(json, "algorithm", "");
  }

  long seed() {
    return json.hasNonNull("seed") ? whole(json, "seed", Long.MIN_VALUE, Long.MAX_VALUE, "") : 0;
  }

  /** 0 only if it names no time. */
  long millis() {
    double given = json.hasNonNull("millis") ? decimal(json, "millis", "").doubleValue() : 0;
    return given > 0 ? Math.max(1, Math.round(Math.min(Integer.MAX_VALUE, given))) : 0;
  }

  List<Layout> layouts(Instance instance) {
    Map<String, Item> items = new HashMap<>();
    instance.items().forEach(item -> items.put(item.id(), item));
    List<Layout> layouts = new ArrayList<>();
    for (JsonNode bin : list(json, "bins", "")) {
      String place = "bin " + (layouts.size() + 1) + ": ";
      String id =
          instance.bins().size() == 1 && !bin.hasNonNull("type")
              ? instance.bins().get(0).id()
              : text(bin, "type", place);
      Optional<BinType> type =
          instance.bins().stream().filter(one -> one.id().equals(id)).findFirst();
      List<Placement> placements = new ArrayList<>();
      for (JsonNode item : list(bin, "items", place)) {
        placements.add(
            placement(
                item,
                items,
                "bin "
                    + (layouts.size() + 1)
                    + ", item "
                    + (placements.size() + 1)
                    + " of its list: "));
      }
      layouts.add(
          new Layout(
              id,
              bin.hasNonNull("count")
                  ? (int) whole(bin, "count", 0, limits.of(Limit.ITEMS), place)
                  : 1,
              type.filter(BinType::roll).isPresent()
                  ? decimal(bin, "width", place)
                  : size(bin, "width", type.map(BinType::width), place),
              size(bin, "height", type.map(BinType::height), place),
              placements,
              instance.guillotine() && bin.hasNonNull("cuts") ? cuts(bin, place) : List.of(),
              List.of()));
    }
    return layouts;
  }

  /** A load that is judged by its value need not list what stays behind. */
  List<Unplaced> unplaced(Instance instance, List<Layout> layouts) {
    List<Unplaced> unplaced = new ArrayList<>();
    String reason = "the outside result leaves it out";
    if (json.hasNonNull("unplaced")) {
      for (JsonNode left : list(json, "unplaced", "")) {
        long quantity =
            left.hasNonNull("quantity")
                ? whole(left, "quantity", 0, limits.of(Limit.ITEMS), "unplaced: ")
                : 1;
        unplaced.add(new Unplaced(text(left, "id", "unplaced: "), (int) quantity, reason));
      }
    } else if (instance.objective() == Objective.VALUE) {
      Map<String, Long> placed = new HashMap<>();
      layouts.forEach(
          layout ->
              layout
                  .items()
                  .forEach(item -> placed.merge(item.id(), (long) layout.count(), Long::sum)));
      instance.items().stream()
          .filter(item -> placed.getOrDefault(item.id(), 0L) < item.quantity())
          .forEach(
              item ->
                  unplaced.add(
                      new Unplaced(
                          item.id(),
                          (int) (item.quantity() - placed.getOrDefault(item.id(), 0L)),
                          reason)));
    }
    return unplaced;
  }

  private Placement placement(JsonNode placed, Map<String, Item> items, String place) {
    String id = text(placed, "id", place);
    JsonNode turned = placed.path("rotated");
    if (placed.hasNonNull("rotated") && !turned.isBoolean()) {
      throw refusal(
          place, "rotated", turned, "is not true or false; write one of them, without quotes");
    }
    for (String key : List.of("rotate", "rotation", "rot", "turned")) {
      if (placed.has(key) && !placed.has("rotated")) {
        throw new IllegalArgumentException(
            place + "\"" + key + "\" is not read; write \"rotated\" with true or false");
      }
    }
    boolean rotated = turned.asBoolean();
    Optional<Item> item = Optional.ofNullable(items.get(id));
    return new Placement(
        item.map(Item::id).orElse(id),
        decimal(placed, "x", place),
        decimal(placed, "y", place),
        size(placed, "width", item.map(rotated ? Item::height : Item::width), place),
        size(placed, "height", item.map(rotated ? Item::width : Item::height), place),
        rotated);
  }

  private List<Cut> cuts(JsonNode bin, String ofBin) {
    List<Cut> cuts = new ArrayList<>();
    for (JsonNode cut : list(bin, "cuts", ofBin)) {
      String place = ofBin + "cut " + (cuts.size() + 1) + ": ";
      cuts.add(
          new Cut(
              (int) whole(cut, "stage", 0, Integer.MAX_VALUE, place),
              decimal(cut, "x1", place),
              decimal(cut, "y1", place),
              decimal(cut, "x2", place),
              decimal(cut, "y2", place),
              BigDecimal.ZERO));
    }
    return cuts;
  }

  /** The size of something unknown does not matter, since the checker refuses that. */
  private BigDecimal size(JsonNode object, String key, Optional<BigDecimal> known, String place) {
    return object.hasNonNull(key) ? decimal(object, key, place) : known.orElse(BigDecimal.ONE);
  }

  private BigDecimal decimal(JsonNode object, String key, String place) {
    JsonNode value = field(object, key, place);
    if (!value.isNumber()) {
      throw refusal(place, key, value, "is not a number; write one without quotes, such as 716.5");
    }
    BigDecimal number = value.decimalValue().stripTrailingZeros();
    if (Math.max(number.precision(), Math.abs((long) number.scale())) > limits.of(Limit.DIGITS)) {
      throw refusal(place, key, value, "is " + limits.describe(Limit.DIGITS) + "; round it");
    }
    return Decimals.plain(number);
  }

  private long whole(JsonNode object, String key, long least, long most, String place) {
    String digits = decimal(object, key, place).toPlainString();
    try {
      return Numbers.whole(digits, least, most);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place + key + " " + e.getMessage(), e);
    }
  }

  private static String text(JsonNode object, String key, String place) {
    JsonNode value = field(object, key, place);
    if (!(value.isTextual() || value.isIntegralNumber()) || value.asText().isBlank()) {
      throw refusal(place, key, value, "is not a name; write some text in quotes");
    }
    return value.asText();
  }

  private static JsonNode list(JsonNode object, String key, String place) {
    JsonNode value = field(object, key, place);
    if (!value.isArray()) {
      throw refusal(place, key, value, "is not a list; put its objects in [ ]");
    }
    return value;
  }

  private static JsonNode field(JsonNode object, String key, String place) {
    if (!object.hasNonNull(key)) {
      throw new IllegalArgumentException(place + "\"" + key + "\" is missing; add it");
    }
    return object.get(key);
  }

  private static IllegalArgumentException refusal(
      String place, String key, JsonNode value, String rest) {
    return new IllegalArgumentException(
        place
            + key
            + " "
            + InputException.quote(value.isValueNode() ? value.asText() : "{...}")
            + " "
            + rest);
  }
}
