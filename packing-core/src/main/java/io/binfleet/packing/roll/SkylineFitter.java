package io.binfleet.packing.roll;

import io.binfleet.packing.descent.Descent;
import io.binfleet.packing.descent.Fitter;
import io.binfleet.packing.descent.Target;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.skyline.SkylineSearch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Packs all the pieces into one piece of a roll, by a search over their order. */
public final class SkylineFitter implements Fitter {
  public static final Method<Tactic.Maker> METHOD =
      SkylineSearch.terms("Skyline")
          .onlyFor(Rule.ROLL)
          .whilst(
              "all pieces lie in one bin",
              search -> search.plan().whole() && search.plan().bins() == 1)
          .runs(search -> new Descent(search, new SkylineFitter(search.problem(), search.rng())));

  private final Problem problem;
  private final Rng rng;
  private final double[] areas;
  private @Nullable SkylineSearch lastSuccess;
  private long steps;

  private SkylineFitter(Problem problem, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    areas = new double[problem.kindCount()];
    Arrays.setAll(areas, kind -> (double) problem.area(Problem.shapeOf(kind)));
  }

  /** The orders that a search starts from. */
  static List<IntToDoubleFunction> priorities(Problem problem) {
    return List.of(
        shape -> problem.width(shape) + problem.height(shape) / (double) Problem.MAX_SIDE,
        shape -> problem.height(shape) + problem.width(shape) / (double) Problem.MAX_SIDE,
        shape -> (double) problem.area(shape),
        shape -> (double) problem.width(shape) + problem.height(shape));
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public long patience() {
    return Long.MAX_VALUE;
  }

  @Override
  public Attempt start(Target target) {
    SkylineSearch search =
        new SkylineSearch(
            problem,
            target.loads().stream()
                .max(Comparator.comparingLong(load -> problem.sheetOf(load).area()))
                .orElseGet(() -> Load.empty(0).withLength(1)),
            Bin.X,
            areas,
            rng);
    Iterator<IntToDoubleFunction> untried = priorities(problem).iterator();
    if (lastSuccess != null) {
      search.start(lastSuccess);
    }
    return new Attempt() {
      @Override
      public void round(BooleanSupplier stop) {
        long before = search.steps();
        while (untried.hasNext() && (search.worth() < 0 || !stop.getAsBoolean())) {
          search.start(untried.next());
        }
        search.round(Tactic.ROUND, stop);
        steps += 1 + search.steps() - before;
        lastSuccess = search.whole() ? search : lastSuccess;
      }

      @Override
      public double shortfall() {
        return search.whole()
            ? 0
            : Math.max(1e-9, 1 - search.worth() / problem.area()) * problem.pieceCount();
      }

      @Override
      public List<Load> loads() {
        return List.of(search.load());
      }
    };
  }
}
