package io.binfleet.packing.construct;

import io.binfleet.packing.geometry.SizeIndex;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;

/** The pieces that a first plan has yet to place, with their shapes in a fixed order. */
final class WaitingPieces {
  private static final int REMEMBERED = 128;

  private final Problem problem;
  private final int[] waiting;
  private final int[] shapes;
  private final int[] positionOf;
  private final SizeIndex index;

  // The latest questions and their answers, since most free rectangles outlast a step.
  private final long[] sizes = new long[REMEMBERED];
  private final long[] masses = new long[REMEMBERED];
  private final int[] answers = new int[REMEMBERED];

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
    long size = ((long) width << Integer.SIZE) | height;
    int slot = (int) Rng.mix(size) & (REMEMBERED - 1);
    int known = answers[slot];
    // Shapes only leave the list, so an answer holds until its own shape does.
    boolean holds =
        sizes[slot] == size
            && masses[slot] >= mass
            && (known == SizeIndex.NONE
                || (waiting[Problem.kindOf(shapes[known])] > 0
                    && problem.mass(shapes[known]) <= mass));
    if (!holds) {
      sizes[slot] = size;
      masses[slot] = mass;
      answers[slot] = index.firstWithin(width, height, mass);
    }
    return answers[slot];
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
