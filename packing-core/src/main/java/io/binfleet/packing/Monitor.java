package io.binfleet.packing;

import java.util.function.Supplier;

/** Watches and steers a running {@link Packer}. Calls may come from several threads. */
public interface Monitor {
  /** Asked often. Once true, the packer soon returns its best packing so far. */
  default boolean cancelled() {
    return false;
  }

  /** Told of each better packing. Building it takes time, so it is only built if asked for. */
  default void improved(Supplier<Packing> packing) {}
}
