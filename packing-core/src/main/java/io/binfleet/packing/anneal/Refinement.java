package io.binfleet.packing.anneal;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.OpenBins;

/** Moves that keep every item packed, and a cost for each bin that they try to lower. */
public interface Refinement {
  double cost(Bin bin);

  /** Changes a few bins. False if the move came to nothing, and must be undone. */
  boolean move(OpenBins bins);

  /** The Metropolis temperature at the start, as a share of the mean cost of a bin. */
  double temperature();

  /** A layout that repeats this often stays one layout: its bins swap no items with others. */
  int keptTogetherFrom();
}
