package io.binfleet.formats.input;

import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Rotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** binfleet's own JSON instance. */
public final class JsonInstanceReader {
  private static final List<String> TOP =
      List.of("name", "rotate", "kerf", "trim", "guillotine", "bins", "items");
  private static final List<String> BIN =
      List.of("id", "width", "height", "cost", "stock", "maxWeight");
  private static final List<String> ITEM =
      List.of("id", "width", "height", "quantity", "weight", "rotate");

  private final Reading reading;
  private final List<BinType> bins = new ArrayList<>();
  private final List<Item> items = new ArrayList<>();
  private final Map<String, Integer> binLines = new HashMap<>();
  private final Map<String, Integer> itemLines = new HashMap<>();

  private JsonInstanceReader(Reading reading) {
    this.reading = reading;
  }

  /** The one instance of a file. */
  public static NamedInstance read(Reading reading, String text) {
    return new JsonInstanceReader(reading).parse(text);
  }

  private NamedInstance parse(String text) {
    JsonObject top =
        JsonWalker.walk(
            reading,
            text,
            TOP,
            Map.of(
                "bins",
                new JsonWalker.Listing("bin", BIN, this::bin),
                "items",
                new JsonWalker.Listing("item", ITEM, this::item)));
    if (items.isEmpty()) {
      throw top.fault(
          top.line(),
          "there is nothing to pack; add \"items\": [{\"width\": 716, \"height\": 297}]");
    }
    NamedInstance named = reading.named(top.text("name", reading.source().stem()), bins, items);
    return new NamedInstance(
        named.name(),
        null,
        named.unit(),
        new Instance(
            named.instance().bins(),
            items,
            top.flag("rotate"),
            top.amount("kerf", BigDecimal.ZERO),
            top.amount("trim", BigDecimal.ZERO),
            top.flag("guillotine")));
  }

  private void bin(JsonObject bin, int position) {
    BigDecimal width = bin.size("width");
    BigDecimal height = bin.size("height");
    bins.add(
        new BinType(
            id(bin, position, binLines),
            width,
            height,
            bin.amount("cost", width.multiply(height)),
            bin.stock("stock"),
            bin.has("maxWeight") ? bin.amount("maxWeight", BigDecimal.ZERO) : null));
  }

  private void item(JsonObject item, int position) {
    String id = id(item, position, itemLines);
    BigDecimal width = item.size("width");
    BigDecimal height = item.size("height");
    BigDecimal weight = item.amount("weight", BigDecimal.ONE);
    Rotation stated = item.flag("rotate") ? Rotation.ALLOWED : Rotation.FORBIDDEN;
    int quantity = item.quantity("quantity");
    items.add(
        new Item(
            id,
            width,
            height,
            quantity,
            weight,
            item.has("rotate") ? stated : Rotation.AS_INSTANCE));
  }

  private static String id(JsonObject object, int position, Map<String, Integer> lines) {
    String id = object.text("id", String.valueOf(position));
    Integer earlier = lines.putIfAbsent(id, object.line());
    if (earlier != null) {
      throw object.fault(
          object.line(),
          "the id "
              + InputException.quote(id)
              + " is taken on line "
              + earlier
              + "; give each its own id");
    }
    return id;
  }
}
