package io.binfleet.packing;

import io.binfleet.packing.problem.Rule;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks layouts against their instance in exact decimals. It shares no code with any solver. */
public final class LayoutChecker {
  private static final int MOST_FAULTS = 20;

  /** A centre of gravity is no exact decimal. */
  private static final double ROUNDING = 1e-9;

  private final Instance instance;
  private final Catalogue catalogue;
  private final SetChecker sets;
  private final Map<String, Item> items;
  private final Map<String, BinType> types;
  private final Map<String, Long> packed;
  private final Map<String, Long> used = new HashMap<>();
  private final List<String> faults = new ArrayList<>();

  private LayoutChecker(Instance instance) {
    this.instance = instance;
    catalogue = Catalogue.of(instance);
    packed = new HashMap<>(2 * instance.items().size());
    sets = new SetChecker(catalogue);
    items = catalogue.items();
    types = catalogue.types();
  }

  /** What is wrong, up to twenty faults; empty if the layouts and the unplaced items are valid. */
  public static List<String> faults(
      Instance instance, List<Layout> layouts, List<Unplaced> unplaced) {
    LayoutChecker checker = new LayoutChecker(instance);
    for (int i = 0; i < layouts.size(); i++) {
      checker.checkLayout("layout " + (i + 1), layouts.get(i));
    }
    checker.checkTotals(unplaced);
    return List.copyOf(checker.faults);
  }

  private void checkLayout(String place, Layout layout) {
    BinType type = types.get(layout.type());
    if (type == null) {
      expect(false, place, "has the unknown bin type " + layout.type());
      return;
    }
    expect(layout.count() >= 1, place, "has a count below 1");
    expect(!layout.items().isEmpty(), place, "is empty");
    used.merge(type.id(), (long) layout.count(), Long::sum);
    Box usable = usable(type, layout);
    List<Box> boxes = new ArrayList<>();
    for (Placement placed : layout.items()) {
      Item item = items.get(placed.id());
      if (item == null) {
        expect(false, place, "has the unknown item " + placed.id());
        return;
      }
      packed.merge(item.id(), (long) layout.count(), Long::sum);
      checkPlacement(place, usable, item, placed);
      boxes.add(
          Box.of(placed.x(), placed.y(), placed.width(), placed.height()).grown(instance.kerf()));
    }
    expect(!Box.anyOverlap(boxes), place, "has items that overlap or lie closer than the kerf");
    expect(
        layout.offcuts().isEmpty() || offcutsAreFree(layout, usable),
        place,
        "has an offcut that is not free");
    CutChecker saw = instance.guillotine() ? new CutChecker(instance, layout) : null;
    for (Rule rule : Rule.values()) {
      breach(rule, layout, type, boxes, saw).ifPresent(fault -> expect(false, place, fault));
    }
  }

  /**
   * A new rule does not compile until it has its case here. The boxes include the kerf, and there
   * is a saw if the instance asks for guillotine cuts.
   */
  private Optional<String> breach(
      Rule rule, Layout layout, BinType type, List<Box> boxes, @Nullable CutChecker saw) {
    return switch (rule) {
      case ROLL ->
          unless(
              !type.roll() || type.endless() || layout.width().compareTo(type.width()) <= 0,
              "is longer than its roll's longest piece");
      case VALUE -> Optional.empty(); // It changes the stock, which has its own case.
      case OFF_CENTRE ->
          unless(
              instance.maxOffCentre() == null
                  || Gravity.of(layout, catalogue.itemsOf(layout)).offCentre()
                      <= instance.maxOffCentre().doubleValue() + ROUNDING,
              "is too far off centre");
      case GUILLOTINE -> saw != null ? sawingFault(layout, boxes, saw) : Optional.empty();
      case STAGES ->
          saw != null && (instance.stages() != null || instance.firstCut() != FirstCut.ANY)
              ? stagingFault(layout, type, saw)
              : Optional.empty();
      case TWO_STAGES_VERTICAL_FIRST -> Optional.empty(); // The case above covers it.
      case DEFECTS ->
          unless(
              type.defects().isEmpty() || missesDefects(layout, type),
              "has an item or an offcut on a defect");
      case SEVERAL_TYPES ->
          unless(
              (type.roll() || same(layout.width(), type.width()))
                  && same(layout.height(), type.height()),
              "is not the size of its bin type");
      case STOCK ->
          unless(
              used.getOrDefault(type.id(), 0L)
                  <= Objects.requireNonNullElse(instance.stockOf(type), Integer.MAX_VALUE),
              "uses bin type " + type.id() + " beyond its stock");
      case TOGETHER -> sets.split(layout);
      case MATCH -> sets.outOfRow(layout);
      case STRIPS ->
          saw != null && (instance.minStrip() != null || instance.maxStrip() != null)
              ? stripFault(layout, saw)
              : Optional.empty();
      case WEIGHT_LIMIT ->
          unless(
              type.maxWeight() == null || weight(layout).compareTo(type.maxWeight()) <= 0,
              "is too heavy");
    };
  }

