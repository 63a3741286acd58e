package io.binfleet.packing.slicing;

import static io.binfleet.packing.slicing.TreeTuning.TREES;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.LoadRules;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the pieces of a tree their places, as near the origin as the defects allow. Along a row it
 * takes the first part that lies clean where the row has got to, and if none does, it steps past
 * the next defect. It never goes back, so it may fail on a tree that could be placed.
 */
final class Placer {
  private static final int STRIDE = 3;

  private final Problem problem;

  /** Shape, x and y of each piece that has its place. */
  private final Ints cells = new Ints();

  /** The row whose narrow parts are given the least width of a strip. */
  private @Nullable Block widened;

  private int tries;
  private long work;

  Placer(Problem problem) {
    this.problem = problem;
  }

  /** Its tries so far. */
  long work() {
    return work;
  }

  /** Whether it finds places that miss the defects, and keep the limits on strips. */
  boolean places(Block root, Sheet sheet) {
    if (!problem.has(Rule.STRIPS)) {
      return sheet.defects().isEmpty() || place(root, sheet, sheet.defects());
    }
    if (!stripsFit(root, sheet)) {
      return false;
    }
    // Defects move the strips, and vertical ones may run between the items of a matched row.
    if (sheet.defects().isEmpty() && !(problem.has(Rule.MATCH) && problem.staging().dividesX())) {
      return true;
    }
    List<Rect> boxes = new ArrayList<>();
    boolean placed = place(root, sheet, sheet.defects());
    for (int at = 0; at < cells.size(); at += STRIDE) {
      Rect.addSawn(problem, cells.get(at), cells.get(at + 1), cells.get(at + 2), boxes);
    }
    return placed && LoadRules.sawable(problem, sheet, boxes);
  }

  /** The row whose parts are the strips of stage 1; null if the whole tree is one strip. */
  private @Nullable Block stripsOf(Block root) {
    if (problem.staging().dividesX()) {
      return root;
    }
    return root.parts.length == 1 && !root.parts[0].isPiece() ? root.parts[0] : null;
  }

  private boolean stripsFit(Block root, Sheet sheet) {
    Staging staging = problem.staging();
    Block row = stripsOf(root);
    int across = sheet.outline().length(1 - staging.firstAxis());
    long taken = 0;
    for (Block strip : row == null ? new Block[] {root} : row.parts) {
      boolean uncrossed = strip.pieces == 1 && strip.depth == across;
      if (strip.length > staging.maxStrip() || (uncrossed && strip.length < staging.minStrip())) {
        return false;
      }
      taken += strip.pieces == 0 ? 0 : Math.max(strip.length, staging.minStrip());
    }
    return taken <= sheet.outline().length(staging.firstAxis());
  }

  /** Of a tree that it {@link #places}. Any other is laid out as if there were no defects. */
  Load load(Block root, Load like) {
    Sheet sheet = problem.sheetOf(like);
    if (!place(root, sheet, sheet.defects())) {
      place(root, sheet, List.of());
    }
    Load.Builder load = new Load.Builder(problem, like);
    for (int at = 0; at < cells.size(); at += STRIDE) {
      load.add(cells.get(at), cells.get(at + 1), cells.get(at + 2));
    }
    return load.build();
  }

  private boolean place(Block root, Sheet sheet, List<Rect> defects) {
    cells.clear();
    widened =
        problem.has(Rule.STRIPS) && sheet.defects().isEmpty() && stripsFit(root, sheet)
            ? stripsOf(root)
            : null;
    tries = TREES.triesAPiece() * (root.pieces + defects.size());
    return place(root, Bin.X, sheet.outline(), defects);
  }

  /** A row that runs along an axis, or a piece that may move along it. */
  private boolean place(Block block, int axis, Rect room, List<Rect> around) {
    List<Rect> defects = room.overlapping(around);
    if (defects.isEmpty()) {
      plain(block, axis, room.left(), room.bottom());
      return true;
    }
    int before = cells.size();
    List<Block> waiting =
        new ArrayList<>(block.isPiece() ? List.of(block) : Arrays.asList(block.parts));
    int at = room.low(axis);
    int slack = room.length(axis) - block.depth;
    while (!waiting.isEmpty() && slack >= 0 && tries > 0) {
      Rect rest = room.slice(axis, at, room.high(axis));
      int next =
          block.isPiece()
              ? lay(block, axis, rest, defects)
              : takeOne(waiting, axis, rest, slack, defects);
      if (next < 0) {
        next = pastADefect(at, axis, defects);
      } else if (block.isPiece()) {
        return true;
      }
      at = next;
      slack =
          room.high(axis)
              - at
              - (block.isPiece()
                  ? block.depth
                  : waiting.stream().mapToInt(part -> part.length).sum());
    }
    if (!waiting.isEmpty()) {
      cells.truncate(before);
    }
    return waiting.isEmpty();
  }

  /** Puts a piece at the start of a room if it lies clean there. Returns its end, or -1. */
  private int lay(Block piece, int axis, Rect room, List<Rect> defects) {
    tries--;
    work++;
    Rect box =
        Rect.sized(
            room.left(), room.bottom(), problem.width(piece.shape), problem.height(piece.shape));
    if (defects.stream().anyMatch(box::overlaps)) {
      return -1;
    }
    plain(piece, axis, box.left(), box.bottom());
    return box.high(axis);
  }

  /** Places one of the parts at the start of a room. Returns its end, or -1. */
  private int takeOne(List<Block> waiting, int axis, Rect room, int slack, List<Rect> defects) {
    int start = room.low(axis);
    // At first no part may use the slack, which the others may need.
    for (int extra : slack == 0 ? new int[] {0} : new int[] {0, slack}) {
      for (int i = 0; i < waiting.size() && tries > 0; i++) {
        Block part = waiting.get(i);
        int from = cells.size();
        tries--;
        work++;
        if ((extra == 0 || !part.isPiece())
            && place(
                part, 1 - axis, room.slice(axis, start, start + part.length + extra), defects)) {
          waiting.remove(i);
          return Math.max(start + part.length, reach(from, axis));
        }
      }
    }
    return -1;
  }

  private int reach(int fromCell, int axis) {
    int reach = 0;
    for (int at = fromCell; at < cells.size(); at += STRIDE) {
      int shape = cells.get(at);
      reach =
          Math.max(
              reach,
              cells.get(at + 1 + axis)
                  + (axis == Bin.X ? problem.width(shape) : problem.height(shape)));
    }
    return reach;
  }

  /** Beyond any bin if there is none. */
  private static int pastADefect(int at, int axis, List<Rect> defects) {
    return defects.stream()
        .mapToInt(defect -> defect.high(axis))
        .filter(edge -> edge > at)
        .min()
        .orElse(Problem.MAX_SIDE + 1);
  }

  private void plain(Block block, int axis, int x, int y) {
    if (block.isPiece()) {
      cells.add(block.shape);
      cells.add(x);
      cells.add(y);
    }
    int along = 0;
    for (Block part : block.parts) {
      plain(part, 1 - axis, axis == Bin.X ? x + along : x, axis == Bin.X ? y : y + along);
      along +=
          block.equals(widened) ? Math.max(part.length, problem.staging().minStrip()) : part.length;
    }
  }
}
