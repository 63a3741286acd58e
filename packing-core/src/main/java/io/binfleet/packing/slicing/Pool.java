package io.binfleet.packing.slicing;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;

/**
 * The pieces that are in no bin, with undo, and the penalty for leaving each out. The penalty of a
 * mean piece starts at 1, and that of a kind grows while it stays here.
 */
final class Pool {
  /** Added to each side, as a share of a mean piece's, since thin pieces are hard to place. */
  private static final double PADDING = 0.35;

  /** Above 1, so that the search trades a large piece in the pool for small ones. */
  private static final double EXPONENT = 1.2;

  /**
   * Of a waiting kind's penalty, and of any towards its start. Faster, the search never settles.
   */
  private static final double GROWTH = 0.05;

  private static final double DECAY = 0.005;
  private static final double MOST_GROWTH = 1000;

  private final int[] count;
  private final double[] base;
  private final double[] penalty;
  private final boolean[] listed;
  private final Ints kinds = new Ints();
  private final Ints raised = new Ints();
  private final Ints journal = new Ints();
  private double rise;

  /** An empty pool, with the penalties to start from. */
  Pool(double[] base) {
    this.base = base;
    penalty = base.clone();
    count = new int[base.length];
    listed = new boolean[base.length];
  }

  /** By kind. */
  static double[] penalties(Problem problem, double meanArea) {
    double padding = PADDING * Math.sqrt(meanArea);
    double[] base = new double[problem.kindCount()];
    double total = 0;
    for (int kind = 0; kind < base.length; kind++) {
      int shape = Problem.shapeOf(kind);
      double padded = (problem.width(shape) + padding) * (problem.height(shape) + padding);
      base[kind] = StrictMath.pow(padded * problem.bulk(shape) / problem.area(shape), EXPONENT);
      total += base[kind] * problem.quantity(kind);
    }
    for (int kind = 0; kind < base.length; kind++) {
      base[kind] *= problem.pieceCount() / total;
    }
    return base;
  }

  int count(int kind) {
    return count[kind];
  }

  double penalty(int kind) {
    return penalty[kind];
  }

  /** The kinds that were here at the last commit. The list is live. */
  Ints kinds() {
    return kinds;
  }

  int anyKind(Rng rng) {
    return kinds.get(rng.below(kinds.size()));
  }

  /** The sum of the pieces' first penalties. */
  double shortfall() {
    double total = 0;
    for (int i = 0; i < kinds.size(); i++) {
      total += base[kinds.get(i)] * count[kinds.get(i)];
    }
    return total;
  }

  /** Adds pieces, or with a negative number takes some. */
  void add(int kind, int pieces) {
    count[kind] += pieces;
    rise += pieces * penalty[kind];
    journal.add(kind);
    journal.add(pieces);
  }

  /** Of the penalties, since the last commit. */
  double rise() {
    return rise;
  }

  void commit() {
    for (int at = 0; at < journal.size(); at += 2) {
      int kind = journal.get(at);
      if (count[kind] != 0 && !listed[kind]) {
        listed[kind] = true;
        kinds.add(kind);
      }
    }
    for (int i = kinds.size() - 1; i >= 0; i--) {
      if (count[kinds.get(i)] == 0) {
        listed[kinds.take(i)] = false;
      }
    }
    journal.clear();
    rise = 0;
  }

  void undo() {
    for (int at = 0; at < journal.size(); at += 2) {
      count[journal.get(at)] -= journal.get(at + 1);
    }
    journal.clear();
    rise = 0;
  }

  /** Raises the penalties of the kinds here, and lets all sink towards their start. */
  void age() {
    for (int i = 0; i < kinds.size(); i++) {
      int kind = kinds.get(i);
      if (penalty[kind] == base[kind]) {
        raised.add(kind);
      }
      penalty[kind] = Math.min(MOST_GROWTH * base[kind], penalty[kind] * (1 + GROWTH));
    }
    for (int i = raised.size() - 1; i >= 0; i--) {
      int kind = raised.get(i);
      penalty[kind] += DECAY * (base[kind] - penalty[kind]);
      if (penalty[kind] < (1 + GROWTH / 10) * base[kind]) {
        penalty[raised.take(i)] = base[kind];
      }
    }
  }
}
