package io.binfleet.formats.plan;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.Note;
import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.reading.Side;
import io.binfleet.formats.reading.Supply;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.units.Notation;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Defect;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Measures;
import io.binfleet.packing.Placement;
import io.binfleet.packing.Rotation;
import io.binfleet.packing.Unplaced;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result with the instance that it belongs to. */
public final class WorkshopPlan {
  private static final Pattern NO_NAME =
      Pattern.compile("(roll )?[\\d.,]+ ?[a-z\"']{0,2}(x[\\d.,]+ ?[a-z\"']{0,2})?");

  private static final Pattern SIZE = Pattern.compile("[\\d.]+ x [\\d.]+");
  private static final Pattern WEIGHT =
      Pattern.compile("(?<=weight of |weight limit of )\\d+(\\.\\d+)?");

  private final Dossier dossier;
  private final Subject subject;
  private final Instance instance;
  private final Result result;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, BinType> bins = new HashMap<>();
  private final Notation notation;
  private final boolean weighed;
  private final boolean balanceAsked;
  private @Nullable Measures totals;

  /** A plan from an instance's own bins, for which no balance was asked. */
  public WorkshopPlan(Subject subject, Instance instance, Result result) {
    this(new Dossier(subject, instance, null, List.of()), result, false);
  }

  /** The result must be valid for the instance. */
  public WorkshopPlan(Dossier dossier, Result result, boolean balanceAsked) {
    this.dossier = dossier;
    this.result = result;
    this.balanceAsked = balanceAsked;
    subject = dossier.subject();
    instance = dossier.instance();
    notation = subject.notation();
    weighed =
        notation.weightUnit() != null
            || instance.items().stream()
                .anyMatch(item -> item.weight().compareTo(BigDecimal.ONE) != 0);
    instance.items().forEach(item -> positions.put(item.id(), positions.size()));
    instance.bins().forEach(bin -> bins.put(bin.id(), bin));
  }

  /** The plan of an instance that has no packing: every part is left out, for one reason. */
  public static WorkshopPlan withoutPacking(Dossier dossier, String reason) {
    Subject subject = dossier.subject();
    List<Unplaced> all =
        dossier.instance().items().stream()
            .map(item -> new Unplaced(item.id(), item.quantity(), reason))
            .toList();
    return new WorkshopPlan(dossier, Result.leavingOut(subject, all), false);
  }

  /** The same with further warnings. */
  WorkshopPlan warned(List<String> further) {
    return further.isEmpty()
        ? this
        : new WorkshopPlan(dossier, result.warned(result.material(), further), balanceAsked);
  }

  public Dossier dossier() {
    return dossier;
  }

  public Notation notation() {
    return notation;
  }

  /** Why this plan may be wrong, with stock that runs short first. */
  public List<String> warnings() {
    return Stream.concat(shortages().stream(), subject.warnings().stream()).toList();
  }

  /** Those warnings that do not come from its files. */
  List<String> shortages() {
    List<String> all = new ArrayList<>(Objects.requireNonNullElse(result.warnings(), List.of()));
    all.removeAll(subject.warnings());
    return all;
  }

  /** Why some parts are left out, with sizes and weights as the order writes them. */
  public String reason(Unplaced left) {
    String sized = SIZE.matcher(left.reason()).replaceAll(size -> notation.numbersIn(size.group()));
    return WEIGHT
        .matcher(sized)
        .replaceAll(weight -> notation.weight(new BigDecimal(weight.group())));
  }

  /** What one bin of a layout carries, and of how much that is allowed. */
  public String load(Layout layout) {
    BigDecimal limit = bin(layout).maxWeight();
    return notation.weight(weight(layout))
        + (limit == null ? "" : " of the " + notation.weight(limit) + " allowed");
  }