  private Optional<String> sawingFault(Layout layout, List<Box> boxes, CutChecker saw) {
    if (!Box.separable(boxes)) {
      return Optional.of("cannot be cut from edge to edge");
    }

    return unless(
        saw.followed() && pieces(layout).stream().allMatch(saw::frees),
        "has cuts that do not free its items and offcuts");
  }

  private Optional<String> stagingFault(Layout layout, BinType type, CutChecker saw) {

    Box usable = usable(type, layout);
    boolean labelled =
        saw.labelled()
            && layout.cuts().stream().allMatch(cut -> cut.stage() != 0 || liesOutside(cut, usable));
    return unless(labelled, "has a cut with the wrong stage")
        .or(
            () ->
                unless(
                    instance.stages() == null || saw.stages() <= instance.stages(),
                    "takes " + saw.stages() + " stages"));
  }

  private Optional<String> stripFault(Layout layout, CutChecker saw) {
    BigDecimal least = Objects.requireNonNullElse(instance.minStrip(), BigDecimal.ZERO);
    BigDecimal most = instance.maxStrip();
    return layout.items().stream()
        .flatMap(
            item -> saw.stripOf(Box.of(item.x(), item.y(), item.width(), item.height())).stream())
        .filter(width -> width.compareTo(least) < 0 || (most != null && width.compareTo(most) > 0))
        .findFirst()
        .map(width -> "has a strip that is " + width.toPlainString() + " wide");
  }

  private boolean liesOutside(Cut cut, Box usable) {
    boolean vertical = same(cut.x1(), cut.x2());
    BigDecimal line = vertical ? cut.x1() : cut.y1();
    return line.add(instance.kerf()).compareTo(vertical ? usable.left() : usable.bottom()) <= 0
        || line.compareTo(vertical ? usable.right() : usable.top()) >= 0;
  }

  private static boolean missesDefects(Layout layout, BinType type) {
    List<Box> pieces = pieces(layout);
    return type.defects().stream()
        .map(defect -> Box.of(defect.x(), defect.y(), defect.width(), defect.height()))
        .noneMatch(defect -> pieces.stream().anyMatch(defect::overlaps));
  }

  private BigDecimal weight(Layout layout) {
    return catalogue.itemsOf(layout).stream()
        .map(Item::weight)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private boolean offcutsAreFree(Layout layout, Box usable) {
    List<Box> pieces = pieces(layout);
    return pieces.stream().allMatch(usable::holds)
        && !Box.anyOverlap(pieces.stream().map(piece -> piece.grown(instance.kerf())).toList());
  }

  /** The items and the offcuts. */
  private static List<Box> pieces(Layout layout) {
    return Stream.concat(
            layout.items().stream().map(i -> Box.of(i.x(), i.y(), i.width(), i.height())),
            layout.offcuts().stream().map(o -> Box.of(o.x(), o.y(), o.width(), o.height())))
        .toList();
  }

  private void checkPlacement(String place, Box usable, Item item, Placement placed) {
    BigDecimal width = placed.rotated() ? item.height() : item.width();
    BigDecimal height = placed.rotated() ? item.width() : item.height();
    if (!same(placed.width(), width) || !same(placed.height(), height)) {
      expect(false, place, "has item " + item.id() + " in the wrong size");
    }
    if (placed.rotated() && !instance.mayTurn(item)) {
      expect(false, place, "turns item " + item.id() + ", which may not turn");
    }
    if (!usable.holds(Box.of(placed.x(), placed.y(), width, height))) {
      expect(false, place, "has item " + item.id() + " outside the bin or in its trim");
    }
  }

  private Box usable(BinType type, Layout layout) {
    Trim trim = instance.trimOf(type);
    return new Box(
        trim.left(),
        trim.bottom(),
        layout.width().subtract(trim.right()),
        type.height().subtract(trim.top()));
  }

  private void checkTotals(List<Unplaced> unplaced) {
    for (Unplaced left : unplaced) {
      expect(
          items.containsKey(left.id()) && left.quantity() > 0,
          "unplaced item " + left.id(),
          "is unknown or has no quantity");
      packed.merge(left.id(), (long) left.quantity(), Long::sum);
    }
    for (Item item : instance.items()) {
      long count = packed.getOrDefault(item.id(), 0L);
      if (count > item.quantity()
          || (count < item.quantity() && instance.objective() != Objective.COUNT)) {
        expect(false, "item " + item.id(), "appears " + count + " times, not " + item.quantity());
      }
    }
  }

  private static Optional<String> unless(boolean condition, String fault) {
    return condition ? Optional.empty() : Optional.of(fault);
  }

  private void expect(boolean condition, String subject, String otherwise) {
    if (!condition && faults.size() < MOST_FAULTS) {
      faults.add(subject + " " + otherwise);
    }
  }

  private static boolean same(BigDecimal one, BigDecimal other) {
    return one.compareTo(other) == 0;
  }
}
