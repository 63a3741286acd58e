package io.binfleet.packing.slicing;

import static io.binfleet.packing.slicing.TreeTuning.TREES;

import io.binfleet.packing.anneal.LoosePieces;
import io.binfleet.packing.anneal.Penalties;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The pieces that are in no bin, with undo, and the penalty for leaving each out. */
final class Pool {

  private final Penalties penalties;
  private final LoosePieces loose;
  private final boolean[] listed;
  private final Ints kinds = new Ints();
  private final IntConsumer list = this::list;

  /** Takes the penalties to start from, and the pieces, by kind. */
  Pool(double[] base, int[] pieces) {
    penalties = new Penalties(base, TREES.ageing());
    loose = new LoosePieces(pieces, penalties.values());
    listed = new boolean[base.length];
    IntStream.range(0, pieces.length).forEach(list);
  }

  /** By kind. That of a mean piece is 1. */
  static double[] penalties(Problem problem, double meanArea) {
    double padding = TREES.padding() * Math.sqrt(meanArea);
    double[] base = new double[problem.kindCount()];
    double total = 0;
    for (int kind = 0; kind < base.length; kind++) {
      int shape = Problem.shapeOf(kind);
      double padded = (problem.width(shape) + padding) * (problem.height(shape) + padding);
      base[kind] =
          StrictMath.pow(padded * problem.bulk(shape) / problem.area(shape), TREES.penaltyPower());
      total += base[kind] * problem.quantity(kind);
    }
    for (int kind = 0; kind < base.length; kind++) {
      base[kind] *= problem.pieceCount() / total;
    }
    return base;
  }

  int count(int kind) {
    return loose.count(kind);
  }

  double penalty(int kind) {
    return penalties.of(kind);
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
      total += penalties.baseOf(kinds.get(i)) * count(kinds.get(i));
    }
    return total;
  }

  /** Adds pieces, or with a negative number takes some. */
  void add(int kind, int pieces) {
    loose.add(kind, pieces);
  }

  /** Of the penalties, since the last commit. */
  double rise() {
    return loose.rise();
  }

  void commit() {
    loose.forEachChanged(list);
    loose.commit();
    for (int i = kinds.size() - 1; i >= 0; i--) {
      if (count(kinds.get(i)) == 0) {
        listed[kinds.take(i)] = false;
      }
    }
  }

  void undo() {
    loose.undo();
  }

  /** Call it before every step. */
  void age(long step) {
    penalties.age(step, kinds);
  }

  /** For assertions: whether it holds and lists just these pieces, by kind. */
  boolean holds(int[] expected) {
    return loose.holds(expected)
        && kinds.size() == Arrays.stream(expected).filter(count -> count != 0).count();
  }

  private void list(int kind) {
    if (count(kind) != 0 && !listed[kind]) {
      listed[kind] = true;
      kinds.add(kind);
    }
  }
}
