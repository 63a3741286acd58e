package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Names;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.reading.Band;
import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.stock.Demand;
import io.binfleet.formats.stock.Material;
import io.binfleet.formats.stock.Stock;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.Weight;
import io.binfleet.formats.units.WeightUnit;
import io.binfleet.packing.Item;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An order as its cut lists give it. It becomes one instance for each material and thickness. */
public final class CutList {
  private static final int MOST_NAMED = 3;

  private final Reading reading;
  private final String name;
  private final List<Parts.Part> parts;
  private final Stock stock;

  /** Those that its own file gives. */
  private final Overrides rules;

  private CutList(
      Reading reading, String name, List<Parts.Part> parts, Stock stock, Overrides rules) {
    this.reading = reading;
    this.name = name;
    this.parts = parts;
    this.stock = stock;
    this.rules = rules;
  }

  /** The parts in the lists of one file. */
  public static CutList read(Reading reading, String name, List<Listing> lists, Stock stock) {
    Faults faults = new Faults();
    List<Parts.Part> parts =
        lists.stream().flatMap(listing -> Parts.read(listing, faults).stream()).toList();
    faults.raise();
    if (parts.isEmpty()) {
      throw reading
          .source()
          .fault(0, "there is no part to cut below the header; add rows, or enable some");
    }
    for (Listing listing : lists) {
      List<Row> header = listing.columns().headerRows();
      String rows = header.size() > 1 ? "rows " + header.get(0).number() + " and " : "row ";
      reading.notice(
          listing.page().prefix()
              + (listing.columns().header().blank()
                  ? "no header"
                  : "header in " + rows + listing.columns().header().number())
              + ", "
              + listing.columns().describe());
    }
    CutList list = new CutList(reading, name, parts, stock, Overrides.NONE);
    if (lists.size() > 1
        && list.byMaterial().stream()
            .anyMatch(
                group ->
                    group.stream().map(at -> parts.get(at).listing()).distinct().count() > 1)) {
      reading.note(
          "parts from several sheets are nested together; add a material column if they must stay"
              + " apart");
    }
    return list;
  }

  /** Several files as one order. They must not bring different stock or rules of their own. */
  public static CutList joined(List<CutList> lists) {
    CutList first = lists.get(0);
    CutList stocked =
        lists.stream().filter(list -> !list.stock.isEmpty()).findFirst().orElse(first);
    for (CutList list : lists) {
      if (!list.rules.equals(first.rules)
          || !(list.stock.isEmpty() || list.stock.equals(stocked.stock))) {
        throw list.reading
            .source()
            .fault(
                0,
                "this list has stock or rules of its own, which the others do not share; give one"
                    + " stock with --stock, or leave out --one-order");
      }
    }
    return new CutList(
        first.reading,
        lists.size() > MOST_NAMED
            ? first.name + " and " + (lists.size() - 1) + " more"
            : lists.stream().map(list -> list.name).collect(Collectors.joining(" + ")),
        lists.stream().flatMap(list -> list.parts.stream()).toList(),
        stocked.stock,
        first.rules);
  }

  /** The same under rules that its own file gives. */
  public CutList under(Overrides own) {
    return new CutList(reading, name, parts, stock, own);
  }

  public Stock stock() {
    return stock;
  }

  public List<Material> materials() {
    return parts.stream().map(Parts.Part::material).distinct().toList();
  }

  /** Takes the materials of all the orders that share its stock. */
  public List<NamedInstance> instances(Collection<Material> ofBatch) {
    Unit unit = PartUnits.ofSizes(parts);
    WeightUnit weightUnit = PartUnits.ofWeights(parts);
    PartUnits.warnOfBareLists(parts, unit, weightUnit);
    PartUnits.requireWeights(reading, parts, stock.limitsWeight(reading));
    List<List<Integer>> groups = byMaterial();
    Set<Listing> finished = FinishedSizes.among(parts, stock);
    warnOfSetsAcrossMaterials();
    boolean fractions =
        parts.stream()
            .anyMatch(
                part ->
                    Stream.of(ColumnRole.LENGTH, ColumnRole.WIDTH)
                        .anyMatch(
                            side -> Length.hasFraction(part.listing().text(part.row(), side))));
    List<List<Band>> bands = new ArrayList<>();
    List<Demand> demands = new ArrayList<>();
    for (List<Integer> group : groups) {
      Material material = parts.get(group.get(0)).material();
      demands.add(
          new Demand(
              groups.size() == 1 ? name : (name + " " + material.label()).strip(),
              material,
              unit,
              weightUnit,
              true,
              (lengths, weights) -> {
                FinishedSizes sizes = new FinishedSizes(stock, lengths, fractions);
                if (bands.isEmpty()) {
                  sizes.warnOfNoUnit(
                      parts.stream().filter(part -> finished.contains(part.listing())).toList());
                }
                List<Item> items = items(group, sizes, finished, weights, weightUnit);
                bands.add(sizes.bands());
                return items;
              }));
    }
    List<NamedInstance> made = stock.instances(reading, demands, ofBatch);
    return IntStream.range(0, made.size())
        .mapToObj(i -> finished(made.get(i).banded(bands.get(i)), groups.get(i), fractions))
        .toList();
  }

