package io.binfleet.packing.value;

import static io.binfleet.packing.value.LoadingTuning.LOADING;

import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.skyline.SkylineSearch;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Raises the value of the load in a lone bin by a search over the order of the pieces. */
public final class SkylineLoading implements Tactic {
  public static final Method<Maker> METHOD =
      SkylineSearch.terms("Loading by the skyline")
          .whilstValueCounts()
          .when(
              "there is one bin",
              problem -> problem.sheets().size() == 1 && problem.sheet(0).stock() == 1)
          .runs(SkylineLoading::new);

  private final Problem problem;
  private final Incumbent incumbent;
  private final Rng rng;
  private final double[] values;
  private @Nullable SkylineSearch search;
  private int starts;
  private long steps;
  private long lastGain;

  private SkylineLoading(Search search) {
    problem = search.problem();
    incumbent = search.incumbent();
    rng = search.rng();
    values = new double[problem.kindCount()];
    Arrays.setAll(values, kind -> (double) problem.value(Problem.shapeOf(kind)));
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public void round(BooleanSupplier stop) {
    SkylineSearch own =
        search == null || steps - lastGain > LOADING.skylinePatience() ? fresh(stop) : search;
    search = own;
    long before = own.steps();
    double worth = own.worth();
    own.round(ROUND, stop);
    steps += Math.max(ROUND, own.steps() - before);
    lastGain = own.worth() > worth ? steps : lastGain;
    if (own.worth() > (double) incumbent.plan().value()) {
      incumbent.offer(Plan.of(problem, List.of(own.load())));
    }
  }

  private SkylineSearch fresh(BooleanSupplier stop) {
    int axis = (problem.sheet(0).longAxis() + starts++) % 2;
    SkylineSearch fresh = new SkylineSearch(problem, Load.empty(0), axis, values, rng);
    for (int i = 0; i < 8 && (i == 0 || !stop.getAsBoolean()); i++) {
      fresh.start(Density.blended(problem, rng));
    }
    lastGain = steps;
    return fresh;
  }
}
