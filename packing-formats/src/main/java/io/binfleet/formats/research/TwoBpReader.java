package io.binfleet.formats.research;

import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Reading;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Item;
import io.binfleet.packing.Rotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The {@code .2bp} format of the University of Bologna. Heights come before widths. */
public final class TwoBpReader {
  private TwoBpReader() {}

  /** All the instances of a file. */
  public static List<NamedInstance> read(Reading reading, String text) {
    NumberLines lines = new NumberLines(reading, text);
    List<NamedInstance> instances = new ArrayList<>();
    while (lines.hasNext()) {
      lines.next("the problem class", 1, 1);

      int problemClass = lines.whole(0, "class");
      lines.next("the number of items", 1, 1);
      int count = lines.quantity(0, "number of items");
      lines.next("the relative and absolute number of the instance", 2, 2);
      String name =
          String.format(
              Locale.ROOT,
              "cl%02d_%03d_%02d",
              problemClass,
              count,
              lines.whole(0, "relative number"));
      lines.next("the bin's height and width", 2, 2);
      BigDecimal height = lines.size(0, "bin height");
      BigDecimal width = lines.size(1, "bin width");
      BinType bin =
          new BinType(
              "1", width, height, width.multiply(height), null, null, null, List.of(), false);
      List<Item> items = new ArrayList<>();
      for (int i = 1; i <= count; i++) {
        lines.next("the height and width of item " + i + " of " + count, 2, 2);
        BigDecimal itemHeight = lines.size(0, "height");
        BigDecimal itemWidth = lines.size(1, "width");
        items.add(
            new Item(
                String.valueOf(i),
                itemWidth,
                itemHeight,
                1,
                BigDecimal.ONE,
                Rotation.AS_INSTANCE,
                itemWidth.multiply(itemHeight),
                null,
                null));
      }
      NamedInstance named = reading.named(name, List.of(bin), items);
      instances.add(new NamedInstance(name, problemClass, named.unit(), named.instance(), null));
    }
    return instances;
  }
}
