package io.binfleet.packing.slicing;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plan under work, with undo: stacks of bins that share a layout, and a pool of the other pieces.
 * A load becomes a tree when its stack is first opened.
 */
public final class Stacks {
  private final Sheet[] sheets;
  private final Trees trees;
  private final Pool pool;
  private final Load[] loads;
  private final int[] counts;
  private final Block[] roots;

  /** The trees at the last commit. */
  private final Block[] committed;

  private final boolean[] opened;
  private final boolean[] changed;
  private final Ints touched = new Ints();

  private final List<Load> firstLoads;
  private final int[] firstMissing;

  Stacks(
      Problem problem,
      Trees trees,
      double[] penalties,
      List<Load> loads,
      int[] counts,
      int[] missing) {
    sheets = loads.stream().map(problem::sheetOf).toArray(Sheet[]::new);
    this.trees = trees;
    pool = new Pool(penalties, missing);
    this.loads = loads.toArray(Load[]::new);
    this.counts = counts;
    roots = new Block[counts.length];
    Arrays.fill(roots, Block.EMPTY);
    committed = roots.clone();
    opened = new boolean[counts.length];
    changed = new boolean[counts.length];
    firstLoads = List.copyOf(loads);
    firstMissing = missing;
  }

  /** Whether every piece is in a bin. */
  public boolean whole() {
    return pool.kinds().isEmpty();
  }

  /** How hard the pool is to place, in mean pieces. */
  public double shortfall() {
    return pool.shortfall();
  }

  /** One load for each bin. */
  public List<Load> loads() {
    List<Load> all = new ArrayList<>();
    for (int stack = 0; stack < loads.length; stack++) {
      if (changed[stack]) {
        loads[stack] = trees.load(roots[stack], loads[stack]);
        changed[stack] = false;
      }
      all.addAll(Collections.nCopies(counts[stack], loads[stack]));
    }
    return all;
  }

  Pool pool() {
    return pool;
  }

  int size() {
    return counts.length;
  }

  int count(int stack) {
    return counts[stack];
  }

  Sheet sheet(int stack) {
    return sheets[stack];
  }

  int pieces(int stack) {
    return opened[stack] ? roots[stack].pieces : loads[stack].size();
  }

  double fill(int stack) {
    return (double) (opened[stack] ? roots[stack].area : loads[stack].area()) / sheet(stack).area();
  }

  /** Makes the stack's tree, between steps. */
  void open(int stack) {
    if (!opened[stack]) {
      opened[stack] = true;
      roots[stack] =
          trees.of(loads[stack], shape -> pool.add(Problem.kindOf(shape), counts[stack]));
      committed[stack] = roots[stack];
      changed[stack] = roots[stack].pieces < loads[stack].size();
      pool.commit();
    }
  }

  /** The tree of an open stack. */
  Block root(int stack) {
    return roots[stack];
  }

  Block committed(int stack) {
    return committed[stack];
  }

  void set(int stack, Block root) {
    if (roots[stack] == committed[stack] && root != roots[stack]) {
      touched.add(stack);
    }
    roots[stack] = root;
  }

  /** The stacks that have changed since the last commit. The list is live. */
  Ints touched() {
    return touched;
  }

  /** Whether what has changed since the last commit keeps the rules. */
  boolean allowed() {
    for (int i = 0; i < touched.size(); i++) {
      if (!trees.allows(roots[touched.get(i)], sheet(touched.get(i)))) {
        return false;
      }
    }
    return true;
  }

  void commit() {
    while (!touched.isEmpty()) {
      int stack = touched.take(0);
      committed[stack] = roots[stack];
      changed[stack] = true;
    }
    pool.commit();
  }

  void undo() {
    while (!touched.isEmpty()) {
      int stack = touched.take(0);
      roots[stack] = committed[stack];
    }
    pool.undo();
  }

  /** For assertions, between steps: whether the pool has gained just what the trees have lost. */
  boolean addsUp() {
    int[] missing = firstMissing.clone();
    for (int stack = 0; stack < counts.length; stack++) {
      if (opened[stack]) {
        int copies = counts[stack];
        Load first = firstLoads.get(stack);
        IntStream.range(0, first.size()).forEach(i -> missing[first.kind(i)] += copies);
        roots[stack].forEachShape(shape -> missing[Problem.kindOf(shape)] -= copies);
      }
    }
    return pool.holds(missing);
  }
}
