package io.binfleet.packing.pricing;

import io.binfleet.packing.problem.Load;
import java.util.List;

/** Looks for the layout of one bin whose pieces are worth the most. */
public interface Pricer {
  /**
   * A valuable load that has no more of a kind than is wanted.
   *
   * @param prices by kind
   * @param inUse layouts that are worth about their cost, to start from
   */
  Load find(int type, double[] prices, int[] wanted, List<Load> inUse);

  /** Its work so far, in steps of the search. */
  long steps();
}
