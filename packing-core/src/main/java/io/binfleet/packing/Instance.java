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
 */
public record Instance(
    List<BinType> bins,
    List<Item> items,
    boolean rotate,
    BigDecimal kerf,
    BigDecimal trim,
    boolean guillotine,
    @Nullable Integer stages,
    FirstCut firstCut) {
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
  }

  /** An instance with any number of stages, and any first cut. */
  public Instance(
      List<BinType> bins,
      List<Item> items,
      boolean rotate,
      BigDecimal kerf,
      BigDecimal trim,
      boolean guillotine) {
    this(bins, items, rotate, kerf, trim, guillotine, null, FirstCut.ANY);
  }

  /** An instance with no rotation, kerf, trim or rule for cuts. */
  public static Instance of(List<BinType> bins, List<Item> items) {
    return new Instance(
        bins, items, false, BigDecimal.ZERO, BigDecimal.ZERO, false, null, FirstCut.ANY);
  }

  /** A copy where items may turn, or not. */
  public Instance withRotate(boolean allowed) {
    return new Instance(bins, items, allowed, kerf, trim, guillotine, stages, firstCut);
  }

  /** A copy with another kerf. */
  public Instance withKerf(double gap) {
    return new Instance(bins, items, rotate, Decimals.of(gap), trim, guillotine, stages, firstCut);
  }

  /** A copy with another trim. */
  public Instance withTrim(double margin) {
    return new Instance(
        bins, items, rotate, kerf, Decimals.of(margin), guillotine, stages, firstCut);
  }

  /** A copy with edge-to-edge cuts only, or without that rule and those for stages. */
  public Instance withGuillotine(boolean required) {
    return new Instance(
        bins,
        items,
        rotate,
        kerf,
        trim,
        required,
        required ? stages : null,
        required ? firstCut : FirstCut.ANY);
  }

  /** A copy with edge-to-edge cuts in at most so many stages. */
  public Instance withStages(int most) {
    return new Instance(bins, items, rotate, kerf, trim, guillotine, most, firstCut);
  }

  /** A copy with another way for the first stage. */
  public Instance withFirstCut(FirstCut way) {
    return new Instance(bins, items, rotate, kerf, trim, guillotine, stages, way);
  }

  /** The margins of a bin in this instance. */
  public Trim trimOf(BinType bin) {
    return bin.trim() == null ? Trim.all(trim) : bin.trim();
  }

  /** Whether the item may turn in this instance. */
  public boolean mayTurn(Item item) {
    return item.rotation() == Rotation.AS_INSTANCE ? rotate : item.rotation() == Rotation.ALLOWED;
  }

  /** The number of items, with their quantities. */
  public long pieces() {
    return items.stream().mapToLong(Item::quantity).sum();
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
