package io.binfleet.packing.search;

import io.binfleet.packing.beam.Beams;
import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.centring.OffCentreRepair;
import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.construct.OtherOrders;
import io.binfleet.packing.construct.SinglePasses;
import io.binfleet.packing.descent.CornerFitter;
import io.binfleet.packing.descent.TreeFitter;
import io.binfleet.packing.finish.Balancing;
import io.binfleet.packing.finish.EasySawing;
import io.binfleet.packing.finish.Finishing;
import io.binfleet.packing.finish.Gatherer;
import io.binfleet.packing.finish.LargeOffcut;
import io.binfleet.packing.finish.Sparer;
import io.binfleet.packing.geometry.LoadRules;
import io.binfleet.packing.method.Interlude;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Pass;
import io.binfleet.packing.method.Repair;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Start;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.pattern.LayoutMerger;
import io.binfleet.packing.pattern.OneLayer;
import io.binfleet.packing.pattern.Patterns;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.proof.CutProver;
import io.binfleet.packing.proof.SetProver;
import io.binfleet.packing.proof.ValueProver;
import io.binfleet.packing.roll.LargeFirst;
import io.binfleet.packing.roll.RollStart;
import io.binfleet.packing.roll.SegmentSearch;
import io.binfleet.packing.roll.SkylineFitter;
import io.binfleet.packing.ruled.RuledStart;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.value.Loading;
import io.binfleet.packing.value.SkylineLoading;
import io.binfleet.packing.value.ValueStart;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Says which methods run for a job, and how much each of them gets. A method runs if it is listed
 * here, and its own {@link Terms} admit the job. A rule that those do not name bars it.
 * docs/algorithms.md has all the terms as tables.
 */
final class Strategy {
  /** The first one that is admitted makes the first plan. */
  static final List<Method<Start>> STARTS =
      List.of(OneLayer.METHOD, ValueStart.FIRST, RollStart.FIRST, RuledStart.METHOD, Greedy.METHOD);

  /** All that are admitted offer further first plans, within one budget. */
  static final List<Method<Pass>> FURTHER_STARTS =
      List.of(
          SinglePasses.METHOD,
          ValueStart.FURTHER,
          LargeFirst.METHOD,
          RollStart.FURTHER,
          OtherOrders.METHOD);

  /**
   * They take turns, and get steps in proportion to their weights; see {@link TreeShare}. One with
   * a weight of 0 runs only where no other may.
   */
  static final List<Weighted> TACTICS =
      List.of(
          new Weighted(TreeFitter.METHOD, treeShare -> treeShare.forCost),
          new Weighted(CornerFitter.METHOD, treeShare -> 1 - treeShare.forCost),
          new Weighted(SkylineFitter.METHOD, treeShare -> 1),
          new Weighted(SegmentSearch.METHOD, treeShare -> 1),
          new Weighted(Loading.ON_TREES, treeShare -> treeShare.forValue),
          new Weighted(Loading.ON_CORNERS, treeShare -> 1 - treeShare.forValue),
          new Weighted(SkylineLoading.METHOD, treeShare -> 1),
          new Weighted(Beams.METHOD, treeShare -> 8));

  /** With the most that each may take of the tactics' time. */
  static final List<Timed<Interlude.Maker>> INTERLUDES =
      List.of(
          new Timed<>(ValueProver.METHOD, 0.3),
          new Timed<>(CutProver.METHOD, 0.3),
          new Timed<>(SetProver.METHOD, 0.15),
          new Timed<>(Patterns.METHOD, 0.8),
          new Timed<>(Patterns.LATE, 0.6));

  /** The first one that is admitted runs, with its share of the time that the passes leave. */
  static final List<Timed<Repair>> REPAIRS = List.of(new Timed<>(OffCentreRepair.METHOD, 0.55));

  /** They run last and in this order, with their shares of the whole time. */
  static final List<Timed<Pass>> PASSES =
      List.of(
          new Timed<>(Sparer.METHOD, 0.1),
          new Timed<>(LayoutMerger.METHOD, 0.1),
          new Timed<>(Balancing.METHOD, 0.4),
          new Timed<>(Gatherer.WITH_FREE_CUTS, 0.01, 0.2),
          new Timed<>(LargeOffcut.WITH_FREE_CUTS, 0.01, 0.2),
          new Timed<>(EasySawing.FEWER_STAGES, 0.02, 0.08),
          new Timed<>(Gatherer.FOR_THE_SAW, 0.1),
          new Timed<>(LargeOffcut.FOR_THE_SAW, 0.01, 0.17),
          new Timed<>(EasySawing.EASY_CUTS, 0.005, 0.05));

  /** Some methods know each rule of such a pair, but none keeps both at once. */
  static final List<Set<Rule>> CLASHES =
      List.of(
          Set.of(Rule.ROLL, Rule.STRIPS),
          Set.of(Rule.ROLL, Rule.TOGETHER),
          Set.of(Rule.VALUE, Rule.TOGETHER));

  /** A repair that ends early leaves its time to the search and itself again, so often in all. */
  static final int MOST_REPAIRS = 4;

  /**
   * On a roll, the tactic that last found a better plan has so many times its weight. The skyline
   * leads where pieces fit each other exactly, and trees where they do not.
   */
  private static final double LEAD_ON_A_ROLL = 8;

