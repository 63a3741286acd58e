package io.binfleet.formats.input;

import io.binfleet.packing.BinType;
import io.binfleet.packing.Item;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Rotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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
    for (int i = 1; i <= count; i++) {
      lines.next("the id, width, height and demand of item " + i + " of " + count, 3, 6);
      BigDecimal itemWidth = lines.size(1, "width");
      BigDecimal itemHeight = lines.size(2, "height");
      boolean valued = reading.overrides().objective() == Objective.VALUE;
      int quantityAt = valued && lines.count() > 4 ? 4 : 3;
      items.add(
          new Item(
              lines.word(0),
              itemWidth,
              itemHeight,
              lines.count() > 3
                  ? lines.quantity(quantityAt, quantityAt == 3 ? "demand" : "most copies")
                  : 1,
              BigDecimal.ONE,
              Rotation.AS_INSTANCE,
              valued && lines.count() > 5
                  ? lines.amount(5, "profit")
                  : itemWidth.multiply(itemHeight)));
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
    JsonWalker.Listing demands =
        new JsonWalker.Listing(
            "item", ITEM, (item, position) -> items.add(demanded(reading, item, position)));
    JsonObject top =
        JsonWalker.walk(
            reading,
            text,
            List.of("Name", "Objects", "Items"),
            Map.of("Objects", objects, "Items", demands));
    return reading.named(top.text("Name", reading.source().stem()), bins, items);
  }

  private static Item demanded(Reading reading, JsonObject item, int position) {
    BigDecimal width = item.size("Length");
    BigDecimal height = item.size("Height");
    boolean valued = reading.overrides().objective() == Objective.VALUE;
    return new Item(
        String.valueOf(position),
        width,
        height,
        item.quantity(valued && item.has("DemandMax") ? "DemandMax" : "Demand"),
        BigDecimal.ONE,
        Rotation.AS_INSTANCE,
        valued ? item.amount("Value", width.multiply(height)) : width.multiply(height));
  }
}
