package io.binfleet.formats.research;

import io.binfleet.formats.json.JsonObject;
import io.binfleet.formats.json.JsonWalker;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.reading.UnwantedItems;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Item;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Rotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The formats of 2DPackLib and OR-Datasets. */
public final class ResearchReaders {
  private static final List<String> OBJECT = List.of("Length", "Height", "Stock", "Cost");
  private static final List<String> ITEM =
      List.of("Length", "Height", "Demand", "DemandMax", "Value");

  private ResearchReaders() {}

  /** {@code .ins2D}: a count, the bin, then id, width, height, demand, most copies and profit. */
  public static NamedInstance ins2d(Reading reading, String text) {
    NumberLines lines = new NumberLines(reading, text);
    lines.next("the number of items", 1, 1);
    int count = lines.quantity(0, "number of items");
    lines.next("the bin's width and height", 2, 2);
    BigDecimal width = lines.size(0, "bin width");
    BigDecimal height = lines.size(1, "bin height");
    List<Item> items = new ArrayList<>();
    UnwantedItems unwanted = new UnwantedItems();
    for (int i = 1; i <= count; i++) {
      lines.next("the id, width, height and demand of item " + i + " of " + count, 3, 6);
      BigDecimal itemWidth = lines.size(1, "width");
      BigDecimal itemHeight = lines.size(2, "height");
      boolean valued = reading.overrides().objective() == Objective.VALUE;
      int quantityAt = valued && lines.count() > 4 ? 4 : 3;
      int quantity =
          lines.count() > 3
              ? lines.demand(quantityAt, quantityAt == 3 ? "demand" : "most copies")
              : 1;
      if (unwanted.wanted(lines.word(0), quantity)) {
        items.add(
            new Item(
                lines.word(0),
                itemWidth,
                itemHeight,
                quantity,
                BigDecimal.ONE,
                Rotation.AS_INSTANCE,
                valued && lines.count() > 5
                    ? lines.amount(5, "profit")
                    : itemWidth.multiply(itemHeight),
                null,
                null));
      }
    }
    unwanted.report(reading);
    if (!NumberFiles.hasIds(text)) {
      reading.warn(
          "the first number of each item is read as its id, but they do not count up; if they are"
              + " sizes, as in OR-Library's format, save the items as CSV");
    }
    if (lines.hasNext()) {
      throw lines.fault(
          "more follows the "
              + count
              + " items that the first line announces; correct that number");
    }
    return reading.named(
        reading.source().stem(),
        List.of(
            new BinType(
                "1", width, height, width.multiply(height), null, null, null, List.of(), false)),
        items);
  }

  /** OR-Datasets' JSON, where {@code Length} runs along x. */
  public static NamedInstance orDatasets(Reading reading, String text) {
    List<BinType> bins = new ArrayList<>();
    List<Item> items = new ArrayList<>();
    JsonWalker.Listing objects =
        new JsonWalker.Listing(
            "object",
            OBJECT,
            (bin, position) -> {
              BigDecimal width = bin.size("Length");
              BigDecimal height = bin.size("Height");
              bins.add(
                  new BinType(
                      position.toString(),
                      width,
                      height,
                      bin.amount("Cost", width.multiply(height)),
                      bin.count("Stock", 0),
                      null,
                      null,
                      List.of(),
                      false));
            });
    UnwantedItems unwanted = new UnwantedItems();
    JsonWalker.Listing demands =
        new JsonWalker.Listing(
            "item",
            ITEM,
            (item, position) -> demanded(reading, item, position, unwanted).ifPresent(items::add));
    JsonObject top =
        JsonWalker.walk(
            reading,
            text,
            List.of("Name", "Objects", "Items"),
            Map.of("Objects", objects, "Items", demands));
    unwanted.report(reading);
    return reading.named(top.text("Name", reading.source().stem()), bins, items);
  }

  private static Optional<Item> demanded(
      Reading reading, JsonObject item, int position, UnwantedItems unwanted) {
    BigDecimal width = item.size("Length");
    BigDecimal height = item.size("Height");
    boolean valued = reading.overrides().objective() == Objective.VALUE;
    String id = String.valueOf(position);
    int quantity = item.quantity(valued && item.has("DemandMax") ? "DemandMax" : "Demand");
    if (!unwanted.wanted(id, quantity)) {
      return Optional.empty();
    }
    return Optional.of(
        new Item(
            id,
            width,
            height,
            quantity,
            BigDecimal.ONE,
            Rotation.AS_INSTANCE,
            valued ? item.amount("Value", width.multiply(height)) : width.multiply(height),
            null,
            null));
  }
}
