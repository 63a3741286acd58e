package io.binfleet.packing.slicing;

import static io.binfleet.packing.slicing.TreeTuning.TREES;

import io.binfleet.packing.cutting.Trade;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.stream.LongStream;

/**
 * Makes single layouts easier to saw, by the {@link Trade}. It takes a few pieces out and puts all
 * of them back, and keeps what is no worse.
 */
public final class Rearranger {

  private static final int STEPS_BETWEEN_CLOCKS = 8;

  private final Problem problem;
  private final Rng rng;
  private final Blocks blocks;
  private final Trees trees;
  private final Inserter inserter;
  private final Remover remover;
  private final Ints loose = new Ints();
  private LongStream.Builder waste = LongStream.builder();
  private double cutLength;

  public Rearranger(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    blocks = new Blocks(problem);
    trees = new Trees(problem, blocks);
    inserter = new Inserter(problem, blocks, rng);
    remover = new Remover(problem, blocks, rng);
  }

  /** The same pieces, closed up towards the origin even where the budget is spent. */
  public Load rearrange(Load load, Budget budget) {
    Sheet sheet = problem.sheetOf(load);
    if (!TreeAnnealer.takes(load.size(), sheet)) {
      return load;
    }
    Block best = trees.of(load, shape -> {});
    if (best.pieces < load.size()) {
      return load;
    }
    double worth = worth(best, sheet);
    // The tree knows nothing of the offcuts that defects spoil.
    for (int step = 0;
        sheet.defects().isEmpty() && (step % STEPS_BETWEEN_CLOCKS != 0 || !budget.spent(step));
        step++) {
      Block other = changed(best, sheet);
      double otherWorth =
          other.pieces == best.pieces ? worth(other, sheet) : Double.NEGATIVE_INFINITY;
      if (otherWorth >= worth && trees.allows(other, sheet)) {
        best = other;
        worth = otherWorth;
      }
    }
    return trees.load(best, load);
  }

  /** It lacks pieces if one found no place. */
  private Block changed(Block root, Sheet sheet) {
    Block other = root;
    loose.clear();
    for (int ruins = rng.between(1, TREES.mostRuinsInALayout()); ruins > 0; ruins--) {
      other = remover.ruin(other, loose::add);
    }
    for (int shape :
        Sorting.by(loose.toArray(), s -> Sorting.falling(problem.area(s) * (1 + rng.unit())))) {
      inserter.start(Problem.kindOf(shape));
      inserter.search(0, other, sheet);
      if (inserter.bin() < 0) {
        break;
      }
      other = inserter.insert(other);
    }
    return other;
  }

  private double worth(Block root, Sheet sheet) {
    waste = LongStream.builder();
    cutLength = 0;
    if (root.parts.length == 1 && !root.parts[0].isPiece() && problem.staging().dividesY()) {
      saw(root.parts[0], sheet.height(), sheet.width());
    } else {
      saw(root, sheet.width(), sheet.height());
    }
    long[] offcuts = waste.build().toArray();

    double beside = (double) (sheet.width() - root.depth) / sheet.width();
    double above = (double) (sheet.height() - root.length) / sheet.height();
    return Trade.worth(sheet, offcuts, blocks.stages(root), cutLength)
        + Trade.NEARNESS * (sheet.longAxis() == Bin.X ? beside : above);
  }

  private void saw(Block row, int roomAlong, int roomAcross) {
    cutLength += (double) roomAcross * (row.parts.length - (row.depth == roomAlong ? 1 : 0));
    offer(roomAlong - row.depth, roomAcross);
    for (Block part : row.parts) {
      if (!part.isPiece()) {
        saw(part, roomAcross, part.length);
      } else if (part.depth < roomAcross) {
        cutLength += part.length;
        offer(part.length, roomAcross - part.depth);
      }
    }
  }

  /** What no piece of this order would fit is scrap. */
  private void offer(int one, int other) {
    if (Math.min(one, other) >= Math.min(problem.leastWidth(), problem.leastHeight())) {
      waste.add((long) one * other);
    }
  }
}
