package io.binfleet.packing.slicing;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.LoadRules;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.problem.Staging;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Turns loads into trees of blocks that keep the rules for cuts and defects, and back. */
public final class Trees {
  private final Problem problem;
  private final Blocks blocks;
  private final Placer placer;

  public Trees(Problem problem, Blocks blocks) {
    this.problem = problem;
    this.blocks = blocks;
    placer = new Placer(problem);
  }

  /** Whether a tree keeps to the stages and the strips, and can be placed round the defects. */
  public boolean allows(Block root, Sheet sheet) {
    return root.rows <= blocks.mostRows(root.parts.length) && placer.places(root, sheet);
  }

  /** The pieces of a tree that keeps the rules, pushed towards the origin of a bin of a type. */
  public Load load(Block root, int type) {
    return load(root, Load.empty(type));
  }

  /** The same in the bin of another load. */
  public Load load(Block root, Load like) {
    return placer.load(root, like);
  }

  /** A tree that keeps the rules: this one, or what is left of it without some pieces. */
  public Block mended(Block root, int type, IntConsumer droppedShapes) {
    return allows(root, problem.sheet(type)) ? root : of(load(root, type), droppedShapes);
  }

  /** The tree of a load. Pieces that stand in the way of the rules are dropped, and told of. */
  public Block of(Load load, IntConsumer droppedShapes) {
    Sheet sheet = problem.sheetOf(load);
    int[] items = IntStream.range(0, load.size()).toArray();
    if (!sheet.defects().isEmpty()) {
      List<Rect> boxes = Rect.of(problem, load);
      items = Sorting.by(items, item -> distance(boxes.get(item), sheet.defects()));
    } else if (LoadRules.applyToCuts(problem)) {
      items =
          Sorting.by(
              items, item -> problem.isRow(load.shape(item)) ? 0 : problem.area(load.shape(item)));
    }
    for (int skipped = 0; ; skipped = Math.min(items.length, skipped + 1 + skipped / 2)) {
      Ints dropped = new Ints();
      Block root = staged(load, Arrays.copyOfRange(items, skipped, items.length), dropped);
      if (root.pieces == 0
          || (LoadRules.applyToCuts(problem) ? allows(root, sheet) : placer.places(root, sheet))) {
        Arrays.stream(items, 0, skipped).map(load::shape).forEach(droppedShapes);
        Arrays.stream(dropped.toArray()).forEach(droppedShapes);
        return root;
      }
    }
  }

  /** To the nearest of the defects; below 0 where they overlap. */
  private static long distance(Rect box, List<Rect> defects) {
    return defects.stream()
        .mapToInt(
            d ->
                Math.max(
                    Math.max(d.left() - box.right(), box.left() - d.right()),
                    Math.max(d.bottom() - box.top(), box.bottom() - d.top())))
        .min()
        .orElseThrow();
  }

  /** Starts the way that keeps the most area, and then takes the fewest stages. */
  private Block staged(Load load, int[] items, Ints dropped) {
    Staging staging = problem.staging();
    Block best = Block.EMPTY;
    for (int axis = Bin.X; axis <= Bin.Y && (staging.limited() || best.pieces == 0); axis++) {
      if (staging.mayStart(axis)) {
        Ints own = new Ints();
        Block row = row(load, items, axis, false, staging.most(), own::add);
        Block root = axis == Bin.X ? row : blocks.plus(Block.EMPTY, row);
        if (root.area > best.area
            || (root.area == best.area && blocks.stages(root) < blocks.stages(best))) {
          best = root;
          dropped.clear();
          dropped.addAll(own);
        }
      }
    }
    return best;
  }

  /** With {@code uncut}, no cut the other way goes through these items. */
  private Block row(
      Load load, int[] items, int axis, boolean uncut, int stages, IntConsumer dropped) {
    int[] sorted = Sorting.by(items, item -> low(load, item, axis));
    Block row = Block.EMPTY;
    for (int from = 0, to; from < sorted.length; from = to) {
      int reach = high(load, sorted[from], axis);
      for (to = from + 1; to < sorted.length && low(load, sorted[to], axis) < reach; to++) {
        reach = Math.max(reach, high(load, sorted[to], axis));
      }
      int[] strip = Arrays.copyOfRange(sorted, from, to);
      if (strip.length == 1) {
        row = blocks.plus(row, blocks.piece(load.shape(strip[0]), axis));
      } else if (stages == 1) {
        row = oneLayer(load, strip, axis, row, dropped);
      } else if (uncut && strip.length == sorted.length) {
        int[] longestFirst =
            Sorting.by(items, item -> low(load, item, axis) - high(load, item, axis));
        dropped.accept(load.shape(longestFirst[0]));
        return row(
            load, Arrays.copyOfRange(longestFirst, 1, items.length), axis, false, stages, dropped);
      } else {
        row = blocks.plus(row, row(load, strip, 1 - axis, true, stages - 1, dropped));
      }
    }
    return row;
  }

  /** In the last stage a strip keeps those of its largest items that fit it side by side. */
  private Block oneLayer(Load load, int[] strip, int axis, Block row, IntConsumer dropped) {
    int room =
        Arrays.stream(strip).map(item -> high(load, item, axis)).max().orElseThrow()
            - low(load, strip[0], axis);
    Block longer = row;
    for (int item : Sorting.by(strip, item -> -problem.area(load.shape(item)))) {
      Block piece = blocks.piece(load.shape(item), axis);
      if (piece.length <= room) {
        room -= piece.length;
        longer = blocks.plus(longer, piece);
      } else {
        dropped.accept(piece.shape);
      }
    }
    return longer;
  }

  private static int low(Load load, int item, int axis) {
    return axis == Bin.X ? load.x(item) : load.y(item);
  }

  private int high(Load load, int item, int axis) {
    int shape = load.shape(item);
    return low(load, item, axis) + (axis == Bin.X ? problem.width(shape) : problem.height(shape));
  }
}
