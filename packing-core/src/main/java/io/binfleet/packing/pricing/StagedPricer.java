package io.binfleet.packing.pricing;

import static io.binfleet.packing.pricing.KnapsackTuning.KNAPSACKS;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.slicing.Block;
import io.binfleet.packing.slicing.Blocks;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A valuable layout in three stages, by nested knapsacks after Gilmore and Gomory (1965): pieces
 * make columns, columns make strips, and strips fill the bin. Each knapsack keeps to the quantities
 * by itself. Where together they take too many of a kind, the rest of the bin is solved again. In
 * two stages, a column is a single piece.
 */
final class StagedPricer {

  private static final int MOST_PIECES = 1500;

  private final Problem problem;
  private final Blocks blocks;
  private final Rng rng;
  private final Knapsack columns = new Knapsack();
  private final Knapsack strips = new Knapsack();
  private final Knapsack bin = new Knapsack();
  private final int[] tally;
  private final Ints kinds = new Ints();
  private double[] prices = new double[0];
  private int[] left = new int[0];
  private long massLeft;
  private int piecesLeft;

  /** The way that strips run. */
  private int axis;

  StagedPricer(Problem problem, Blocks blocks, Rng rng) {
    this.problem = problem;
    this.blocks = blocks;
    this.rng = rng;
    tally = new int[problem.kindCount()];
  }

  long work() {
    return columns.work() + strips.work() + bin.work();
  }

  /** The tree of a bin whose strips run along an axis. Takes its pieces from {@code wanted}. */
  Block fill(Sheet sheet, int stripAxis, double[] kindPrices, int[] wanted) {
    axis = stripAxis;
    prices = kindPrices;
    left = wanted;
    massLeft = sheet.massLimit();
    piecesLeft = MOST_PIECES;
    int length = axis == Bin.X ? sheet.width() : sheet.height();
    int room = axis == Bin.X ? sheet.height() : sheet.width();
    Block all = Block.EMPTY;
    for (boolean again = true; again; ) {
      int[] chosen = chooseStrips(length, room - all.sum());
      again = false;
      int before = all.pieces();
      for (int strip : chosen) {
        if (all.pieces() == before || copies(kindsOfStrip(strip)) > 0) {
          again |= copies(kindsOfStrip(strip)) == 0;
          all = blocks.plus(all, take(strip));
        } else {
          again = true;
        }
      }
      again &= all.pieces() > before;
    }
    return axis == Bin.Y ? all : blocks.plus(Block.EMPTY, all);
  }

  /** The best strips for a rectangle, the most valuable for its thickness first. */
  private int[] chooseStrips(int length, int room) {
    int[] shapes = shapes(length, room);
    int[] thicknesses = thicknesses(shapes, room);
    int count = thicknesses.length;
    int[] column = new int[shapes.length * count];
    double[] worth = new double[column.length];
    int[] cells = new int[count];
    columns.clear();
    columns.start(room);
    for (int s = 0; s < shapes.length; s++) {
      int kind = Problem.kindOf(shapes[s]);
      if (problem.staging().most() == 2) {
        columns.start(room);
      }
      columns.add(
          shapes[s],
          across(shapes[s]),
          prices[kind],
          problem.staging().most() == 2 ? 1 : left[kind]);
      columns.best(thicknesses, cells);
      for (int t = 0; t < count; t++) {
        int choice = columns.choice(cells[t]);
        boolean best = choice != Knapsack.NOTHING && columns.thing(choice) == shapes[s];
        column[s * count + t] = best ? choice : Knapsack.NOTHING;
        worth[s * count + t] = columns.value(cells[t]);
      }
    }
    strips.clear();
    bin.clear();
    bin.start(room);
    int[] strip = new int[count];
    double[] density = new double[count];
    for (int t = 0; t < count; t++) {
      strips.start(length);
      for (int s = 0; s < shapes.length; s++) {
        int choice = column[s * count + t];
        if (choice != Knapsack.NOTHING) {
          kinds.clear();
          addKindsOfColumn(choice);
          strips.add(choice, along(shapes[s]), worth[s * count + t], Math.max(1, copies(kinds)));
        }
      }
      int best = strips.best();
      strip[t] = strips.choice(best);
      density[t] = strips.value(best) / thicknesses[t];
      if (strip[t] != Knapsack.NOTHING) {
        bin.add(t, thicknesses[t], strips.value(best), Math.max(1, copies(kindsOfStrip(strip[t]))));
      }
    }
    Ints chosen = new Ints();
    for (int at = bin.choice(bin.best()); at != Knapsack.NOTHING; at = bin.rest(at)) {
      chosen.add(bin.thing(at));
    }
    int[] order = Sorting.by(chosen.toArray(), t -> Sorting.falling(density[t]));
    Arrays.setAll(order, i -> strip[order[i]]);
    return order;
  }

