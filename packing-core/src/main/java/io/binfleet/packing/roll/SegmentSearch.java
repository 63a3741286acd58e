package io.binfleet.packing.roll;

import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.ROLL;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;
import static io.binfleet.packing.roll.RollTuning.ROLLS;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.descent.Fitter;
import io.binfleet.packing.descent.Target;
import io.binfleet.packing.descent.TreeFitter;
import io.binfleet.packing.geometry.Stages;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.problem.Staging;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shortens a piece of a roll that has too many parts to be worked on whole. Cuts across the roll
 * part it into segments, whose order does not matter, so the tree search can work on any few of
 * them alone.
 */
public final class SegmentSearch implements Tactic {
  /** Defects would not move with the segments. */
  public static final Method<Maker> METHOD =
      Terms.of("Segments")
          .honouring(ROLL, VALUE, GUILLOTINE, STAGES, SEVERAL_TYPES, STOCK, WEIGHT_LIMIT)
          .onlyFor(ROLL)
          .onlyFor(GUILLOTINE)
          .when(
              "the stages allow cuts across the whole roll",
              problem -> problem.staging().dividesX() || problem.staging().most() > 2)
          .whilst(
              "all pieces are placed, over " + Window.MOST_PIECES_A_BIN + " of them in one bin",
              search ->
                  search.plan().whole() && !search.plan().loads().stream().allMatch(Window::takes))
          .runs(SegmentSearch::new);

  private final Problem problem;
  private final Incumbent incumbent;
  private final Rng rng;
  private final TreeFitter fitter;
  private final List<Load> others = new ArrayList<>();
  private final List<Load> segments = new ArrayList<>();
  private @Nullable Plan base;
  private long idle;
  private long lastOffer;

  private SegmentSearch(Search search) {
    problem = search.problem();
    incumbent = search.incumbent();
    rng = search.rng();
    Staging staging = problem.staging();
    fitter =
        new TreeFitter(
            problem.withStaging(
                new Staging(staging.most() - (staging.dividesX() ? 0 : 1), true, false)),
            rng);
  }

  @Override
  public long steps() {
    return fitter.steps() + idle;
  }

  @Override
  public void round(BooleanSupplier stop) {
    if (base == null || incumbent.beats(base)) {
      split(incumbent.plan());
    }
    List<Load> drawn = new ArrayList<>();
    int pieces = 0;
    for (int wanted = rng.between(2, ROLLS.mostDrawn()); pieces < wanted && !segments.isEmpty(); ) {
      Collections.swap(
          segments, Window.draw(problem, segments, 1 + drawn.size() % 3, rng), segments.size() - 1);
      drawn.add(segments.remove(segments.size() - 1));
      pieces += drawn.get(drawn.size() - 1).size();
    }
    idle += pieces > ROLLS.tooMany() || pieces == 0 ? ROLLS.patience() : 1;
    Optional<Load> shorter =
        pieces > ROLLS.tooMany() || pieces == 0 ? Optional.empty() : shortened(joined(drawn), stop);
    segments.addAll(shorter.map(this::segmentsOf).orElse(drawn));
    if (!segments.isEmpty()
        && (steps() - lastOffer > problem.pieceCount() || stop.getAsBoolean())) {
      lastOffer = steps();
      Load whole = joined(segments);
      if (Stages.of(problem, whole) <= problem.staging().most()) {
        base = Plan.of(problem, Stream.concat(others.stream(), Stream.of(whole)).toList());
        incumbent.offer(base);
      }
    }
  }

  private void split(Plan plan) {
    base = plan;
    others.clear();
    others.addAll(plan.loads());
    segments.clear();
    plan.loads().stream()
        .filter(load -> load.length() > 0)
        .max(Comparator.comparingDouble(load -> load.size() * rng.unit()))
        .ifPresent(
            load -> {
              others.remove(load);
              segments.addAll(segmentsOf(load));
            });
  }

  private Optional<Load> shortened(Load load, BooleanSupplier stop) {
    double waste = load.length() - (double) load.area() / problem.sheetOf(load).height();
    int length = load.length() - 1 - (int) (ROLLS.aim() * waste * rng.unit());
    if (waste < 1 || length < 1) {
      return Optional.empty();
    }
    Target target = new Target(new ArrayList<>(List.of(load)), new Ints(), List.of());
    target.shorten(problem, 0, length);
    Fitter.Attempt attempt = fitter.start(target);
    long end = fitter.steps() + ROLLS.patience();
    do {
      attempt.round(stop);
    } while (attempt.shortfall() > 0 && fitter.steps() < end && !stop.getAsBoolean());
    return attempt.shortfall() > 0 ? Optional.empty() : Optional.of(attempt.loads().get(0));
  }

  private List<Load> segmentsOf(Load load) {
    List<Load> parts = new ArrayList<>();
    int[] sorted = Sorting.ascending(load.size(), load::x);
    for (int next = 0; next < sorted.length; ) {
      Load.Builder segment = new Load.Builder(problem, load.sheet());
      int start = load.x(sorted[next]);
      for (int reach = start + 1; next < sorted.length && load.x(sorted[next]) < reach; next++) {
        int i = sorted[next];
        segment.add(load.shape(i), load.x(i) - start, load.y(i));
        reach = Math.max(reach, load.x(i) + problem.width(load.shape(i)));
      }
      parts.add(segment.build());
    }
    return parts;
  }

  private Load joined(List<Load> parts) {
    Load.Builder whole = new Load.Builder(problem, parts.get(0).sheet());
    int start = 0;
    for (Load part : parts) {
      whole.addAll(part, start, 0);
      start += part.length();
    }
    return whole.build();
  }
}
