package io.binfleet.packing.pricing;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.slicing.Block;
import io.binfleet.packing.slicing.Blocks;
import io.binfleet.packing.slicing.Inserter;
import io.binfleet.packing.slicing.Remover;
import io.binfleet.packing.slicing.Trees;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ruins the tree of a pattern in use and refills it, dearest pieces first, keeping what is worth no
 * less. It finds layouts of more stages than the knapsacks do.
 */
public final class TreePricer implements Pricer {
  /** A try takes about as long as one of the knapsacks. */
  private static final int STEPS_A_TRY = 100;

  private static final int MOST_RUINS = 3;
  private static final int MOST_PIECES = 300;

  /** The chance that a step forces a piece in, which a ruin alone would make no room for. */
  private static final double DISPLACING = 0.5;

  /** The chance to pass over a kind, so that the dearest does not fill every gap. */
  private static final double SKIPPING = 0.2;

  private final Problem problem;
  private final Rng rng;
  private final Trees trees;
  private final Inserter inserter;
  private final Remover remover;
  private long steps;

  public TreePricer(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    Blocks blocks = new Blocks(problem);
    trees = new Trees(problem, blocks);
    inserter = new Inserter(problem, blocks, rng);
    remover = new Remover(problem, blocks, rng);
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public Load find(int type, double[] prices, int[] wanted, List<Load> inUse) {
    Sheet sheet = problem.sheet(type);
    List<Load> starts =
        inUse.stream().filter(load -> load.sheet() == type && load.size() <= MOST_PIECES).toList();
    Block best =
        starts.isEmpty()
            ? Block.EMPTY
            : trees.of(starts.get(rng.below(starts.size())), shape -> {});
    int[] priced =
        Sorting.by(
            IntStream.range(0, prices.length)
                .filter(kind -> prices[kind] > 1e-9 && wanted[kind] > 0)
                .toArray(),
            kind -> Sorting.falling(prices[kind]));
    double most = worth(best, prices);

    for (int step = 0; step < STEPS_A_TRY && priced.length > 0; step++) {
      steps++;
      Block other = rebuilt(best, sheet, priced, wanted.clone());
      double worth = worth(other, prices);
      if (worth >= most - 1e-9 && trees.allows(other, sheet)) {
        best = other;
        most = worth;
      }
    }
    return trees.load(best, type);
  }

  private Block rebuilt(Block root, Sheet sheet, int[] priced, int[] left) {
    Block tree = root;
    tree.forEachShape(shape -> left[Problem.kindOf(shape)]--);
    int forced = priced[rng.below(priced.length)];
    boolean displacing = left[forced] > 0 && rng.chance(DISPLACING);
    if (displacing) {
      int shape = Problem.shapeOf(forced);
      tree =
          remover.displace(
              root,
              sheet,
              problem.turnable(shape) && rng.chance(0.5) ? Problem.turned(shape) : shape,
              out -> left[Problem.kindOf(out)]++);
      left[forced] -= tree == root ? 0 : 1;
    }
    for (int ruins = rng.between(displacing ? 0 : 1, MOST_RUINS); ruins > 0; ruins--) {
      tree = remover.ruin(tree, out -> left[Problem.kindOf(out)]++);
    }
    for (int kind : priced) {
      while (left[kind] > 0 && tree.pieces() < MOST_PIECES && !rng.chance(SKIPPING)) {
        inserter.start(kind);
        inserter.search(0, tree, sheet);
        if (inserter.bin() < 0) {
          break;
        }
        tree = inserter.insert(tree);
        left[kind]--;
      }
    }
    return tree;
  }

  private static double worth(Block root, double[] prices) {
    double[] worth = {0};
    root.forEachShape(shape -> worth[0] += prices[Problem.kindOf(shape)]);
    return worth[0];
  }
}
