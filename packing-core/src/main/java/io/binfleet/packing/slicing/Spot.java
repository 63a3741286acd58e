package io.binfleet.packing.slicing;

import io.binfleet.packing.geometry.Bin;
import java.util.Arrays;

/** A run of parts in some row of a tree: the best that a walk through trees has found so far. */
final class Spot {
  private int[] walked = new int[16];
  private int[] path = new int[16];
  private int level;
  private int from;
  private int to;

  /** Notes which part the walk enters from the row at a level. */
  void enter(int rowLevel, int part) {
    if (rowLevel == walked.length) {
      walked = Arrays.copyOf(walked, 2 * rowLevel);
      path = Arrays.copyOf(path, 2 * rowLevel);
    }
    walked[rowLevel] = part;
  }

  /** Chooses parts of the row that the walk is in. */
  void choose(int rowLevel, int first, int end) {
    System.arraycopy(walked, 0, path, 0, rowLevel);
    level = rowLevel;
    from = first;
    to = end;
  }

  /** Parts of the row that the walk is in, to look at without giving up those chosen. */
  Spot trial(int rowLevel, int first, int end) {
    Spot trial = new Spot();
    trial.walked = walked;
    trial.path = new int[walked.length];
    trial.choose(rowLevel, first, end);
    return trial;
  }

  /** The axis that the chosen row runs along. */
  int axis() {
    return level % 2 == 0 ? Bin.X : Bin.Y;
  }

  /** The chosen parts, as a row. */
  Block run(Blocks blocks, Block root) {
    Block row = root;
    for (int at = 0; at < level; at++) {
      row = row.parts[path[at]];
    }
    return blocks.run(row, from, to);
  }

  /** The tree with one part in place of the chosen ones. */
  Block replace(Blocks blocks, Block root, Block part) {
    return replace(blocks, root, part, 0);
  }

  private Block replace(Blocks blocks, Block row, Block part, int at) {
    return at == level
        ? blocks.replace(row, from, to, part)
        : blocks.replace(
            row, path[at], path[at] + 1, replace(blocks, row.parts[path[at]], part, at + 1));
  }
}
