package io.binfleet.packing.slicing;

import static io.binfleet.packing.slicing.TreeTuning.TREES;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * Ruin and recreate on trees of cuts, to empty a pool into some stacks. The goal-driven scheme is
 * that of Gardeyn and Wauters (2022); the trees, which hold no waste, and displacing are ours.
 */
public final class TreeAnnealer {

  private static final int REPAIR_ROUND = 100;

  /** Round defects, so many tries take the time of one step. */
  private static final int TRIES_A_STEP = 30;

  private static final int STEPS_BETWEEN_CLOCKS = 16;

  private final Problem problem;
  private final Rng rng;
  private final Blocks blocks;
  private final Inserter inserter;
  private final Remover remover;
  private final double[] penalties;
  private final Queue queue = new Queue();
  private final IntConsumer loosen = this::loosen;
  private final Ints window = new Ints();
  private Stacks stacks;
  private int ruined;
  private int orderRule;
  private long steps;

  public TreeAnnealer(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    blocks = new Blocks(problem);
    inserter = new Inserter(problem, blocks, rng);
    remover = new Remover(problem, blocks, rng);
    penalties = Pool.penalties(problem, blocks.meanArea());
    stacks = stacks(List.of(), new int[0], new int[problem.kindCount()]);
  }

  /** Stacks of so many bins for each load, with a pool of so many pieces for each kind. */
  public Stacks stacks(List<Load> loads, int[] counts, int[] missing) {
    return new Stacks(problem, new Trees(problem, blocks), penalties, loads, counts, missing);
  }

  /** Whether a bin of so many pieces can be worked on. */
  static boolean takes(int pieces, Sheet sheet) {
    return sheet.defects().isEmpty()
        ? pieces <= Window.MOST_PIECES_A_BIN
        : pieces <= TREES.mostPiecesRoundDefects() && sheet.defects().size() <= TREES.mostDefects();
  }

  public long steps() {
    return steps + inserter.work() / TRIES_A_STEP;
  }

  /** Works on a window of the stacks for some steps. With {@code fresh} it first fills it. */
  public void round(Stacks work, boolean fresh, int length, BooleanSupplier stop) {
    stacks = work;
    chooseWindow();
    if (window.isEmpty()) {
      steps += length;
      return;
    }
    if (fresh) {
      fill(stop);
    }
    long end = steps() + length;
    for (int step = 0; steps() < end && !work.whole(); step++) {
      if (step % STEPS_BETWEEN_CLOCKS == 0 && stop.getAsBoolean()) {
        return;
      }
      work.pool().age(++steps);
      if (step() && work.allowed()) {
        work.commit();
      } else {
        work.undo();
      }
    }
    assert work.addsUp() : "the pool and the trees have lost or gained a piece";
  }

  /** Works until the pool is empty, or has not shrunk for so many steps. Says whether it is. */
  public boolean repair(Stacks work, int patience, Budget budget) {
    double least = Double.POSITIVE_INFINITY;
    long shrunk = steps();
    for (boolean fresh = true;
        !work.whole() && steps() - shrunk < patience && !budget.spent(steps());
        fresh = false) {
      round(work, fresh, REPAIR_ROUND, budget::expired);
      if (work.shortfall() < least) {
        least = work.shortfall();
        shrunk = steps();
      }
    }
    return work.whole();
  }

  private void chooseWindow() {
    window.clear();
    TREES
        .window()
        .choose(stacks.size(), stacks::fill, rng)
        .filter(stack -> takes(stacks.pieces(stack), stacks.sheet(stack)))
        .forEach(window::add);
    for (int i = 0; i < window.size(); i++) {
      stacks.open(window.get(i));
    }
  }

  /** Places what it can of the pool, longest first. */
  private void fill(BooleanSupplier stop) {
    int[] kinds = Sorting.by(stacks.pool().kinds().toArray(), kind -> -longSide(kind));
    int placed = 0;
    for (int kind : kinds) {
      while (insert(kind, window) > 0) {
        if (++placed % STEPS_BETWEEN_CLOCKS == 0) {
          steps++;
          if (stop.getAsBoolean()) {
            stacks.commit();
            return;
          }
        }
      }
    }
    stacks.commit();
  }

