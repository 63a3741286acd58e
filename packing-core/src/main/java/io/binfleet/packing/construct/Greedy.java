package io.binfleet.packing.construct;

import static io.binfleet.packing.construct.ConstructionTuning.CONSTRUCTION;
import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.geometry.SizeIndex;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Start;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A first plan, in about n log n steps. Fills one bin at a time, each time with the first item in
 * order that fits anywhere in it, and repeats the bin while quantities last.
 */
public final class Greedy {
  public static final Method<Start> METHOD =
      Terms.of("Largest first")
          .honouring(GUILLOTINE, STAGES, DEFECTS, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT)
          .runs(
              (problem, budget) ->
                  Plan.of(
                      problem, new Greedy(problem, problem.quantities(), problem.stock()).pack()));

  private final Problem problem;
  private final WaitingPieces waiting;
  private final int[] stock;

  private final int[] inBin;
  private final StripFiller strips;
  private final FreeSpace free;

  /** Prepares to pack these quantities, by kind, into this stock, by type, bulkiest first. */
  public Greedy(Problem problem, int[] quantities, int[] available) {
    this(problem, quantities, available, problem::bulk);
  }

  /** The same in the falling order of a priority for each shape. */
  public Greedy(Problem problem, int[] quantities, int[] available, IntToDoubleFunction priority) {
    this.problem = problem;

    stock = available.clone();
    int[] allowed =
        IntStream.range(0, 2 * quantities.length)
            .filter(shape -> quantities[Problem.kindOf(shape)] > 0)
            .filter(shape -> shape % 2 == 0 || problem.turnable(shape))
            .toArray();
    // Items that only scarce bins take come first, or others would use those bins up.
    List<Sheet> plentiful =
        problem.sheets().stream().filter(sheet -> sheet.stock() >= problem.pieceCount()).toList();
    int[] ordered = Sorting.by(allowed, shape -> Sorting.falling(priority.applyAsDouble(shape)));
    int[] shapes =
        stock.length == 1
            ? ordered
            : Sorting.by(
                ordered,
                shape ->
                    plentiful.stream().anyMatch(problem.kind(Problem.kindOf(shape))::fits) ? 1 : 0);
    waiting = new WaitingPieces(problem, quantities, shapes);
    inBin = new int[quantities.length];
    strips = new StripFiller(problem, waiting);
    free = new FreeSpace(problem.leastWidth(), problem.leastHeight());
  }

  /** What so many whole plans count as, in steps of the search. */
  public static long steps(Problem problem, int plans) {
    return (long) plans * problem.pieceCount() / 10;
  }

  /** Packs until no item is left, or no bin in stock takes one. */
  public List<Load> pack() {
    List<Load> loads = new ArrayList<>();
    int[] types =
        Sorting.ascending(
            stock.length,
            t -> -Sorting.falling((double) problem.sheet(t).cost() / problem.sheet(t).area()));
    for (int type : types) {
      while (stock[type] > 0) {
        Load load = fill(type);
        if (load.size() == 0) {
          break;
        }
        stock[type]--;
        loads.addAll(Collections.nCopies(1 + repeat(load), load));
      }
    }
    return loads;
  }

  private Load fill(int type) {
    Sheet sheet = problem.sheet(type);
    if (problem.has(GUILLOTINE)
        && (problem.staging().limited()
            || problem.has(Rule.STRIPS)
            || !sheet.defects().isEmpty())) {
      return strips.fill(type);
    }
    Load.Builder load = new Load.Builder(problem, type);
    long massLeft = sheet.massLimit();
    free.reset(sheet);
    while (free.count() > 0 && !waiting.isEmpty()) {
      int rect = -1;
      int position = SizeIndex.NONE;
      int oldest = Math.max(0, free.count() - CONSTRUCTION.mostRectangles());
      for (int other = free.count() - 1; other >= oldest; other--) {
        int first = waiting.firstWithin(free.width(other), free.height(other), massLeft);
        if (first == SizeIndex.NONE) {
          free.drop(other);
          rect = rect == free.count() ? other : rect;
        } else if (first < position || (first == position && free.area(other) < free.area(rect))) {
          rect = other;
          position = first;
        }
      }
      if (rect < 0) {
        continue;
      }
      int shape = waiting.shapeAt(position);
      int x = free.left(rect);
      int y = free.bottom(rect);
      int width = problem.width(shape);
      int height = problem.height(shape);
      if (problem.has(GUILLOTINE)) {
        long above = (long) free.width(rect) * (free.height(rect) - height);
        long beside = (long) (free.width(rect) - width) * free.height(rect);
        free.split(rect, width, height, above >= beside);
      } else {
        free.occupy(x, y, x + width, y + height);
      }
      load.add(shape, x, y);
      massLeft -= problem.mass(shape);
      waiting.take(Problem.kindOf(shape), 1);
    }
    return load.build();
  }

  /** Takes the items and stock for as many more copies of a load as there can be. */
  private int repeat(Load load) {
    int copies = stock[load.sheet()];
    for (int i = 0; i < load.size(); i++) {
      copies = Math.min(copies, waiting.count(load.kind(i)) / ++inBin[load.kind(i)]);
    }
    for (int i = 0; i < load.size(); i++) {
      inBin[load.kind(i)] = 0;
      if (copies > 0) {
        waiting.take(load.kind(i), copies);
      }
    }
    stock[load.sheet()] -= copies;
    return copies;
  }
}
