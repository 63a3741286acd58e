package io.binfleet.packing.method;

import java.util.function.BooleanSupplier;

/** One way to improve on the best plan. A thread gives its tactics rounds in turn. */
public interface Tactic {
  /** Works for a while, and offers what it finds. */
  void round(BooleanSupplier stop);

  /** Its work so far. Every round adds to it. */
  long steps();
}
