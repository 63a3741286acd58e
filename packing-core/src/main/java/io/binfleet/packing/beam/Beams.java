package io.binfleet.packing.beam;

import static io.binfleet.packing.beam.BeamTuning.BEAMS;
import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;

import io.binfleet.packing.bound.ValueBound;
import io.binfleet.packing.method.Hint;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Loads one sheet by value, with ever wider {@link Beam}s. Round defects they start from {@link
 * Regions}.
 */
public final class Beams implements Tactic {
  public static final Method<Maker> METHOD =
      Terms.of("Beams")
          .honouring(VALUE, GUILLOTINE, STAGES, DEFECTS, STOCK, WEIGHT_LIMIT)
          .whilstValueCounts()
          .when(
              "there is one bin, with up to " + Regions.MOST_DEFECTS + " defects",
              problem ->
                  problem.oneSize()
                      && problem.sheet(0).stock() == 1
                      && problem.sheet(0).defects().size() <= Regions.MOST_DEFECTS)
          .when(
              "there are up to " + Beam.MOST_KINDS + " kinds",
              problem -> problem.kindCount() <= Beam.MOST_KINDS)
          .onlyFor(GUILLOTINE)
          .runs(Beams::new);

  private final Search search;
  private final Problem problem;
  private final Sheet sheet;
  private final double[] values;
  private double[] prices = {};
  private int points = BEAMS.firstPoints();
  private @Nullable Guide guide;
  private @Nullable Regions regions;
  private @Nullable Beam beam;
  private double width;
  private int effort;

  /** Of the parts that it no longer holds. */
  private long earlierWork;

  private Beams(Search search) {
    this.search = search;
    problem = search.problem();
    sheet = problem.sheet(0);
    values = ValueBound.values(problem);
    width =
        BEAMS.firstWidth()
            * Math.pow(BEAMS.growth(), (double) search.seat().number() / search.seat().seats());
  }

  @Override
  public long steps() {
    return (earlierWork + (beam == null ? 0 : beam.work()) + guideWork()) / BEAMS.workAStep();
  }

  @Override
  public void round(BooleanSupplier stop) {
    long until = steps() + ROUND;
    do {
      earlierWork += BEAMS.workAStep();
      Beam running = beam;
      if (running == null) {
        begin(stop);
      } else if (running.isOpen()) {
        running.step((double) search.plan().value(), stop);
      } else {
        search.incumbent().offer(Plan.of(problem, List.of(running.load())));
        earlierWork += running.work();
        beam = null;
      }
    } while (steps() < until && !stop.getAsBoolean());
  }

  private long guideWork() {
    return (guide == null ? 0 : guide.work()) + (regions == null ? 0 : regions.work());
  }

  private void begin(BooleanSupplier stop) {
    renewGuide(stop);
    Guide own = guide;
    if (own != null) {
      List<Space> starts =
          regions == null ? own.starts(sheet.outline()) : regions.starts(effort++, stop);
      beam = new Beam(problem, own, starts, (int) width);
      width = Math.min(BEAMS.mostWidth(), width * BEAMS.growth());
    }
  }

  /** Makes a finer table, or one for newer prices, once the beams have earned it. */
  private void renewGuide(BooleanSupplier stop) {
    Guide old = guide;
    double[] newest =
        search.incumbent().hint().map(Hint::prices).orElseGet(() -> ValueBound.prices(problem));
    if (old != null) {
      boolean finer = !old.exact() && points < BEAMS.mostPoints();
      if (earlierWork < BEAMS.workForATable() * guideWork()
          || !(finer || !Arrays.equals(prices, newest))) {
        return;
      }
      points *= finer ? 2 : 1;
    }
    Optional<Guide> made = Guide.of(problem, sheet, values, newest, points, stop);
    if (made.isPresent()) {
      earlierWork += guideWork();
      prices = newest;
      guide = made.get();
      regions = sheet.defects().isEmpty() ? null : new Regions(problem, sheet, made.get());
      effort = 0;
    }
  }
}
