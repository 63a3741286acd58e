package io.binfleet.formats.plan;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Note;
import io.binfleet.formats.reading.Supply;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Subject;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Defect;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Measures;
import io.binfleet.packing.Placement;
import io.binfleet.packing.Rotation;
import io.binfleet.packing.Unplaced;
import io.binfleet.packing.number.Decimals;
import io.binfleet.packing.objective.Standing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A result with the instance that it belongs to. */
public final class Plan {
  private static final Pattern NO_NAME =
      Pattern.compile("(roll )?[\\d.,]+ ?[a-z\"']{0,2}(x[\\d.,]+ ?[a-z\"']{0,2})?");

  private final Subject subject;
  private final Instance instance;
  private final Result result;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, BinType> bins = new HashMap<>();

  private final String material;
  private final boolean weighed;
  private final boolean balanceAsked;

  /** A plan of no known material, for which no balance was asked. */
  public Plan(Subject subject, Instance instance, Result result) {
    this(subject, instance, result, null, false);
  }

  /** The result must be valid for the instance. */
  public Plan(
      Subject subject,
      Instance instance,
      Result result,
      @Nullable Supply supply,
      boolean balanceAsked) {
    this.balanceAsked = balanceAsked;
    material = supply == null ? "" : (supply.material() + " " + supply.thickness()).strip();
    weighed =
        instance.items().stream().anyMatch(item -> item.weight().compareTo(BigDecimal.ONE) != 0);
    this.subject = subject;
    this.instance = instance;
    this.result = result;
    instance.items().forEach(item -> numbers.put(item.id(), numbers.size() + 1));
    instance.bins().forEach(bin -> bins.put(bin.id(), bin));
  }

  /** The plan of an instance that has no packing: every part is left out, for one reason. */
  public static Plan withoutPacking(Subject subject, Instance instance, String reason) {
    List<Unplaced> all =
        instance.items().stream()
            .map(item -> new Unplaced(item.id(), item.quantity(), reason))
            .toList();
    return new Plan(
        subject,
        instance,
        new Result(
            subject.name(),
            "",
            Status.PARTIAL,
            0,
            subject.areaBound(),
            false,
            BigDecimal.ZERO,
            null,
            0,
            0,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            0,
            null,
            null,
            0,
            List.of(),
            all,
            null,
            null));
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
    return material;
  }

  /** Whether the order gives weights. */
  boolean weighed() {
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

  public String sizeWithUnit(BigDecimal width, BigDecimal height) {
    return (size(width, height) + " " + unit()).strip();
  }

  /** Measures some of the layouts, at a cost that does not grow with the whole order. */
  public Measures measures(List<Layout> layouts) {
    List<Item> items =
        layouts.stream()
            .flatMap(layout -> layout.items().stream())
            .map(Placement::id)
            .distinct()
            .map(this::item)
            .toList();
    return Measures.of(
        new Instance(
            layouts.stream().map(this::bin).distinct().toList(),
            items,
            instance.rotate(),
            instance.kerf(),
            instance.trim(),
            instance.guillotine(),
            instance.stages(),
            instance.firstCut(),
            instance.objective(),
            instance.maxOffCentre()),
        layouts);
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

  /** A length with the unit, if there is one. */
  public String length(BigDecimal length) {
    return (Decimals.plain(length).toPlainString() + " " + unit()).strip();
  }

  /** How many cuts some layouts take, how long those are and in how many stages. */
  public String sawing(List<Layout> layouts) {
    Measures measures = measures(layouts);
    return counted(measures.cutCount(), "cut")
        + (measures.stages() == 0 ? "" : " in " + counted(measures.stages(), "stage"))
        + ", "
        + length(measures.cutLength())
        + " long in all";
  }

  /** The part's position in its list, from 1. */
  public int number(String id) {
    return requireNonNull(numbers.get(id));
  }

  public Item item(String id) {
    return instance.items().get(number(id) - 1);
  }

  /** Whether the part itself forbids turning. */
  public boolean grained(String id) {
    return item(id).rotation() == Rotation.FORBIDDEN;
  }

  /** The unit's name, or empty. */
  public String unit() {
    return subject.unit() == null ? "" : subject.unit().id();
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
                + length(layout.width())
                + times
                + " off the roll that is "
                + length(layout.height())
                + " wide"
            : (loading() ? ": load" + times + " into " : ": cut" + times + " from ")
                + sizeWithUnit(layout.width(), layout.height()))
        + (named ? " (" + layout.type() + ")" : "");
  }

  /** The share of the bins' area that is in no part, in percent. */
  public static String waste(List<Layout> layouts) {
    double all =
        layouts.stream()
            .mapToDouble(l -> l.count() * l.width().doubleValue() * l.height().doubleValue())
            .sum();
    double used =
        layouts.stream()
            .mapToDouble(
                l ->
                    l.count()
                        * l.items().stream()
                            .mapToDouble(p -> p.width().doubleValue() * p.height().doubleValue())
                            .sum())
            .sum();
    return String.format(Locale.ROOT, "%.1f%%", all == 0 ? 0 : Math.max(0, 100 * (1 - used / all)));
  }

  public static String size(BigDecimal width, BigDecimal height) {
    return width.toPlainString() + " \u00D7 " + height.toPlainString();
  }

  /** The plans that are drawn: in their order, each that still fits the limit. */
  public static List<Plan> drawable(List<Plan> plans, Limits limits) {
    List<Plan> drawn = new ArrayList<>();
    long room = limits.of(Limit.DRAWN_PARTS);
    for (Plan plan : plans) {
      long parts = plan.layouts().stream().mapToLong(layout -> layout.items().size()).sum();
      if (parts <= room) {
        room -= parts;
        drawn.add(plan);
      }
    }
    return drawn;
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

  /** The better of two results to cut from. */
  public static Result better(Result held, Result next) {
    return replaces(held.standing(), next.standing(), next.algorithm()) ? next : held;
  }

  /** Whether the next result is the one to cut from. Among equals lns wins: it gathers offcuts. */
  public static boolean replaces(Standing held, Standing next, String nextAlgorithm) {
    int order = next.compareTo(held);
    return order < 0 || (order == 0 && nextAlgorithm.equals(Algorithm.LNS.id()));
  }
}
