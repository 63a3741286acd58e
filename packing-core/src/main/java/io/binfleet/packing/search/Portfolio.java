package io.binfleet.packing.search;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.corner.CornerBench;
import io.binfleet.packing.descent.CornerFitter;
import io.binfleet.packing.descent.Descent;
import io.binfleet.packing.descent.Fitter;
import io.binfleet.packing.descent.TargetPicker;
import io.binfleet.packing.descent.TreeFitter;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Seat;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.roll.SegmentSearch;
import io.binfleet.packing.roll.SkylineFitter;
import io.binfleet.packing.skyline.SkylineSearch;
import io.binfleet.packing.slicing.TreeBench;
import io.binfleet.packing.value.Loading;
import io.binfleet.packing.value.SkylineLoading;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tactics that suit a problem, and the share of one thread's steps that each gets. */
final class Portfolio {
  /**
   * Pieces in a bin. With fewer, corners find more guillotine layouts than trees in the same time.
   */
  private static final double TREES_JOIN_FROM = 6;

  private static final double TREES_ALONE_FROM = 10;

  /** With no rule for cuts, only the speed of trees in full bins makes up for what they miss. */
  private static final double TREES_JOIN_FREELY_FROM = 30;

  /**
   * On a roll, the tactic that last found a better plan gets so many times the steps. The skyline
   * leads where pieces fit each other exactly, and trees where they do not.
   */
  private static final double LEAD = 8;

  /** The weight of the skyline on a roll, where corners and trees together have 1. */
  private static final double SKYLINE_ON_A_ROLL = 1;

  /** Of the steps for value that the skyline leaves, with no rule for cuts. */
  private static final double TREES_FOR_VALUE = 0.3;

  private final Problem problem;
  private final Incumbent incumbent;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Descent> descents = new ArrayList<>();

  private @Nullable Entry leader;

  private static final class Entry {
    final Tactic tactic;

    /** It may depend on the best plan. */
    final ToDoubleFunction<Plan> weight;

    /** Its steps so far, each divided by its weight at the time. */
    double had;

    Entry(Tactic tactic, ToDoubleFunction<Plan> weight) {
      this.tactic = tactic;
      this.weight = weight;
    }
  }

  Portfolio(Problem problem, Incumbent incumbent, Seat share, Rng rng) {
    this.problem = problem;
    this.incumbent = incumbent;
    long allValue =
        IntStream.range(0, problem.kindCount())
            .mapToLong(kind -> problem.quantity(kind) * problem.value(Problem.shapeOf(kind)))
            .sum();
    // Descents try to pack everything, which is in vain once the bound rules that out.
    double packing = incumbent.bound().value() >= allValue ? 1 : 0;
    double trees =
        problem.has(Rule.ROLL) && !problem.has(Rule.GUILLOTINE) && !problem.has(Rule.DEFECTS)
            ? 0.5
            : treeShare();
    Function<Fitter, Descent> descent =
        method ->
            new Descent(
                problem, incumbent, method, new TargetPicker(problem, incumbent, share, rng));
    descents.add(descent.apply(new TreeFitter(problem, rng)));
    descents.add(
        descent.apply(new CornerFitter(problem, Window.samples(incumbent.plan().loads()), rng)));
    entries.add(new Entry(descents.get(0), plan -> packing * trees));
    entries.add(new Entry(descents.get(1), plan -> packing * (1 - trees)));
    if (problem.has(Rule.ROLL) && SkylineSearch.suits(problem)) {
      entries.add(
          new Entry(
              descent.apply(new SkylineFitter(problem, rng)),
              plan -> plan.whole() && plan.bins() == 1 ? SKYLINE_ON_A_ROLL : 0));
    }
    if (problem.has(Rule.ROLL) && SegmentSearch.suits(problem)) {
      entries.add(
          new Entry(
              new SegmentSearch(problem, incumbent, rng),
              plan -> plan.whole() && !plan.loads().stream().allMatch(Window::takes) ? 1 : 0));
    }
    if (problem.has(Rule.VALUE)) {
      addLoading(rng);
    }
  }

  /** Gives a round to the tactic that has had the least for its weight. */
  void round(BooleanSupplier stop) {
    Plan plan = incumbent.plan();
    Entry next =
        entries.stream()
            .filter(entry -> entry.weight.applyAsDouble(plan) > 0)
            .min(Comparator.comparingDouble(entry -> entry.had))
            .orElse(entries.get(1));
    double weight = next.weight.applyAsDouble(plan) * (next.equals(leader) ? LEAD : 1);
    long before = next.tactic.steps();
    next.tactic.round(stop);
    next.had += (next.tactic.steps() - before) / weight;
    leader = problem.has(Rule.ROLL) && incumbent.beats(plan) ? next : leader;
  }

  long steps() {
    long steps = 0;
    for (Entry entry : entries) {
      steps += entry.tactic.steps();
    }
    return steps;
  }

  void startFromPatterns() {
    descents.forEach(Descent::startFromPatterns);
  }

  private void addLoading(Rng rng) {
    double trees =
        problem.has(Rule.DEFECTS)
            ? 0
            : problem.has(Rule.GUILLOTINE) ? Math.max(0.5, treeShare()) : TREES_FOR_VALUE;
    entries.add(
        new Entry(
            new Loading(problem, incumbent, new TreeBench(problem, rng), rng),
            plan -> plan.whole() ? 0 : trees));
    entries.add(
        new Entry(
            new Loading(problem, incumbent, new CornerBench(problem, rng), rng),
            plan -> plan.whole() ? 0 : 1 - trees));
    if (SkylineLoading.suits(problem)) {
      entries.add(
          new Entry(new SkylineLoading(problem, incumbent, rng), plan -> plan.whole() ? 0 : 1));
    }
  }

  /** The share of the steps that trees get. Corners get the rest. */
  private double treeShare() {
    Plan plan = incumbent.plan();
    double perBin = plan.loads().stream().mapToInt(Load::size).average().orElse(0);
    boolean mixed = problem.sheets().size() > 1;
    if (problem.has(Rule.DEFECTS)) {
      // Round defects, a step on trees takes many times as long as one on corners.
      return problem.sheets().stream().anyMatch(sheet -> sheet.defects().isEmpty()) ? 0.5 : 0;
    }
    if (!problem.has(Rule.GUILLOTINE)) {
      return mixed || perBin >= TREES_JOIN_FREELY_FROM ? 0.5 : 0;
    }
    return mixed || perBin >= TREES_ALONE_FROM ? 1 : perBin >= TREES_JOIN_FROM ? 0.5 : 0;
  }
}
