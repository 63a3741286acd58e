package io.binfleet.formats.json;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.Band;
import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Origin;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.reading.UnwantedItems;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Defect;
import io.binfleet.packing.FirstCut;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Rotation;
import io.binfleet.packing.Trim;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/** binfleet's own JSON instance. */
public final class JsonInstanceReader {
  private static final Map<String, List<String>> IN_A_BIN =
      Map.of("trim", InstanceShape.TRIM.keys(), "defects", InstanceShape.DEFECT.keys());

  private final Reading reading;
  private final List<BinType> bins = new ArrayList<>();
  private final List<Item> items = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private final Map<String, Band> bands = new LinkedHashMap<>();
  private final Map<String, Integer> bandLines = new HashMap<>();
  private final UnwantedItems unwanted = new UnwantedItems();
  private final Map<String, Integer> binLines = new HashMap<>();
  private final Map<String, Integer> itemLines = new HashMap<>();

  /** Makes the instance of a file that has no bins. */
  public interface WithStock {
    NamedInstance instance(String name, String material, List<Item> items);
  }

  private JsonInstanceReader(Reading reading) {
    this.reading = reading;
  }

  /** The one instance of a file. */
  public static NamedInstance read(Reading reading, String text, WithStock withStock) {
    return new JsonInstanceReader(reading).parse(text, withStock);
  }

  private NamedInstance parse(String text, WithStock withStock) {
    JsonObject top =
        JsonWalker.walk(
            reading,
            text,
            InstanceShape.INSTANCE.keys(),
            Map.of(
                "bins",
                new JsonWalker.Listing("bin", InstanceShape.BIN.keys(), IN_A_BIN, this::bin),
                "items",
                new JsonWalker.Listing(
                    "item",
                    InstanceShape.ITEM.keys(),
                    Map.of("fields", JsonWalker.ANY_KEYS, "edges", InstanceShape.EDGES.keys()),
                    this::item),
                "bands",
                new JsonWalker.Listing("band", InstanceShape.BAND.keys(), this::band)));
    unwanted.report(reading);
    if (items.isEmpty()) {
      throw top.fault(
          top.line(),
          "there is nothing to pack; add \"items\": [{\"width\": 716, \"height\": 297}]");
    }
    String name = top.text("name", reading.source().stem());
    String material = top.text("material", "");
    NamedInstance named =
        bins.isEmpty()
            ? withStock.instance(name, material, items)
            : reading.named(name, bins, items);
    if (top.has("guillotine")
        && !top.flag("guillotine")
        && (top.has("stages")
            || !top.word("firstCut", InstanceShape.FIRST_CUTS, "any").equals("any"))) {
      throw top.fault(
          top.line(),
          "guillotine is false, but stages and firstCut are rules for guillotine cuts; remove one"
              + " or the other");
    }
    marks.stream()
        .flatMap(mark -> mark.edges().values().stream())
        .forEach(id -> bands.putIfAbsent(id, new Band(id, null, null)));
    Origin origin = named.origin();
    return named
        .from(new Origin(name, material, false, origin.weightUnit(), origin.currency()), marks)
        .banded(List.copyOf(bands.values()))
        .with(top.checked(() -> withRules(top, named.instance().bins())));
  }

  /** A limit on strips may rely on the option for its first cut. */
  private Instance withRules(JsonObject top, List<BinType> all) {
    FirstCut own =
        FirstCut.valueOf(
            top.word("firstCut", InstanceShape.FIRST_CUTS, "any").toUpperCase(Locale.ROOT));
    return new Instance(
        all,
        items,
        top.flag("rotate"),
        top.amount("kerf", BigDecimal.ZERO),
        top.amount("trim", BigDecimal.ZERO),
        top.flag("guillotine"),
        top.count("stages", 2),
        Objects.requireNonNullElse(reading.overrides().firstCut(), own),
        Objective.valueOf(
            top.word("objective", InstanceShape.OBJECTIVES, "cost").toUpperCase(Locale.ROOT)),
        top.share("maxOffCentre"),
        top.has("minStrip") ? top.amount("minStrip") : null,
        top.has("maxStrip") ? top.size("maxStrip") : null);
  }

  private void band(JsonObject band, int position) {
    String id = id(band, position, bandLines);
    bands.put(
        id,
        new Band(
            id,
            band.has("thickness") ? band.amount("thickness") : null,
            band.has("cost") ? band.amount("cost") : null));
  }

  private void bin(JsonObject bin, int position) {
    boolean roll = bin.flag("roll");
    BigDecimal width = roll && !bin.has("width") ? BigDecimal.ZERO : bin.size("width");
    BigDecimal height = bin.size("height");
    String id = id(bin, position, binLines);
    bins.add(
        bin.checked(
            () ->
                new BinType(
                    id,
                    width,
                    height,
                    bin.amount("cost", roll ? height : width.multiply(height)),
                    bin.count("stock", 0),
                    bin.has("maxWeight") ? bin.amount("maxWeight") : null,
                    bin.has("trim") ? trim(bin) : null,
                    bin.list("defects").stream()
                        .map(
                            d ->
                                new Defect(
                                    d.amount("x"),
                                    d.amount("y"),
                                    d.size("width"),
                                    d.size("height")))
                        .toList(),
                    roll)));
  }

  private static Trim trim(JsonObject bin) {
    Function<String, BigDecimal> side =
        name ->
            bin.object("trim")
                .map(sides -> sides.amount(name, BigDecimal.ZERO))
                .orElseGet(() -> bin.amount("trim"));
    return new Trim(
        side.apply("left"), side.apply("right"), side.apply("bottom"), side.apply("top"));
  }

  private void item(JsonObject item, int position) {
    String id = id(item, position, itemLines);
    BigDecimal width = item.size("width");
    BigDecimal height = item.size("height");
    BigDecimal weight = item.amount("weight", BigDecimal.ONE);
    Rotation stated = item.flag("rotate") ? Rotation.ALLOWED : Rotation.FORBIDDEN;
    int quantity = item.quantity("quantity");
    if (!unwanted.wanted(id, quantity)) {
      return;
    }
    Map<String, String> edges = new TreeMap<>(item.texts("edges"));
    edges.values().removeIf(String::isEmpty);
    marks.add(new Mark(items.size() + 1, item.texts("fields"), edges.isEmpty() ? Map.of() : edges));
    items.add(
        new Item(
            id,
            width,
            height,
            quantity,
            weight,
            item.has("rotate") ? stated : Rotation.AS_INSTANCE,
            item.amount("value", width.multiply(height)),
            item.has("together") ? item.text("together", "") : null,
            item.has("match") ? item.text("match", "") : null));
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
