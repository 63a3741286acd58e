package io.binfleet.packing.method;

import java.util.function.BooleanSupplier;

/** One way to improve on the best plan. Each thread has its own, and gives them rounds in turn. */
public interface Tactic {
  /** The steps between two looks at what other threads and tactics have found. */
  int ROUND = 200;

  /** Works for a while, and offers what it finds. */
  void round(BooleanSupplier stop);

  /** Its work so far. Every round adds to it. */
  long steps();

  /** Says that the best plan is a better start than its own work, even at the same cost. */
  default void restart() {}

  /** Makes the tactic for one thread. */
  @FunctionalInterface
  interface Maker {
    Tactic make(Search search);
  }
}
