package io.binfleet.formats.stock;

import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.WeightUnit;
import io.binfleet.packing.Item;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The items of one material that need sheets.
 *
 * @param name of their instance
 * @param unit of their sizes, if their file says
 * @param weightUnit of their weights, likewise
 * @param items makes them in the units that the instance turns out to have
 */
public record Demand(
    String name,
    Material material,
    @Nullable Unit unit,
    @Nullable WeightUnit weightUnit,
    boolean cutList,
    Items items) {
  /** Makes the items. */
  public interface Items {
    List<Item> in(@Nullable Unit unit, @Nullable WeightUnit weightUnit);
  }
}