  /** Changes the stacks, and says whether to keep the change. */
  private boolean step() {
    Pool pool = stacks.pool();
    double allowed = TREES.temperature() * rng.exponential();
    queue.clear();
    orderRule = rng.below(5);
    int displacements = rng.chance(TREES.displacing()) ? rng.between(1, TREES.mostDisplaced()) : 0;
    if (displacements > 0) {
      displacements--;
      displace(pool.anyKind(rng));
    }
    for (int ruins = rng.between(queue.isEmpty() ? 1 : 0, TREES.mostRuins()); ruins > 0; ruins--) {
      ruined = anyStack();
      stacks.set(ruined, remover.ruin(stacks.root(ruined), loosen));
    }
    int first = rng.below(pool.kinds().size());
    for (int i = 0, wanted = TREES.fromThePool(); i < pool.kinds().size() && wanted > 0; i++) {
      int kind = pool.kinds().get((first + i) % pool.kinds().size());
      int pieces = Math.min(pool.count(kind), 2);
      enqueue(kind, -pieces);
      wanted--;
    }
    while (!queue.isEmpty()) {
      if (pool.rise() - queue.worth() > allowed + TREES.hope()) {
        return false;
      }
      int kind = queue.kind();
      int pieces = queue.pop();
      // What waited in the pool can only fit where this step has made room.
      Ints among = pieces < 0 ? stacks.touched() : window;
      int placed = 1;
      for (int left = Math.abs(pieces); left > 0 && placed > 0; left -= placed) {
        placed = insert(kind, among);
      }
      if (placed == 0 && pieces > 0 && displacements > 0) {
        displacements--;
        displace(kind);
      }
    }
    return pool.rise() - TREES.gaps() * gainInGaps() <= allowed;
  }

  private int anyStack() {
    Ints touched = stacks.touched();
    return !touched.isEmpty() && rng.chance(TREES.sameBin())
        ? touched.get(touched.size() - 1)
        : window.get(rng.below(window.size()));
  }

  /** Returns how many pieces it placed: one in each bin of a stack, or none. */
  private int insert(int kind, Ints among) {
    int available = stacks.pool().count(kind);
    inserter.start(kind);
    for (int i = 0; i < among.size(); i++) {
      int stack = among.get(i);
      if (stacks.count(stack) <= available
          && takes(stacks.root(stack).pieces + 1, stacks.sheet(stack))) {
        inserter.search(stack, stacks.root(stack), stacks.sheet(stack));
      }
    }
    int stack = inserter.bin();
    if (stack < 0) {
      return 0;
    }
    stacks.set(stack, inserter.insert(stacks.root(stack)));
    stacks.pool().add(kind, -stacks.count(stack));
    return stacks.count(stack);
  }

  private void displace(int kind) {
    ruined = window.get(rng.below(window.size()));
    int shape = Problem.shapeOf(kind);
    if (stacks.count(ruined) <= stacks.pool().count(kind)) {
      Block before = stacks.root(ruined);
      int way = problem.turnable(shape) && rng.chance(0.5) ? Problem.turned(shape) : shape;
      Block after = remover.displace(before, stacks.sheet(ruined), way, loosen);
      if (after != before) {
        stacks.set(ruined, after);
        stacks.pool().add(kind, -stacks.count(ruined));
      }
    }
  }

  private void loosen(int shape) {
    stacks.pool().add(Problem.kindOf(shape), stacks.count(ruined));
    enqueue(Problem.kindOf(shape), stacks.count(ruined));
  }

  private void enqueue(int kind, int pieces) {
    int shape = Problem.shapeOf(kind);
    double penalty = stacks.pool().penalty(kind);
    double key =
        switch (orderRule) {
          case 0 -> problem.width(shape);
          case 1 -> problem.height(shape);
          case 2 -> longSide(kind);
          default -> penalty;
        };
    queue.add(
        kind,
        pieces,
        key * (1 + TREES.orderNoise() * (2 * rng.unit() - 1)),
        penalty * Math.abs(pieces));
  }

  private double gainInGaps() {
    double gain = 0;
    for (int i = 0; i < stacks.touched().size(); i++) {
      int stack = stacks.touched().get(i);
      gain +=
          stacks.count(stack)
              * (blocks.gaps(stacks.root(stack), stacks.sheet(stack))
                  - blocks.gaps(stacks.committed(stack), stacks.sheet(stack)));
    }
    return gain;
  }

  private int longSide(int kind) {
    return Math.max(problem.kind(kind).width(), problem.kind(kind).height());
  }
}