  BigDecimal weight(Layout layout) {
    return layout.items().stream()
        .map(placed -> item(placed.id()).weight())
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The user's own texts about a part, by name. */
  public Map<String, String> fields(String id) {
    return dossier.marks().isEmpty() ? Map.of() : dossier.marks().get(position(id)).fields();
  }

  /** The band on each side of a part that has one. */
  public Map<Side, String> edges(String id) {
    Map<Side, String> edges = new EnumMap<>(Side.class);
    for (Side side : dossier.marks().isEmpty() ? new Side[0] : Side.values()) {
      Optional.ofNullable(dossier.marks().get(position(id)).edges().get(side.id()))
          .ifPresent(band -> edges.put(side, band));
    }
    return edges;
  }

  /** The names of its parts' fields, with the order first. */
  public List<String> fieldNames() {
    return dossier.marks().stream()
        .flatMap(mark -> mark.fields().keySet().stream())
        .distinct()
        .sorted(Comparator.comparing(name -> !name.equals(Mark.ORDER)))
        .toList();
  }

  /** How many of the first layouts are of bins that are already cut. */
  public int frozenLayouts() {
    int layouts = 0;
    for (int left = dossier.frozen(); left > 0 && layouts < layouts().size(); layouts++) {
      left -= layouts().get(layouts).count();
    }
    return layouts;
  }

  /** The order that a part is for. */
  public String orderOf(String id) {
    return fields(id).getOrDefault(Mark.ORDER, subject.order());
  }

  public String name() {
    return subject.name();
  }

  public Instance instance() {
    return instance;
  }

  public Result result() {
    return result;
  }

  public List<Layout> layouts() {
    return result.bins();
  }

  List<Note> notes() {
    return Objects.requireNonNullElse(subject.notes(), List.of());
  }

  /** With its thickness; empty if the order names none. */
  public String material() {
    Supply supply = dossier.supply();
    // Release 0.2.0 kept the material only there.
    return supply == null
        ? subject.material()
        : (supply.material() + " " + supply.thickness()).strip();
  }

  /** Whether the order gives weights. */
  public boolean weighed() {
    return weighed;
  }

  /** Whether the centre of gravity matters. */
  public boolean balanced() {
    return weighed || balanceAsked || instance.maxOffCentre() != null;
  }

  /** Whether items are loaded and not cut: weight counts, and nothing speaks of a saw or a roll. */
  public boolean loading() {
    return balanced()
        && !instance.guillotine()
        && instance.kerf().signum() == 0
        && !instance.bins().get(0).roll();
  }

  /** What its owner calls a bin. */
  public String binWord() {
    return loading() ? "load" : "sheet";
  }

  /** Whether a bin's id says more than its size or its place in a list. */
  public static boolean hasName(String binId) {
    return !NO_NAME.matcher(binId).matches();
  }

  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Of all its layouts. */
  Measures measures() {
    Measures known = totals == null ? Measures.of(instance, layouts()) : totals;
    totals = known;
    return known;
  }

  /** Of one bin with a layout, at a cost that does not grow with the whole order. */
  public Measures measuresOfOne(Layout layout) {
    return Measures.of(
        new Instance(
            List.of(bin(layout)),
            layout.items().stream().map(Placement::id).distinct().map(this::item).toList(),
            instance.rotate(),
            instance.kerf(),
            instance.trim(),
            instance.guillotine(),
            instance.stages(),
            instance.firstCut(),
            instance.objective(),
            instance.maxOffCentre(),
            instance.minStrip(),
            instance.maxStrip()),
        List.of(
            new Layout(
                layout.type(),
                1,
                layout.width(),
                layout.height(),
                layout.items(),
                layout.cuts(),
                layout.offcuts())));
  }

  /** Whether the bins have costs other than their areas. */
  static boolean priced(Instance instance) {
    return instance.bins().stream()
        .anyMatch(
            bin ->
                bin.cost().compareTo(bin.roll() ? bin.height() : bin.width().multiply(bin.height()))
                    != 0);
  }

  public BinType bin(Layout layout) {
    return requireNonNull(bins.get(layout.type()));
  }

  /**
   * Those of its bin's defects that lie on a layout. A piece of a roll may end before or in one.
   */
  public List<Defect> defects(Layout layout) {
    return bin(layout).defects().stream()
        .filter(defect -> defect.x().compareTo(layout.width()) < 0)
        .map(
            defect ->
                new Defect(
                    defect.x(),
                    defect.y(),
                    defect.width().min(layout.width().subtract(defect.x())),
                    defect.height()))
        .toList();
  }

  /** How many cuts some layouts take, how long those are and in how many stages. */
  public String sawing(Measures measures) {
    return counted(measures.cutCount(), "cut")
        + (measures.stages() == 0 ? "" : " in " + counted(measures.stages(), "stage"))
        + ", "
        + notation.length(measures.cutLength())
        + " long in all";
  }

  /** The part's position in its whole order, from 1. */
  public int number(String id) {
    return dossier.marks().isEmpty()
        ? position(id) + 1
        : dossier.marks().get(position(id)).number();
  }

  private int position(String id) {
    return requireNonNull(positions.get(id));
  }

  public Item item(String id) {
    return instance.items().get(position(id));
  }

  /** Whether the part itself forbids turning. */
  public boolean grained(String id) {
    return item(id).rotation() == Rotation.FORBIDDEN;
  }

  /** What to cut, and how often. */
  public String caption(int index) {
    Layout layout = layouts().get(index);
    boolean named = hasName(layout.type());
    String times = layout.count() == 1 ? " once" : " " + layout.count() + " times";
    return "Layout "
        + (index + 1)
        + " of "
        + layouts().size()
        + (bin(layout).roll()
            ? ": cut "
                + notation.length(layout.width())
                + times
                + " off the roll that is "
                + notation.length(layout.height())
                + " wide"
            : (loading() ? ": load" + times + " into " : ": cut" + times + " from ")
                + notation.sizeWithUnit(layout.width(), layout.height()))
        + (named ? " (" + layout.type() + ")" : "")
        + (index < frozenLayouts() ? ", already done" : "");
  }

  /** The share of the bins' area that is in no part, in percent. */
  public static String waste(Measures measures) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * measures.waste());
  }

  /** A name for a file or folder: letters, digits and dashes alone. */
  public String fileName() {
    String safe = name().replaceAll("[^\\p{L}\\p{N}_]+", "-").replaceAll("^-|-$", "");
    safe =
        safe.codePoints()
            .limit(50)
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();
    return safe.isEmpty() || safe.matches("(?i)con|prn|aux|nul|(com|lpt)\\d")
        ? "plan-" + safe
        : safe;
  }
}
