package io.binfleet.packing.pricing;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.slicing.Block;
import io.binfleet.packing.slicing.Blocks;
import io.binfleet.packing.slicing.Inserter;
import io.binfleet.packing.slicing.Trees;
import java.util.List;
import java.util.stream.IntStream;

/** Takes a layout in three stages, and fills its gaps with further pieces at any depth. */
public final class GuillotinePricer implements Pricer {
  /** Of the knapsacks, in the time of one step of the search. */
  private static final int CELLS_A_STEP = 2000;

  private static final int MOST_PIECES = 1500;

  private final Problem problem;
  private final Rng rng;
  private final StagedPricer staged;
  private final Inserter inserter;
  private final Trees trees;
  private long calls;

  public GuillotinePricer(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    Blocks blocks = new Blocks(problem);
    staged = new StagedPricer(problem, blocks, rng);
    inserter = new Inserter(problem, blocks, rng);
    trees = new Trees(problem, blocks);
  }

  @Override
  public long steps() {
    return calls + staged.work() / CELLS_A_STEP;
  }

  @Override
  public Load find(int type, double[] prices, int[] wanted, List<Load> inUse) {
    calls++;
    Sheet sheet = problem.sheet(type);
    if (!sheet.defects().isEmpty()) {
      return Load.empty(type);
    }
    int[] left = wanted.clone();
    Block root =
        trees.mended(
            staged.fill(sheet, stripAxis(), prices, left),
            type,
            shape -> left[Problem.kindOf(shape)]++);
    int[] kinds = IntStream.range(0, left.length).filter(kind -> left[kind] > 0).toArray();
    for (int kind : Sorting.by(kinds, kind -> Sorting.falling(prices[kind]))) {
      while (left[kind]-- > 0 && root.pieces() < MOST_PIECES) {
        inserter.start(kind);
        inserter.search(0, root, sheet);
        if (inserter.bin() < 0) {
          break;
        }
        root = inserter.insert(root);
      }
    }
    return trees.load(root, type);
  }

  /** Strips that run along one axis come from cuts that divide the other. */
  private int stripAxis() {
    int axis = rng.below(2);
    return problem.staging().mayStart(1 - axis) || problem.staging().most() > 3 ? axis : 1 - axis;
  }
}
