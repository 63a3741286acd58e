package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.List;

/** What {@link Packer} found. */
public final class Packing {
  private final Instance instance;
  private final List<Layout> layouts;
  private final List<Unplaced> unplaced;
  private final Measures measures;
  private final int lowerBound;
  private final BigDecimal costBound;
  private final BigDecimal valueBound;
  private final boolean optimal;
  private final List<String> heuristics;
  private final List<Packing> front;

  Packing(
      Instance instance,
      List<Layout> layouts,
      List<Unplaced> unplaced,
      Measures measures,
      int lowerBound,
      BigDecimal costBound,
      BigDecimal valueBound,
      boolean optimal,
      List<String> heuristics,
      List<Packing> front) {
    this.instance = instance;
    this.layouts = List.copyOf(layouts);
    this.unplaced = List.copyOf(unplaced);
    this.measures = measures;
    this.lowerBound = lowerBound;
    this.costBound = costBound;
    this.valueBound = valueBound;
    this.optimal = optimal;
    this.heuristics = List.copyOf(heuristics);
    this.front = List.copyOf(front);
  }

  /** What was packed. */
  public Instance instance() {
    return instance;
  }

  /** The bins. Equal ones share a layout, which has their count. */
  public List<Layout> layouts() {
    return layouts;
  }

  /** Items that fit no bin, or for which stock ran out. */
  public List<Unplaced> unplaced() {
    return unplaced;
  }

  /** Bins, cost, balance, waste and cuts. */
  public Measures measures() {
    return measures;
  }

  /** No packing of all the items that fit a bin has fewer bins. */
  public int lowerBound() {
    return lowerBound;
  }

  /** No packing of all the items that fit a bin costs less. */
  public BigDecimal costBound() {
    return costBound;
  }

  /** No load from the stock is worth more. */
  public BigDecimal valueBound() {
    return valueBound;
  }

  /**
   * Whether all is packed and the bin count (with several types or a roll, the cost) is proved
   * least. Under the other objectives, whether the value equals {@link #valueBound()}.
   */
  public boolean optimal() {
    return optimal;
  }

  /** The heuristics that produced the packing, for algorithms that choose among several. */
  public List<String> heuristics() {
    return heuristics;
  }

  /** From a multi-objective algorithm, the packings that none beats in both bins and cg. */
  public List<Packing> front() {
    return front;
  }
}
