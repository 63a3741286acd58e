package io.binfleet.packing.proof;

import io.binfleet.packing.method.Incumbent;
import java.util.function.BooleanSupplier;

/** Strengthens the bound of a search, in turns. */
public interface Prover {
  /**
   * Raises the incumbent's bound until it meets the plan, or until the prover is exhausted or
   * stopped.
   */
  void advance(Incumbent incumbent, BooleanSupplier stop);

  /** Whether it has shown all that it can. */
  boolean exhausted();

  /** About the arithmetic operations so far. */
  long work();
}