  private final Problem problem;
  private final Settings settings;
  private final Optional<Timed<Repair>> repair;

  /** The problem less the rule that the repair restores. */
  private final Problem relaxed;

  /** A tactic with its weight. */
  record Weighted(Method<Tactic.Maker> method, ToDoubleFunction<TreeShare> weight) {}

  /**
   * A method with its share of time, and the share that it has with {@code --gather-offcuts}. Its
   * list says of which time.
   */
  record Timed<T>(Method<T> method, double share, double shareWhenGathering) {
    Timed(Method<T> method, double share) {
      this(method, share, share);
    }

    String name() {
      return method.terms().name();
    }
  }

  /** Throws {@link IllegalArgumentException} if no method can place a piece under the rules. */
  Strategy(Problem problem, Settings settings) {
    this.problem = problem;
    this.settings = settings;
    repair = admitted(REPAIRS, Timed::method, problem).stream().findFirst();
    relaxed = repair.map(one -> problem.without(one.method().code().rule())).orElse(problem);
    if (start().isEmpty() && tactics().isEmpty()) {
      throw new IllegalArgumentException(
          "lns has no method for this order with "
              + Rule.describe(problem.rules())
              + "; leave one of those out");
    }
  }

  /** Whether some start or tactic honours all the rules, or all that a repair leaves to it. */
  static boolean honours(Set<Rule> rules) {
    Set<Rule> left = new HashSet<>(rules);
    REPAIRS.stream()
        .map(Timed::method)
        .filter(method -> rules.contains(method.code().rule()) && method.terms().honours(rules))
        .limit(1)
        .forEach(method -> left.remove(method.code().rule()));
    return CLASHES.stream().noneMatch(rules::containsAll)
        && Stream.concat(STARTS.stream(), TACTICS.stream().map(Weighted::method))
            .anyMatch(method -> method.terms().honours(left));
  }

  /** The job's phases. Their shares of time add up to 1. */
  List<Phase> phases() {
    List<Phase> passes =
        passes().stream()
            .map(pass -> new Phase(pass.name(), shareOf(pass), shareOf(pass), false))
            .toList();
    double rest = 1 - passes.stream().mapToDouble(Phase::time).sum();
    double forRepair = repair.map(this::shareOf).orElse(0.0);
    // The iterations do not pass on, so each search and each repair gets an equal part of them.
    double work = repair.isPresent() ? 0.5 / MOST_REPAIRS : 1;
    List<Phase> phases = new ArrayList<>();
    Phase.SEARCH.forEach(phase -> phases.add(phase.scaled(rest * (1 - forRepair), work)));
    repair.ifPresent(one -> phases.add(new Phase(one.name(), rest * forRepair, work, true)));
    phases.addAll(passes);
    return phases;
  }

  /** It may ignore the rule of the repair. Where no start applies, the tactics fill empty bins. */
  Plan firstPlan(Budget budget) {
    return start()
        .map(start -> LoadRules.kept(relaxed, start.code().first(relaxed, budget)))
        .orElseGet(() -> Plan.of(problem, List.of()));
  }

  /**
   * The loads that the job goes on from, with the other pieces; as the first plan, it may ignore a
   * rule.
   */
  Optional<Plan> earlierPlan(Budget budget) {
    List<Load> loads = settings.get(Settings.EARLIER);
    return start()
        .filter(start -> !loads.isEmpty())
        .map(start -> Completion.of(relaxed, loads, start.code(), budget));
  }

  /** A plan that may ignore the rule of the repair, made to keep it at whatever cost. */
  Plan valid(Plan plan) {
    return repair.map(one -> one.method().code().atOnce(problem, plan)).orElse(plan);
  }

  Optional<Method<Start>> start() {
    return admitted(STARTS, method -> method, relaxed).stream().findFirst();
  }

  /**
   * The search with a problem that leads it better: awkward items count as larger than they are.
   */
  Search guided(Search search, Budget budget) {
    if (!relaxed.has(Rule.ROLL)) {
      return search.on(relaxed.withBulk(Bound.bulks(relaxed, budget)));
    }
    // On a roll, it helps more to rule out the pieces that would cost more than the whole plan.
    return search.plan().whole() ? search.on(relaxed.withRollsUpTo(search.plan().cost())) : search;
  }

  List<Method<Pass>> furtherStarts() {
    return admitted(FURTHER_STARTS, method -> method, relaxed);
  }

  List<Weighted> tactics() {
    return admitted(TACTICS, Weighted::method, relaxed);
  }

  /** By how much the weight of the tactic that last found a better plan is multiplied. */
  double lead() {
    return problem.has(Rule.ROLL) ? LEAD_ON_A_ROLL : 1;
  }

  List<Timed<Interlude.Maker>> interludes() {
    return admitted(INTERLUDES, Timed::method, relaxed);
  }

  Optional<Timed<Repair>> repair() {
    return repair;
  }

  List<Timed<Pass>> passes() {
    return admitted(PASSES, Timed::method, problem);
  }

  private double shareOf(Timed<?> timed) {
    return settings.get(Finishing.GATHER) ? timed.shareWhenGathering() : timed.share();
  }

  private <E> List<E> admitted(List<E> listed, Function<E, Method<?>> method, Problem to) {
    return listed.stream()
        .filter(entry -> method.apply(entry).terms().admit(to, settings))
        .toList();
  }
}
