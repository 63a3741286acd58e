package io.binfleet.packing.slicing;

import static io.binfleet.packing.slicing.TreeTuning.TREES;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import java.util.function.IntConsumer;

/** Takes pieces out of a tree: at random, or those that cost least to make room for another. */
public final class Remover {

  private final Problem problem;
  private final Blocks blocks;
  private final Rng rng;
  private final Spot spot = new Spot();
  private double bestPrice;

  public Remover(Problem problem, Blocks blocks, Rng rng) {
    this.problem = problem;
    this.blocks = blocks;
    this.rng = rng;
  }

  /** The tree without a few neighbouring pieces, whose shapes it tells of. */
  public Block ruin(Block root, IntConsumer removed) {
    if (root.pieces == 0) {
      return root;
    }
    int most = rng.between(1, TREES.mostPiecesARuin());
    Block row = root;
    int piece = rng.below(root.pieces);
    for (int level = 0; ; level++) {
      int at = 0;
      while (piece >= row.parts[at].pieces) {
        piece -= row.parts[at++].pieces;
      }
      if (row.parts[at].pieces <= most) {
        int end = at + 1;
        for (most -= row.parts[at].pieces;
            end < row.parts.length
                && row.parts[end].pieces <= most
                && rng.chance(TREES.nextPartToo());
            end++) {
          most -= row.parts[end].pieces;
        }
        spot.choose(level, at, end);
        spot.run(blocks, root).forEachShape(removed);
        return spot.replace(blocks, root, Block.EMPTY);
      }
      spot.enter(level, at);
      row = row.parts[at];
    }
  }

  /**
   * The tree with a piece of this shape in place of others, whose shapes it tells of. It is the
   * same tree if the bin cannot take the piece.
   */
  public Block displace(Block root, Sheet sheet, int shape, IntConsumer removed) {
    if (!problem.fits(shape, sheet)) {
      return root;
    }
    bestPrice = Double.POSITIVE_INFINITY;
    walk(
        root, 0, sheet.width(), sheet.height(), problem.width(shape), problem.height(shape), shape);
    if (bestPrice == Double.POSITIVE_INFINITY) {
      return root;
    }
    Block changed = spot.replace(blocks, root, blocks.piece(shape, spot.axis()));
    if (changed.mass > sheet.massLimit()) {
      return root;
    }
    spot.run(blocks, root).forEachShape(removed);
    return changed;
  }

  private void walk(
      Block row, int level, int roomAlong, int roomAcross, int along, int across, int shape) {
    Block[] parts = row.parts;
    int slack = roomAlong - row.depth;
    int end = 0;
    int freed = 0;
    long area = 0;
    for (int at = 0; at < parts.length; at++) {
      for (; end < parts.length && (end == at || freed + slack < along); end++) {
        freed += parts[end].length;
        area += parts[end].area;
      }
      Block part = parts[at];
      if (freed + slack >= along && area < bestPrice && part.shape != shape) {
        double price = area * (1 + TREES.victimNoise() * rng.unit());
        if (price < bestPrice) {
          bestPrice = price;
          spot.choose(level, at, end);
        }
      }
      if (!part.isPiece() && along <= part.length + slack) {
        spot.enter(level, at);
        walk(part, level + 1, roomAcross, part.length + slack, across, along, shape);
      }
      freed -= part.length;
      area -= part.area;
    }
  }
}
