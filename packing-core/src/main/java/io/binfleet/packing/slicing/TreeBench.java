package io.binfleet.packing.slicing;

import static io.binfleet.packing.slicing.TreeTuning.TREES;

import io.binfleet.packing.anneal.Bench;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** A {@link Bench} on trees of cuts, for bins with no defects. */
public final class TreeBench implements Bench {

  private final Problem problem;
  private final Rng rng;
  private final Trees trees;
  private final Inserter inserter;
  private final Remover remover;
  private Block[] roots = {};
  private Block[] committed = {};
  private Sheet[] sheets = {};

  public TreeBench(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    Blocks blocks = new Blocks(problem);
    trees = new Trees(problem, blocks);
    inserter = new Inserter(problem, blocks, rng);
    remover = new Remover(problem, blocks, rng);
  }

  @Override
  public void load(List<Load> loads, int[] positions, IntConsumer dropped) {
    List<Load> chosen = Arrays.stream(positions).mapToObj(loads::get).toList();
    roots = chosen.stream().map(load -> trees.of(load, kindsTo(dropped))).toArray(Block[]::new);
    sheets = chosen.stream().map(problem::sheetOf).toArray(Sheet[]::new);
    committed = roots.clone();
  }

  @Override
  public void store(List<Load> loads, int[] positions) {
    for (int i = 0; i < positions.length; i++) {
      loads.set(positions[i], trees.load(roots[i], loads.get(positions[i])));
    }
  }

  @Override
  public void ruin(IntConsumer removed) {
    for (int ruins = rng.between(1, TREES.mostRuinsOnABench()); ruins > 0; ruins--) {
      int bin = rng.below(roots.length);
      replace(bin, remover.ruin(roots[bin], kindsTo(removed)));
    }
  }

  @Override
  public boolean displace(int kind, IntConsumer removed) {
    int bin = rng.below(roots.length);
    int shape = Problem.shapeOf(kind);
    int way = problem.turnable(shape) && rng.chance(0.5) ? Problem.turned(shape) : shape;
    return replace(bin, remover.displace(roots[bin], sheets[bin], way, kindsTo(removed)));
  }

  @Override
  public boolean place(int kind) {
    inserter.start(kind);
    for (int bin = 0; bin < roots.length; bin++) {
      inserter.search(bin, roots[bin], sheets[bin]);
    }
    return inserter.bin() >= 0 && replace(inserter.bin(), inserter.insert(roots[inserter.bin()]));
  }

  @Override
  public boolean valid() {
    for (int bin = 0; bin < roots.length; bin++) {
      if (!trees.allows(roots[bin], sheets[bin])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void commit() {
    System.arraycopy(roots, 0, committed, 0, roots.length);
  }

  @Override
  public void undo() {
    System.arraycopy(committed, 0, roots, 0, roots.length);
  }

  private boolean replace(int bin, Block root) {
    boolean changed = root != roots[bin];
    roots[bin] = root;
    return changed;
  }

  private static IntConsumer kindsTo(IntConsumer ofKinds) {
    return shape -> ofKinds.accept(Problem.kindOf(shape));
  }
}
