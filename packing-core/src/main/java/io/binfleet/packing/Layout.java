package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.List;

/**
 * What goes where in a bin.
 *
 * @param type the id of the bin's type
 * @param count how many bins have this layout
 * @param width the bin's
 * @param height the bin's
 * @param items the placements, from the bottom up
 * @param cuts in an order that a saw can follow; empty unless the instance asks for guillotine cuts
 * @param offcuts usable waste, largest first
 */
public record Layout(
    String type,
    int count,
    BigDecimal width,
    BigDecimal height,
    List<Placement> items,
    List<Cut> cuts,
    List<Offcut> offcuts) {
  /** Copies the lists. */
  public Layout {
    items = List.copyOf(items);
    cuts = List.copyOf(cuts);
    offcuts = List.copyOf(offcuts);
  }
}
