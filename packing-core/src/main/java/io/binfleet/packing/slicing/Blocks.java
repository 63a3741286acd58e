package io.binfleet.packing.slicing;

import static io.binfleet.packing.slicing.TreeTuning.TREES;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import java.util.Arrays;

/** Makes the blocks of one problem. No row inside another is empty or has a single part. */
public final class Blocks {

  private final Problem problem;
  private final double meanArea;
  private final double perMeanArea;

  public Blocks(Problem problem) {
    this.problem = problem;
    meanArea = problem.area() / problem.pieceCount();
    perMeanArea = 1 / meanArea;
  }

  /** Of a piece. */
  double meanArea() {
    return meanArea;
  }

  /** A piece for a row that runs along an axis. */
  public Block piece(int shape, int axis) {
    int along = axis == Bin.X ? shape : Problem.turned(shape);
    return new Block(
        shape,
        problem.width(along),
        problem.height(along),
        problem.mass(shape),
        axis == Bin.Y && problem.isRow(shape));
  }

  /** The row with one more part, which is a piece or a row that runs across it. */
  public Block plus(Block row, Block part) {
    return replace(row, 0, 0, part);
  }

  /** The row with one part in place of those from {@code from} up to {@code to}. */
  Block replace(Block row, int from, int to, Block part) {
    Block[] added = unwrapped(part);
    int kept = row.parts.length - (to - from);
    Block[] parts = new Block[kept + added.length];
    System.arraycopy(row.parts, 0, parts, 0, from);
    System.arraycopy(row.parts, to, parts, from, kept - from);
    for (Block next : added) {
      int at = kept++;
      for (; at > 0 && parts[at - 1].depth < next.depth; at--) {
        parts[at] = parts[at - 1];
      }
      parts[at] = next;
    }
    return new Block(parts);
  }

  /** Some neighbouring parts of a row, as a row. */
  Block run(Block row, int from, int to) {
    return new Block(Arrays.copyOfRange(row.parts, from, to));
  }

  /**
   * How many rows may lie within each other in a bin whose own row has so many parts. That row
   * takes no stage if it has one part and the saw may start across it.
   */
  int mostRows(int partsOfBin) {
    Staging staging = problem.staging();
    return staging.most()
        + (partsOfBin > 1 ? (staging.dividesX() ? 0 : -1) : (staging.dividesY() ? 1 : 0));
  }

  /** Of cuts, for the tree of a bin. */
  int stages(Block root) {
    return root.pieces < 2 ? 0 : root.rows + problem.staging().most() - mostRows(root.parts.length);
  }

  /** What all the gaps of a bin are worth. */
  double gaps(Block root, Sheet sheet) {
    double beside = sheet.width() - root.depth;
    double above = sheet.height() - root.length;
    return gaps(root)
        + Math.max(
            worth(beside * sheet.height()) + worth(above * root.depth),
            worth(above * sheet.width()) + worth(beside * root.length));
  }

  /** One large gap is worth more than two of half its area. The unit is a mean piece. */
  double worth(double area) {
    double pieces = area * perMeanArea;
    return pieces * Math.sqrt(Math.min(pieces, TREES.ampleGap()));
  }

  private double gaps(Block row) {
    if (row.gaps < 0) {
      double gaps = 0;
      for (Block part : row.parts) {
        gaps +=
            (part.gaps < 0 ? gaps(part) : part.gaps)
                + worth((double) part.length * (row.length - part.depth));
      }
      row.gaps = gaps;
    }
    return row.gaps;
  }

  private Block[] unwrapped(Block part) {
    if (part.isPiece() || part.parts.length > 1) {
      return new Block[] {part};
    }
    if (part.parts.length == 0) {
      return part.parts;
    }
    Block only = part.parts[0];
    return only.isPiece()
        ? new Block[] {
          new Block(
              only.shape,
              /* length= */ only.depth,
              /* depth= */ only.length,
              only.mass,
              only.rows == 0 && problem.isRow(only.shape))
        }
        : only.parts;
  }
}
