package io.binfleet.packing.slicing;

import java.util.function.IntConsumer;

/**
 * One piece, or a row of blocks that parallel cuts separate. The rows inside a row run across it,
 * and the row of a whole bin runs along x. Immutable, so a change copies one path of the tree.
 *
 * <p>A block knows its least size and no position. Waste therefore belongs to no block, and any row
 * can grow into the slack of all the rows around it.
 */
public final class Block {
  private static final Block[] NO_PARTS = {};
  private static final int NO_SHAPE = -1;

  /** A row with nothing in it. */
  public static final Block EMPTY = new Block(NO_PARTS);

  final int shape;

  /** Its size along the row that holds it. For a row, that is the depth of its deepest part. */
  final int length;

  /** Its size across the row that holds it. For a row, that is the sum of its parts' lengths. */
  final int depth;

  /** The deepest comes first. */
  final Block[] parts;

  /** How many rows lie within each other here; 0 for most pieces. */
  final int rows;

  final int pieces;
  final long area;
  final long mass;

  /**
   * Of the holes inside a row, as far as its parts can move aside: none is longer along the row, or
   * across it, and none has a longer short side.
   */
  private final int holeAlong;

  private final int holeAcross;
  private final int holeSide;

  /** What the gaps inside it are worth, or -1 until {@link Blocks#gaps} is asked. */
  double gaps;

  /**
   * With {@code cutAcross}, it is a row of matched items that runs across the row that holds it.
   */
  Block(int shape, int length, int depth, long mass, boolean cutAcross) {
    this.shape = shape;
    this.length = length;
    this.depth = depth;
    this.mass = mass;
    parts = NO_PARTS;
    rows = cutAcross ? 1 : 0;
    pieces = 1;
    area = (long) length * depth;
    holeAlong = 0;
    holeAcross = 0;
    holeSide = 0;
  }

  Block(Block[] parts) {
    length = parts.length == 0 ? 0 : parts[0].depth;
    int along = 0;
    int across = 0;
    int side = 0;
    int lengths = 0;
    int count = 0;
    int inner = 0;
    long areas = 0;
    long masses = 0;
    for (int at = parts.length - 1; at >= 0; at--) {
      Block part = parts[at];
      lengths += part.length;
      // The hole above a part runs on over the shallower ones after it.
      int above = length - part.depth;
      along = Math.max(along, above > 0 ? lengths : part.holeAcross);
      across = Math.max(across, above + part.holeAlong);
      side =
          Math.max(
              side,
              Math.max(Math.min(lengths, above), Math.min(part.holeAcross, part.holeSide + above)));
      count += part.pieces;
      inner = Math.max(inner, part.rows);
      areas += part.area;
      masses += part.mass;
    }
    this.parts = parts;
    gaps = -1;
    holeAlong = along;
    holeAcross = across;
    holeSide = side;
    shape = NO_SHAPE;
    depth = lengths;
    rows = 1 + inner;
    pieces = count;
    area = areas;
    mass = masses;
  }

  /**
   * False if this row has no place for a piece whose sides exceed the slack around the row by so
   * much.
   */
  boolean mayTake(int along, int across) {
    int least = Math.min(along, across);
    return least <= 0 || (least <= holeSide && along <= holeAlong && across <= holeAcross);
  }

  boolean isPiece() {
    return shape != NO_SHAPE;
  }

  /** Of a row, the lengths of its parts together. */
  public int sum() {
    return depth;
  }

  public int pieces() {
    return pieces;
  }

  /** Tells of the shape of each piece. */
  public void forEachShape(IntConsumer action) {
    if (isPiece()) {
      action.accept(shape);
    }
    for (Block part : parts) {
      part.forEachShape(action);
    }
  }
}
