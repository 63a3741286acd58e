package io.binfleet.packing.geometry;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The bins that a search is working on, with undo for the few that one step touches. */
public final class OpenBins {
  /** Answers of {@link #homeOf}. */
  public static final int NOWHERE = -1;

  public static final int ELSEWHERE = -2;

  private final Problem problem;
  private final List<Bin> spares = new ArrayList<>();
  private final Ints touched = new Ints();
  private Bin[] bins = new Bin[0];
  private boolean[] isTouched = new boolean[0];
  private int size;

  /** The sets with a piece in a bin that is not open. */
  private final BitSet elsewhere = new BitSet();

  public OpenBins(Problem problem) {
    this.problem = problem;
  }

  /** Opens the loads at these positions, in place of those that were open. */
  public void load(List<Load> loads, int[] positions) {
    size = positions.length;
    if (bins.length < size) {
      bins = new Bin[size];
      isTouched = new boolean[size];
      Arrays.setAll(bins, i -> new Bin(problem));
    }
    for (int i = 0; i < size; i++) {
      bins[i].load(loads.get(positions[i]));
    }
    if (problem.has(Rule.TOGETHER)) {
      elsewhere.clear();
      loads.forEach(
          load ->
              IntStream.range(0, load.size())
                  .forEach(i -> elsewhere.set(problem.setOf(load.kind(i)))));
      Arrays.stream(positions)
          .mapToObj(loads::get)
          .forEach(
              load ->
                  IntStream.range(0, load.size())
                      .forEach(i -> elsewhere.clear(problem.setOf(load.kind(i)))));
    }
  }

  /** Writes the bins back to where they came from. */
  public void store(List<Load> loads, int[] positions) {
    for (int i = 0; i < size; i++) {
      loads.set(positions[i], bins[i].toLoad());
    }
  }

  public int size() {
    return size;
  }

  /** The open bin that has pieces of a set. */
  public int homeOf(int set) {
    for (int index = 0; index < size; index++) {
      for (int item = 0; item < bins[index].size(); item++) {
        if (problem.setOf(Problem.kindOf(bins[index].shape(item))) == set) {
          return index;
        }
      }
    }
    return elsewhere.get(set) ? ELSEWHERE : NOWHERE;
  }

  /** A bin, to read. */
  public Bin bin(int index) {
    return bins[index];
  }

  /** A bin, to change. Its state is saved first. */
  public Bin touch(int index) {
    if (!isTouched[index]) {
      if (spares.size() == touched.size()) {
        spares.add(new Bin(problem));
      }
      spares.get(touched.size()).copyFrom(bins[index]);
      isTouched[index] = true;
      touched.add(index);
    }
    return bins[index];
  }

  /** Whether the step so far has changed a bin. */
  public boolean touched(int index) {
    return isTouched[index];
  }

  /** How much the step so far has raised the sum of a measure over the bins. */
  public double gain(ToDoubleFunction<Bin> measure) {
    double gain = 0;
    for (int i = 0; i < touched.size(); i++) {
      gain += measure.applyAsDouble(bins[touched.get(i)]) - measure.applyAsDouble(spares.get(i));
    }
    return gain;
  }

  public void commit() {
    for (int i = 0; i < touched.size(); i++) {
      isTouched[touched.get(i)] = false;
    }
    touched.clear();
  }

  public void undo() {
    for (int i = 0; i < touched.size(); i++) {
      int index = touched.get(i);
      bins[index] = spares.set(i, bins[index]);
    }
    commit();
  }
}
