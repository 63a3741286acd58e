package io.binfleet.packing.method;

import io.binfleet.packing.problem.Budget;

/** Work that the first thread does now and then, between the rounds of its tactics. */
public interface Interlude {
  /** Whether it wants a turn, after so many steps of the tactics. */
  boolean isDue(long steps);

  /** Takes a turn, and says whether the tactics should {@link Tactic#restart}. */
  boolean run(long steps, Budget budget);

  /** Makes the interlude for one search. */
  @FunctionalInterface
  interface Maker {
    Interlude make(Search search);
  }
}
