package io.binfleet.packing.search;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The bins that a search is working on, with undo for the few that one step touches. */
final class Workbench {
  private final Problem problem;
  private final List<Bin> spares = new ArrayList<>();
  private final Ints touched = new Ints();
  private Bin[] bins = new Bin[0];
  private boolean[] isTouched = new boolean[0];
  private int size;

  Workbench(Problem problem) {
    this.problem = problem;
  }

  /** Replaces the bins on the bench. */
  void load(List<Load> loads) {
    size = loads.size();
    if (bins.length < size) {
      bins = new Bin[size];
      isTouched = new boolean[size];
      Arrays.setAll(bins, i -> new Bin(problem));
    }
    for (int i = 0; i < size; i++) {
      bins[i].load(loads.get(i));
    }
  }

  int size() {
    return size;
  }

  /** A bin, to read. */
  Bin bin(int index) {
    return bins[index];
  }

  /** A bin, to change. Its state is saved first. */
  Bin touch(int index) {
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

  /** How much the step so far has raised the sum of a measure over the bins. */
  double gain(ToDoubleFunction<Bin> measure) {
    double gain = 0;
    for (int i = 0; i < touched.size(); i++) {
      gain += measure.applyAsDouble(bins[touched.get(i)]) - measure.applyAsDouble(spares.get(i));
    }
    return gain;
  }

  void commit() {
    for (int i = 0; i < touched.size(); i++) {
      isTouched[touched.get(i)] = false;
    }
    touched.clear();
  }

  void undo() {
    for (int i = 0; i < touched.size(); i++) {
      int index = touched.get(i);
      bins[index] = spares.set(i, bins[index]);
    }
    commit();
  }
}
