package io.binfleet.packing.slicing;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Order;
import io.binfleet.packing.problem.Problem;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Turns loads into trees of blocks, and back. */
public final class Trees {
  private final Problem problem;
  private final Blocks blocks;

  public Trees(Problem problem, Blocks blocks) {
    this.problem = problem;
    this.blocks = blocks;
  }

  /** The pieces of a tree in a bin of a type, pushed towards the origin. */
  public Load load(Block root, int type) {
    Load.Builder load = new Load.Builder(problem, type);
    place(root, Bin.X, 0, 0, load);
    return load.build();
  }

  /** The tree of a load. Pieces that stand in the way of every cut are dropped, and told of. */
  public Block of(Load load, IntConsumer droppedShapes) {
    return row(load, IntStream.range(0, load.size()).toArray(), Bin.X, false, droppedShapes);
  }

  private static void place(Block row, int axis, int x, int y, Load.Builder load) {
    int along = 0;
    for (Block part : row.parts) {
      int partX = axis == Bin.X ? x + along : x;
      int partY = axis == Bin.X ? y : y + along;
      if (part.isPiece()) {
        load.add(part.shape, partX, partY);
      } else {
        place(part, 1 - axis, partX, partY, load);
      }
      along += part.length;
    }
  }

  /** With {@code uncut}, no cut the other way goes through these items. */
  private Block row(Load load, int[] items, int axis, boolean uncut, IntConsumer dropped) {
    int[] sorted = Order.by(items, item -> low(load, item, axis));
    Block row = Block.EMPTY;
    for (int from = 0, to; from < sorted.length; from = to) {
      int reach = high(load, sorted[from], axis);
      for (to = from + 1; to < sorted.length && low(load, sorted[to], axis) < reach; to++) {
        reach = Math.max(reach, high(load, sorted[to], axis));
      }
      if (to - from == 1) {
        row = blocks.plus(row, blocks.piece(load.shape(sorted[from]), axis));
      } else if (uncut && to - from == sorted.length) {
        int[] longestFirst =
            Order.by(items, item -> low(load, item, axis) - high(load, item, axis));
        dropped.accept(load.shape(longestFirst[0]));
        return row(load, Arrays.copyOfRange(longestFirst, 1, items.length), axis, false, dropped);
      } else {
        int[] strip = Arrays.copyOfRange(sorted, from, to);
        row = blocks.plus(row, row(load, strip, 1 - axis, true, dropped));
      }
    }
    return row;
  }

  private static int low(Load load, int item, int axis) {
    return axis == Bin.X ? load.x(item) : load.y(item);
  }

  private int high(Load load, int item, int axis) {
    int shape = load.shape(item);
    return low(load, item, axis) + (axis == Bin.X ? problem.width(shape) : problem.height(shape));
  }
}
