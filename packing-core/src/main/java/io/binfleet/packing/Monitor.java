package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;

/** Watches and steers a running {@link Packer}. Calls may come from several threads. */
public interface Monitor {
  /** Asked often. Once true, the packer soon returns its best packing so far. */
  default boolean cancelled() {
    return false;
  }

  /** Told of each better packing. Building it takes time, so it is only built if asked for. */
  default void improved(Supplier<Packing> packing) {}

  /**
   * Told of the same, at no cost, if the packing places all that fits or is judged by its value.
   * Costs and values with very many digits may be rounded here.
   */
  default void reached(int bins, BigDecimal cost, BigDecimal value) {}

  /**
   * Asked often for layouts of this instance that were found elsewhere; empty if there are none.
   * The default search goes on from them if they are better, and a genetic algorithm breeds with
   * them. Layouts that are not valid are passed over.
   */
  default List<Layout> incoming() {
    return List.of();
  }
}
