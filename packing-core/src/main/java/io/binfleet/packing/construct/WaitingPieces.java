package io.binfleet.packing.construct;

import io.binfleet.packing.geometry.SizeIndex;
import io.binfleet.packing.problem.Problem;

/** The pieces that a first plan has yet to place, with their shapes in a fixed order. */
final class WaitingPieces {
  private final Problem problem;
  private final int[] waiting;
  private final int[] shapes;
  private final int[] positionOf;
  private final SizeIndex index;

  /** Takes the quantities by kind, and every allowed shape of the kinds that have any. */
  WaitingPieces(Problem problem, int[] quantities, int[] shapes) {
    this.problem = problem;
    this.shapes = shapes;
    waiting = quantities.clone();
    positionOf = new int[2 * waiting.length];
    for (int position = 0; position < shapes.length; position++) {
      positionOf[shapes[position]] = position;
    }
    index = new SizeIndex(problem, shapes);
  }

  boolean isEmpty() {
    return index.isEmpty();
  }

  int count(int kind) {
    return waiting[kind];
  }

  /** The position of the first shape that fits, or {@link SizeIndex#NONE}. */
  int firstWithin(int width, int height, long mass) {
    return index.firstWithin(width, height, mass);
  }

  int shapeAt(int position) {
    return shapes[position];
  }

  void take(int kind, int count) {
    waiting[kind] -= count;
    if (waiting[kind] == 0) {
      int shape = Problem.shapeOf(kind);
      index.remove(positionOf[shape]);
      if (problem.turnable(shape)) {
        index.remove(positionOf[Problem.turned(shape)]);
      }
    }
  }
}
