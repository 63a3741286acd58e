package io.binfleet.packing.slicing;

import static io.binfleet.packing.slicing.TreeTuning.TREES;

import io.binfleet.packing.geometry.LoadRules;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;

/**
 * Finds the best place for a piece in some trees: at the end of a row, or on top of some of its
 * parts. The price of a place is an area, whose terms {@link TreeTuning} weighs.
 */
public final class Inserter {

  private final Problem problem;
  private final Blocks blocks;
  private final Rng rng;
  private final Spot spot = new Spot();
  private final Placer placer;
  private final boolean ofWholeLoads;
  private Block tree = Block.EMPTY;
  private Sheet sheet;
  private int mostRows;
  private int refused;
  private int kind;
  private long area;
  private int bin;
  private int shape;
  private double bestPrice;
  private int bestBin;
  private int bestShape;

  public Inserter(Problem problem, Blocks blocks, Rng rng) {
    this.problem = problem;
    this.blocks = blocks;
    this.rng = rng;
    placer = new Placer(problem);
    ofWholeLoads = LoadRules.applyToCuts(problem);
    sheet = problem.sheet(0);
  }

  /** Starts to look for a place for one piece of a kind. */
  public void start(int newKind) {
    kind = newKind;
    area = problem.area(Problem.shapeOf(kind));
    bestPrice = Double.POSITIVE_INFINITY;
    bestBin = -1;
  }

  /** Looks through the tree of a bin, which the caller knows by a number. */
  public void search(int number, Block root, Sheet type) {
    sheet = type;
    shape = Problem.shapeOf(kind);
    if (area > sheet.area() - root.area || problem.mass(shape) > sheet.massLimit() - root.mass) {
      return;
    }
    bin = number;
    refused = 0;
    tree = root;
    mostRows = blocks.mostRows(root.parts.length);
    for (int ways = problem.turnable(shape) ? 2 : 1; ways > 0; ways--) {
      if (problem.fits(shape, sheet)
          && root.mayTake(
              problem.width(shape) - sheet.width() + root.depth,
              problem.height(shape) - sheet.height() + root.length)) {
        walk(
            root,
            0,
            sheet.width(),
            sheet.height(),
            problem.width(shape),
            problem.height(shape),
            sheet.width(),
            0);
      }
      shape = Problem.turned(shape);
    }
  }

  /** Its tries so far to place trees round defects. */
  long work() {
    return placer.work();
  }

  /** The number of the bin with the best place, or -1. */
  public int bin() {
    return bestBin;
  }

  /** That bin's tree with the piece in it. */
  public Block insert(Block root) {
    return insert(root, spot, bestShape);
  }

  private Block insert(Block root, Spot where, int way) {
    Block under = where.run(blocks, root);
    Block piece = blocks.piece(way, 1 - where.axis());
    return where.replace(blocks, root, blocks.plus(blocks.plus(Block.EMPTY, under), piece));
  }

  /**
   * The row may grow to {@code roomAlong} by {@code roomAcross}, which the piece fits. Its deepest
   * neighbour reaches {@code flush}, and its neighbours are {@code beside} long together.
   */
  private void walk(
      Block row,
      int level,
      int roomAlong,
      int roomAcross,
      int along,
      int across,
      int flush,
      int beside) {
    Block[] parts = row.parts;
    int slack = roomAlong - row.depth;
    if (along <= slack && (level > 0 || tree.rows <= blocks.mostRows(2))) {
      double trapped =
          across <= row.length
              ? (double) along * (row.length - across)
              : (double) row.depth * (across - row.length);
      double outgrown = (double) Math.max(0, row.depth + along - flush) * beside;
      offer(level, 0, 0, harm(trapped, outgrown), slack, roomAcross, along, across);
    }
    int run = 0;
    int rowsInRun = 0;
    double runArea = 0;
    for (int at = parts.length - 1; at >= 0 && parts[at].depth + across <= roomAcross; at--) {
      Block part = parts[at];
      run += part.length;
      rowsInRun = Math.max(rowsInRun, part.rows);
      runArea += (double) part.length * part.depth;
      double raised = Math.max(0, part.depth + across - row.length);
      if (part.isPiece() && along <= part.length + slack && level + 2 <= mostRows) {
        double trapped =
            mismatch(part.length, part.depth, along, across) + raised * (row.depth - part.length);
        double outgrown =
            (double) Math.max(0, row.depth + Math.max(0, along - part.length) - flush) * beside;
        offer(
            level,
            at,
            at + 1,
            harm(trapped, outgrown),
            part.length + slack,
            roomAcross - part.depth,
            along,
            across);
      }
      if (run > part.length && along <= run + slack && mayCover(level, at, rowsInRun)) {
        double trapped =
            (double) run * part.depth
                - runArea
                + mismatch(run, part.depth, along, across)
                + raised * (row.depth - run);
        double outgrown =
            (double) Math.max(0, row.depth + Math.max(0, along - run) - flush) * beside;
        offer(
            level,
            at,
            parts.length,
            harm(trapped, outgrown),
            run + slack,
            roomAcross - part.depth,
            along,
            across);
      }
    }
    for (int at = 0; at < parts.length; at++) {
      Block part = parts[at];
      int room = part.length + slack;
      if (along <= room
          && !part.isPiece()
          && part.mayTake(across - roomAcross + part.depth, along - slack)
          && area <= (long) room * roomAcross - part.area) {
        spot.enter(level, at);
        walk(part, level + 1, roomAcross, room, across, along, row.length, row.depth - part.length);
      }
    }
  }

  /** Whether the stages allow a piece on top of a row's parts from this one on. */
  private boolean mayCover(int level, int from, int rowsInRun) {
    if (from > 0) {
      return level + 3 + rowsInRun <= mostRows;
    }
    // On top of a whole row, the piece joins the row around it. The bin's own row gets one.
    return level == 0
        ? tree.rows + 2 <= blocks.mostRows(1)
        : level > 1 || tree.rows <= blocks.mostRows(2);
  }

  private static double harm(double trapped, double outgrown) {
    return TREES.trapped() * trapped + TREES.outgrown() * outgrown;
  }

  /** The gap beside the shorter of a piece and what it lies on. */
  private static double mismatch(int length, int depth, int along, int across) {
    return along <= length ? (double) (length - along) * across : (double) (along - length) * depth;
  }

  private void offer(
      int level,
      int from,
      int to,
      double harm,
      int slotAlong,
      int slotAcross,
      int along,
      int across) {
    double sliver =
        Math.min((double) (slotAlong - along) * across, (double) (slotAcross - across) * along);
    double price = harm + TREES.slot() * slotAlong * slotAcross + TREES.sliver() * sliver;
    if (price < bestPrice
        && (bestBin < 0 || !rng.chance(TREES.blink()))
        && ((sheet.defects().isEmpty() && !ofWholeLoads) || keepsTheRules(level, from, to))) {
      bestPrice = price;
      bestBin = bin;
      bestShape = shape;
      spot.choose(level, from, to);
    }
  }

  /** Those that only the whole tree shows. Round defects, each try takes long. */
  private boolean keepsTheRules(int level, int from, int to) {
    if (refused >= TREES.mostRefused()) {
      return false;
    }
    Block trial = insert(tree, spot.trial(level, from, to), shape);
    boolean kept =
        (!ofWholeLoads || trial.rows <= blocks.mostRows(trial.parts.length))
            && placer.places(trial, sheet);
    refused += kept || sheet.defects().isEmpty() ? 0 : 1;
    return kept;
  }
}
