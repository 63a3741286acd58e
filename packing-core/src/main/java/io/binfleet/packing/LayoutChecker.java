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

  /** Whether the layouts are anyone's, so that their cuts must be found. */
  private final boolean foreign;

  private LayoutChecker(Instance instance, boolean foreign) {
    this.foreign = foreign;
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
    return new LayoutChecker(instance, false).check(layouts, unplaced).faults();
  }

  /**
   * Checks layouts from any source, whose positions are enough. Under guillotine cuts it finds cuts
   * within the limits on stages and strips, or says why there are none. Cuts that a layout lists
   * must free its items within those limits, and the answer has those that were found in their
   * place.
   */
  public static Verification verify(
      Instance instance, List<Layout> layouts, List<Unplaced> unplaced) {
    return new LayoutChecker(instance, true).check(layouts, unplaced);
  }

  private Verification check(List<Layout> layouts, List<Unplaced> unplaced) {
    List<Layout> checked = new ArrayList<>();
    for (Layout layout : layouts) {
      checked.add(checkLayout(binWord() + " " + (checked.size() + 1), layout));
    }
    checkTotals(layouts, unplaced);
    return new Verification(faults, checked);
  }

  private String binWord() {
    return foreign ? "bin" : "layout";
  }

  /** Gives the layout with the cuts that it was checked by. */
  private Layout checkLayout(String place, Layout given) {
    BinType type = types.get(given.type());
    if (type == null) {
      expect(
          false,
          place,
          "has the unknown bin type "
              + given.type()
              + "; use one such as "
              + instance.bins().get(0).id());
      given.items().forEach(placed -> packed.merge(placed.id(), (long) given.count(), Long::sum));
      return given;
    }
    int before = faults.size();
    expect(given.count() >= 1, place, "has a count below 1");
    expect(!given.items().isEmpty(), place, "is empty");
    used.merge(type.id(), (long) given.count(), Long::sum);
    Box usable = usable(type, given);
    List<Box> boxes = new ArrayList<>();
    for (Placement placed : given.items()) {
      Item item = items.get(placed.id());
      if (item == null) {
        expect(false, place, "has the unknown item " + placed.id());
      } else {
        packed.merge(item.id(), (long) given.count(), Long::sum);
        checkPlacement(place, usable, item, placed);
        boxes.add(Box.of(placed).grown(instance.kerf()));
      }
    }
    if (boxes.size() < given.items().size()) {
      return given;
    }
    blaming(given, Box.overlapping(boxes), "has items that overlap or lie closer than the kerf")
        .ifPresent(fault -> expect(false, place, fault));
    expect(
        given.offcuts().isEmpty() || offcutsAreFree(given, usable),
        place,
        "has an offcut that is not free");
    // Where items are out of place, it would only confuse to hear that no cuts free them.
    boolean sawn =
        instance.guillotine() && (!foreign || (faults.size() == before && before < MOST_FAULTS));
    Optional<Layout> cut =
        sawn && foreign ? withCuts(place, given, type, boxes) : Optional.of(given);
    Layout layout = cut.orElse(given);
    CutChecker saw = sawn && cut.isPresent() ? new CutChecker(instance, layout) : null;
    for (Rule rule : Rule.values()) {
      breach(rule, layout, type, boxes, saw).ifPresent(fault -> expect(false, place, fault));
    }
    return layout;
  }

  /** Empty if no cuts keep to the limits, which it notes as a fault. */
  private Optional<Layout> withCuts(String place, Layout layout, BinType type, List<Box> boxes) {
    Optional<String> fault =
        layout.cuts().isEmpty() ? uncuttable(layout, boxes) : listedFault(layout, type, boxes);
    if (fault.isPresent()) {
      expect(false, place, fault.get());
      return Optional.empty();
    }
    CutFinder.Finding found = new CutFinder(instance, layout, usable(type, layout)).find();
    if (found.fault() != null) {
      expect(false, place, found.fault());
      return Optional.empty();
    }
    return Optional.of(
        new Layout(
            layout.type(),
            layout.count(),
            layout.width(),
            layout.height(),
            layout.items(),
            found.cuts(),
            List.of()));
  }

  /** Only a trim's stage matters in what others list. */
  private Optional<String> listedFault(Layout layout, BinType type, List<Box> boxes) {
    CutChecker saw = new CutChecker(instance, layout);
    return uncuttable(layout, boxes)
        .or(
            () ->
                sawingFault(layout, boxes, saw)
                    .or(() -> stagingFault(layout, type, saw, true))
                    .or(() -> stripFault(layout, saw))
                    .map(
                        fault ->
                            fault
                                + ", by the cuts that it lists. Without those, others are looked"
                                + " for"));
  }

  private static Optional<String> uncuttable(Layout layout, List<Box> boxes) {
    return blaming(
        layout,
        Box.inseparable(boxes),
        "cannot be cut from edge to edge, since no such cut parts these");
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
                  "is too far off centre")
              .map(fault -> fault + ", with " + Culprits.of(layout.items()));
      case GUILLOTINE -> saw != null ? sawingFault(layout, boxes, saw) : Optional.empty();
      case STAGES ->
          saw != null && (instance.stages() != null || instance.firstCut() != FirstCut.ANY)
              ? stagingFault(layout, type, saw, saw.labelled())
              : Optional.empty();
      case TWO_STAGES_VERTICAL_FIRST -> Optional.empty(); // The case above covers it.
      case DEFECTS ->
          blaming(layout, onDefects(layout, type), "has an item or an offcut on a defect");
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
                  "is too heavy")
              .map(
                  fault ->
                      fault
                          + " at "
                          + weight(layout).toPlainString()
                          + ", with "
                          + Culprits.of(layout.items()));
    };
  }

  private Optional<String> sawingFault(Layout layout, List<Box> boxes, CutChecker saw) {
    String fault = "has cuts that do not free its items and offcuts";
    List<Box> held = pieces(layout).stream().filter(piece -> !saw.frees(piece)).toList();
    return uncuttable(layout, boxes)
        .or(() -> blaming(layout, held, fault))
        .or(() -> unless(saw.followed(), fault));
  }

  /** A fault that names the items among some boxes, unless there are no boxes. */
  private static Optional<String> blaming(Layout layout, List<Box> boxes, String fault) {
    if (boxes.isEmpty()) {
      return Optional.empty();
    }
    String culprits = Culprits.among(layout, boxes);
    return Optional.of(culprits.isEmpty() ? fault : fault + ": " + culprits);
  }

  private Optional<String> stagingFault(
      Layout layout, BinType type, CutChecker saw, boolean numbered) {
    Box usable = usable(type, layout);
    boolean labelled =
        numbered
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
        .flatMap(item -> saw.stripOf(Box.of(item)).stream())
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

  private static List<Box> onDefects(Layout layout, BinType type) {
    List<Box> defects =
        type.defects().stream()
            .map(defect -> Box.of(defect.x(), defect.y(), defect.width(), defect.height()))
            .toList();
    return defects.isEmpty()
        ? defects
        : pieces(layout).stream()
            .filter(piece -> defects.stream().anyMatch(piece::overlaps))
            .toList();
  }

  private BigDecimal weight(Layout layout) {
    return catalogue.itemsOf(layout).stream()
        .map(Item::weight)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private boolean offcutsAreFree(Layout layout, Box usable) {
    List<Box> pieces = pieces(layout);
    return pieces.stream().allMatch(usable::holds)
        && Box.overlapping(pieces.stream().map(piece -> piece.grown(instance.kerf())).toList())
            .isEmpty();
  }

  /** The items and the offcuts. */
  private static List<Box> pieces(Layout layout) {
    return Stream.concat(
            layout.items().stream().map(Box::of),
            layout.offcuts().stream().map(o -> Box.of(o.x(), o.y(), o.width(), o.height())))
        .toList();
  }

  private void checkPlacement(String place, Box usable, Item item, Placement placed) {
    BigDecimal width = placed.rotated() ? item.height() : item.width();
    BigDecimal height = placed.rotated() ? item.width() : item.height();
    if (!same(placed.width(), width) || !same(placed.height(), height)) {
      expect(
          false,
          place,
          "has item "
              + item.id()
              + " in the wrong size "
              + Culprits.size(placed.width(), placed.height())
              + ", not "
              + Culprits.size(width, height));
    }
    if (placed.rotated() && !instance.mayTurn(item)) {
      expect(false, place, "turns item " + item.id() + ", which may not turn");
    }
    if (!usable.holds(Box.of(placed.x(), placed.y(), width, height))) {
      expect(
          false,
          place,
          "has item "
              + item.id()
              + " outside the bin or in its trim: it is "
              + Culprits.size(width, height)
              + " at "
              + Culprits.place(placed));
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

  private void checkTotals(List<Layout> layouts, List<Unplaced> unplaced) {
    for (Unplaced left : unplaced) {
      expect(
          items.containsKey(left.id()) && left.quantity() > 0,
          "unplaced item " + left.id(),
          "is unknown or has no quantity");
      packed.merge(left.id(), (long) left.quantity(), Long::sum);
    }
    for (Item item : instance.items()) {
      long count = packed.getOrDefault(item.id(), 0L);
      boolean wrong =
          count > item.quantity()
              || (count < item.quantity() && instance.objective() != Objective.COUNT);
      if (wrong && faults.size() < MOST_FAULTS) {
        expect(
            false,
            "item " + item.id(),
            "appears "
                + count
                + (count == 1 ? " time, not " : " times, not ")
                + item.quantity()
                + Culprits.where(item, layouts, binWord()));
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