  /** Those that fit and have a price, shortest first. Of too many, the dearest for their area. */
  private int[] shapes(int length, int room) {
    int[] useful =
        IntStream.range(0, 2 * left.length)
            .filter(shape -> shape % 2 == 0 || problem.turnable(shape))
            .filter(shape -> available(Problem.kindOf(shape)) && prices[Problem.kindOf(shape)] > 0)
            .filter(shape -> along(shape) <= length && across(shape) <= room)
            .toArray();
    if (useful.length > KNAPSACKS.mostShapes()) {
      useful =
          Arrays.copyOf(dearestFirst(useful, KNAPSACKS.noiseOnShapes()), KNAPSACKS.mostShapes());
    }
    return Sorting.by(useful, shape -> ((long) along(shape) << Integer.SIZE) - across(shape));
  }

  /** Rising: the whole room, the sides of pieces, and sums of those, as many as may be tried. */
  private int[] thicknesses(int[] shapes, int room) {
    IntStream.Builder tried = IntStream.builder().add(room);
    int[] dearest = dearestFirst(shapes, KNAPSACKS.noise());
    int plain = Math.min(dearest.length, KNAPSACKS.mostThicknesses() * 3 / 4);
    for (int i = 0; i < plain; i++) {
      tried.add(across(dearest[i]));
    }
    for (int i = plain; i < KNAPSACKS.mostThicknesses() && plain > 0; i++) {
      int one = across(dearest[rng.below(plain)]);
      int other = across(dearest[rng.below(plain)]);
      tried.add(rng.chance(0.5) ? Math.min(room, one + other) : room - one);
    }
    return tried.build().filter(thickness -> thickness > 0).distinct().sorted().toArray();
  }

  /** By their price for their area, which chance raises by up to a share. */
  private int[] dearestFirst(int[] shapes, double noise) {
    return Sorting.by(
        shapes,
        shape ->
            Sorting.falling(
                prices[Problem.kindOf(shape)] / problem.area(shape) * (1 + noise * rng.unit())));
  }

  /** The strip as a row, without the pieces of which there are no more. */
  private Block take(int strip) {
    Block row = Block.EMPTY;
    for (int at = strip; at != Knapsack.NOTHING; at = strips.rest(at)) {
      Block column = Block.EMPTY;
      for (int in = strips.thing(at); in != Knapsack.NOTHING; in = columns.rest(in)) {
        int shape = columns.thing(in);
        if (available(Problem.kindOf(shape))) {
          left[Problem.kindOf(shape)]--;
          massLeft -= problem.mass(shape);
          piecesLeft--;
          column = blocks.plus(column, blocks.piece(shape, 1 - axis));
        }
      }
      row = blocks.plus(row, column);
    }
    return row;
  }

  private boolean available(int kind) {
    return left[kind] > 0 && piecesLeft > 0 && problem.kind(kind).mass() <= massLeft;
  }

  private Ints kindsOfStrip(int strip) {
    kinds.clear();
    for (int at = strip; at != Knapsack.NOTHING; at = strips.rest(at)) {
      addKindsOfColumn(strips.thing(at));
    }
    return kinds;
  }

  private void addKindsOfColumn(int column) {
    for (int at = column; at != Knapsack.NOTHING; at = columns.rest(at)) {
      kinds.add(Problem.kindOf(columns.thing(at)));
    }
  }

  /** How often these pieces can be taken. */
  private int copies(Ints some) {
    int copies = Integer.MAX_VALUE;
    for (int i = 0; i < some.size(); i++) {
      copies = Math.min(copies, left[some.get(i)] / ++tally[some.get(i)]);
    }
    for (int i = 0; i < some.size(); i++) {
      tally[some.get(i)] = 0;
    }
    return copies;
  }

  private int along(int shape) {
    return axis == Bin.X ? problem.width(shape) : problem.height(shape);
  }

  private int across(int shape) {
    return axis == Bin.X ? problem.height(shape) : problem.width(shape);
  }
}