  private NamedInstance finished(NamedInstance named, List<Integer> group, boolean fractions) {
    String material = named.origin().material();
    Unit unit = named.unit();
    reading.notice(
        named.instance().pieces()
            + (named.instance().pieces() == 1 ? " part in " : " parts in ")
            + group.size()
            + (group.size() == 1 ? " row" : " rows")
            + (material.isEmpty() ? "" : " of " + InputException.quote(material))
            + (group.stream().allMatch(at -> parts.get(at).listing().reading().equals(reading))
                ? ""
                : ", counting the order's other lists")
            + (unit == null ? ", with no unit given" : ", unit " + unit.id()));
    return named
        .with(rules.applyTo(named.instance(), unit))
        .from(
            named
                .origin()
                .inOrder(name)
                .withFractions(fractions && (unit == null || !unit.metric())),
            group.stream()
                .map(at -> new Mark(at + 1, fields(parts.get(at)), edges(parts.get(at))))
                .toList());
  }

  /** Among several lists, a part keeps its own order's name, or else its file's. */
  private Map<String, String> fields(Parts.Part part) {
    if (!reading.overrides().oneOrder()) {
      return part.fields();
    }
    Map<String, String> fields = new LinkedHashMap<>(part.fields());
    fields.putIfAbsent(Mark.ORDER, part.listing().reading().source().stem());
    return fields;
  }

  private static Map<String, String> edges(Parts.Part part) {
    Map<String, String> edges = new TreeMap<>();
    part.edges().forEach((side, edge) -> edges.put(side.id(), edge.band()));
    return edges.isEmpty() ? Map.of() : edges;
  }

  private void warnOfSetsAcrossMaterials() {
    Map<String, String> materials = new HashMap<>();
    for (Parts.Part part : parts) {
      Optional<String> parted =
          Stream.of(part.together(), part.match())
              .filter(
                  set ->
                      set != null
                          && !materials
                              .computeIfAbsent(set, first -> part.material().key())
                              .equals(part.material().key()))
              .findFirst();
      if (parted.isPresent()) {
        reading.note(
            "a set such as "
                + InputException.quote(parted.get())
                + " has parts of several materials, and is kept within each of them");
        return;
      }
    }
  }

  /** The positions of the parts of each material. */
  private List<List<Integer>> byMaterial() {
    Map<Material, String> keys = new HashMap<>();
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int at = 0; at < parts.size(); at++) {
      groups
          .computeIfAbsent(
              keys.computeIfAbsent(parts.get(at).material(), Material::key),
              key -> new ArrayList<>())
          .add(at);
    }
    return List.copyOf(groups.values());
  }

  /** A part with no name goes by its number in the order. A bare weight is in the list's unit. */
  private List<Item> items(
      List<Integer> group,
      FinishedSizes sizes,
      Set<Listing> finished,
      @Nullable WeightUnit weights,
      @Nullable WeightUnit ofList) {
    Names ids = new Names(group.stream().map(at -> parts.get(at).label()).toList(), " (%d)");
    List<Item> items = new ArrayList<>();
    for (int at : group) {
      Parts.Part part = parts.get(at);
      Weight weight = part.weight();
      BigDecimal length = sizes.toCut(part, true, finished.contains(part.listing()));
      BigDecimal width = sizes.toCut(part, false, finished.contains(part.listing()));
      items.add(
          new Item(
              ids.unique(part.label().isEmpty() ? String.valueOf(at + 1) : part.label()),
              length,
              width,
              part.quantity(),
              weight == null ? BigDecimal.ONE : weight.assuming(ofList).in(weights).value(),
              part.rotation(),
              Objects.requireNonNullElse(part.value(), length.multiply(width)),
              part.together(),
              part.match()));
    }
    return items;
  }
}
