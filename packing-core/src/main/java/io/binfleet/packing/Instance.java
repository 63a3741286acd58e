package io.binfleet.packing;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Items, bins and the rules between them. It has no name: nothing but these can steer a solver.
 *
 * @param bins the types to choose from
 * @param items what to pack
 * @param rotate whether items may turn by 90 degrees, unless an item says otherwise
 * @param kerf the gap between items; there is none at a bin's edge
 * @param trim the margin on each side of a bin that has no trim of its own
 * @param guillotine whether every cut must run from edge to edge; a limit on stages or a fixed
 *     first cut makes it true
 * @param stages the most rounds of parallel cuts, from 2, or null for no limit. Trimming the bin is
 *     in no stage, nor is a cut on a piece with fewer than two items
 * @param firstCut the way of stage 1; a layout that starts the other way starts at stage 2
 * @param objective what a packing is judged by
 * @param maxOffCentre no load's centre of gravity may lie further from its bin's centre than this
 *     share of the bin's width, or of its height; null for no limit
 * @param minStrip the least width of a strip that stage 1 cuts, if it holds an item; null for no
 *     limit. Like the next, it needs a fixed first cut
 * @param maxStrip the greatest width of such a strip; null for no limit
 */
public record Instance(
    List<BinType> bins,
    List<Item> items,
    boolean rotate,
    BigDecimal kerf,
    BigDecimal trim,
    boolean guillotine,
    @Nullable Integer stages,
    FirstCut firstCut,
    Objective objective,
    @Nullable BigDecimal maxOffCentre,
    @Nullable BigDecimal minStrip,
    @Nullable BigDecimal maxStrip) {
  private static final BigDecimal HALF = new BigDecimal("0.5");

  /** Checks the values, and that ids are unique. */
  public Instance {
    bins = List.copyOf(bins);
    items = List.copyOf(items);
    Require.that(!bins.isEmpty(), "bins", "[]", "give at least one bin");
    Require.that(!items.isEmpty(), "items", "[]", "give at least one item");
    Require.notNegative("kerf", kerf);
    Require.notNegative("trim", trim);
    requireUnique("bin", bins.stream().map(BinType::id).toList());
    requireUnique("item", items.stream().map(Item::id).toList());
    if (stages != null) {
      Require.that(
          stages >= 2, "stages", stages, "write 2 or more, since one stage only cuts strips");
    }
    requireNonNull(firstCut, "firstCut");
    guillotine |= stages != null || firstCut != FirstCut.ANY;
    if (requireNonNull(objective, "objective") != Objective.COST
        && bins.stream().anyMatch(BinType::endless)) {
      throw new IllegalArgumentException(
          "a roll with no length holds everything, so there is nothing to choose; give the roll a"
              + " length, as in --roll 1500:length=50000, or use the objective cost");
    }
    Require.that(
        objective != Objective.COUNT || items.size() == 1,
        "a count of",
        items.size() + " items",
        "give one");
    if (maxOffCentre != null) {
      Require.that(
          maxOffCentre.signum() >= 0 && maxOffCentre.compareTo(HALF) <= 0,
          "maxOffCentre",
          maxOffCentre,
          "write a share from 0 to 0.5, such as 0.05 for 5%");
      Require.notNegative("maxOffCentre", maxOffCentre);
    }
    requireStrips(firstCut, minStrip, maxStrip);
  }

  /** An instance with no limit on strips. */
  public Instance(
      List<BinType> bins,
      List<Item> items,
      boolean rotate,
      BigDecimal kerf,
      BigDecimal trim,
      boolean guillotine,
      @Nullable Integer stages,
      FirstCut firstCut,
      Objective objective,
      @Nullable BigDecimal maxOffCentre) {
    this(
        bins,
        items,
        rotate,
        kerf,
        trim,
        guillotine,
        stages,
        firstCut,
        objective,
        maxOffCentre,
        null,
        null);
  }

  /** An instance of least cost, with no rule for stages or for the centre of gravity. */
  public Instance(
      List<BinType> bins,
      List<Item> items,
      boolean rotate,
      BigDecimal kerf,
      BigDecimal trim,
      boolean guillotine) {
    this(
        bins,
        items,
        rotate,
        kerf,
        trim,
        guillotine,
        null,
        FirstCut.ANY,
        Objective.COST,
        null,
        null,
        null);
  }

  /** An instance with no rotation, kerf, trim or rule for cuts. */
  public static Instance of(List<BinType> bins, List<Item> items) {
    return new Instance(
        bins,
        items,
        false,
        BigDecimal.ZERO,
        BigDecimal.ZERO,
        false,
        null,
        FirstCut.ANY,
        Objective.COST,
        null,
        null,
        null);
  }

  /** Asks how many copies of an item fit a bin. The item's quantity is replaced. */
  public static Instance howManyFit(Item item, BinType bin) {
    BigDecimal most =
        bin.width()
            .multiply(bin.height())
            .divideToIntegralValue(item.width().multiply(item.height()));
    int quantity = most.max(BigDecimal.ONE).min(BigDecimal.valueOf(Integer.MAX_VALUE)).intValue();
    return of(List.of(bin.withStock(1)), List.of(item.withQuantity(quantity)))
        .withObjective(Objective.COUNT);
  }

  /** A copy where items may turn, or not. */
  public Instance withRotate(boolean allowed) {
    return new Instance(
        bins,
        items,
        allowed,
        kerf,
        trim,
        guillotine,
        stages,
        firstCut,
        objective,
        maxOffCentre,
        minStrip,
        maxStrip);
  }

  /** A copy with another kerf. */
  public Instance withKerf(double gap) {
    return new Instance(
        bins,
        items,
        rotate,
        Decimals.of(gap),
        trim,
        guillotine,
        stages,
        firstCut,
        objective,
        maxOffCentre,
        minStrip,
        maxStrip);
  }

  /** A copy with another trim. */
  public Instance withTrim(double margin) {
    return new Instance(
        bins,
        items,
        rotate,
        kerf,
        Decimals.of(margin),
        guillotine,
        stages,
        firstCut,
        objective,
        maxOffCentre,
        minStrip,
        maxStrip);
  }

  /** A copy with edge-to-edge cuts only, or without that rule and those for stages and strips. */
  public Instance withGuillotine(boolean required) {
    return new Instance(
        bins,
        items,
        rotate,
        kerf,
        trim,
        required,
        required ? stages : null,
        required ? firstCut : FirstCut.ANY,
        objective,
        maxOffCentre,
        required ? minStrip : null,
        required ? maxStrip : null);
  }

  /** A copy with edge-to-edge cuts in at most so many stages. */
  public Instance withStages(int most) {
    return new Instance(
        bins,
        items,
        rotate,
        kerf,
        trim,
        guillotine,
        most,
        firstCut,
        objective,
        maxOffCentre,
        minStrip,
        maxStrip);
  }

  /** A copy with another way for the first stage. */
  public Instance withFirstCut(FirstCut way) {
    return new Instance(
        bins,
        items,
        rotate,
        kerf,
        trim,
        guillotine,
        stages,
        way,
        objective,
        maxOffCentre,
        minStrip,
        maxStrip);
  }

  /** A copy with another objective. */
  public Instance withObjective(Objective other) {
    return new Instance(
        bins,
        items,
        rotate,
        kerf,
        trim,
        guillotine,
        stages,
        firstCut,
        other,
        maxOffCentre,
        minStrip,
        maxStrip);
  }

  /** A copy with a limit on how far each load is off centre, such as 0.05. */
  public Instance withMaxOffCentre(double share) {
    return new Instance(
        bins,
        items,
        rotate,
        kerf,
        trim,
        guillotine,
        stages,
        firstCut,
        objective,
        Decimals.of(share),
        minStrip,
        maxStrip);
  }

  /** A copy with a least width for the strips of stage 1. Fix the first cut before. */
  public Instance withMinStrip(double width) {
    return copy(bins, items, Decimals.of(width), maxStrip);
  }

  /** A copy with a greatest width for the strips of stage 1. Fix the first cut before. */
  public Instance withMaxStrip(double width) {
    return copy(bins, items, minStrip, Decimals.of(width));
  }

  /** The same rules for other bins and items. */
  Instance about(List<BinType> otherBins, List<Item> otherItems) {
    return copy(otherBins, otherItems, minStrip, maxStrip);
  }

  private Instance copy(
      List<BinType> types,
      List<Item> pieces,
      @Nullable BigDecimal least,
      @Nullable BigDecimal most) {
    return new Instance(
        types,
        pieces,
        rotate,
        kerf,
        trim,
        guillotine,
        stages,
        firstCut,
        objective,
        maxOffCentre,
        least,
        most);
  }

  /** Null for no limit. */
  @Nullable Integer stockOf(BinType bin) {
    return bin.stock() == null && objective != Objective.COST ? Integer.valueOf(1) : bin.stock();
  }

  /** The margins of a bin in this instance. */
  public Trim trimOf(BinType bin) {
    return bin.trim() == null ? Trim.all(trim) : bin.trim();
  }

  /** Whether the item may turn in this instance. */
  public boolean mayTurn(Item item) {
    return item.match() == null
        && (item.rotation() == Rotation.AS_INSTANCE ? rotate : item.rotation() == Rotation.ALLOWED);
  }

  /** The number of items, with their quantities. */
  public long pieces() {
    return items.stream().mapToLong(Item::quantity).sum();
  }

  private static void requireStrips(
      FirstCut firstCut, @Nullable BigDecimal least, @Nullable BigDecimal most) {
    if (least != null) {
      Require.notNegative("minStrip", least);
    }
    if (most != null) {
      Require.positive("maxStrip", most);
      Require.that(
          least == null || least.compareTo(most) <= 0,
          "maxStrip",
          most,
          "write one that is no less than minStrip, which is " + least);
    }
    if ((least != null || most != null) && firstCut == FirstCut.ANY) {
      throw new IllegalArgumentException(
          "a limit on strips needs to know which way they run; add --first-cut horizontal or"
              + " --first-cut vertical, or firstCut in the file");
    }
  }

  private static void requireUnique(String what, List<String> ids) {
    Set<String> seen = new HashSet<>();
    for (String id : ids) {
      if (!seen.add(id)) {
        throw new IllegalArgumentException(
            "the "
                + what
                + " id \""
                + id
                + "\" is used twice; give each "
                + what
                + " an id of its own");
      }
    }
  }
}
