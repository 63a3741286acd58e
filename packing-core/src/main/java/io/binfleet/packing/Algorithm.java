package io.binfleet.packing;

import io.binfleet.packing.evolution.Evolution;
import io.binfleet.packing.evolution.Mutation;
import io.binfleet.packing.heuristic.BestFitDecreasingHeight;
import io.binfleet.packing.heuristic.FiniteFirstFit;
import io.binfleet.packing.heuristic.FiniteNextFit;
import io.binfleet.packing.heuristic.FloorCeiling;
import io.binfleet.packing.heuristic.Heuristic;
import io.binfleet.packing.heuristic.LowestGapFill;
import io.binfleet.packing.heuristic.TouchingPerimeter;
import io.binfleet.packing.heuristic.UnifiedTabuSearch;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.search.Lns;
import io.binfleet.packing.solver.HeuristicSolver;
import io.binfleet.packing.solver.Solver;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The algorithms. A line here is all the registration that a new one needs. */
@SuppressWarnings("ImmutableEnumChecker") // Solvers and their tests of rules hold no state.
public enum Algorithm {
  /** Finite Next Fit. */
  FNF(new FiniteNextFit(), Rule.GUILLOTINE, Rule.STAGES),
  /** Finite First Fit. */
  FFF(new FiniteFirstFit(), Rule.GUILLOTINE, Rule.STAGES),
  /** Best Fit Decreasing Height. */
  BFDH(new BestFitDecreasingHeight(), Rule.GUILLOTINE, Rule.STAGES),
  /** Lowest Gap Fill, oriented. */
  LGFOF(LowestGapFill.oriented()),
  /** Lowest Gap Fill, improved; needs rotation. */
  LGFI(LowestGapFill.turning()),
  /** Unified Tabu Search. */
  UTS(UnifiedTabuSearch.alone()),
  /** Touching Perimeter. */
  TP(new TouchingPerimeter(true)),
  /** Floor-Ceiling. */
  FC(new FloorCeiling(true)),
  /** The genetic algorithm. */
  GA(Evolution.genetic()),
  /** The memetic algorithm, oriented. */
  MHO_SOMA(Evolution.memetic(Mutation.SWAP)),
  /** The memetic algorithm with rotation mutation. */
  MHNO_SOMA_R(Evolution.memetic(Mutation.ROTATION)),
  /** The memetic algorithm with swap-rotation mutation. */
  MHNO_SOMA_SR(Evolution.memetic(Mutation.SWAP_ROTATION)),
  /** The genetic algorithm for bins and cg, oriented. */
  MHO_MOGA(Evolution.multiObjective(Mutation.SWAP)),
  /** The genetic algorithm for bins and cg, with rotation mutation. */
  MHNO_MOGA_R(Evolution.multiObjective(Mutation.ROTATION)),
  /** The genetic algorithm for bins and cg, with swap-rotation mutation. */
  MHNO_MOGA_SR(Evolution.multiObjective(Mutation.SWAP_ROTATION)),
  /** The default search: ruin and recreate. It honours every rule. */
  LNS(new Lns(), Lns::honours);

  private final Solver solver;
  private final Predicate<Set<Rule>> honours;

  Algorithm(Heuristic heuristic, Rule... honoured) {
    this(new HeuristicSolver(heuristic), honoured);
  }

  Algorithm(Solver solver, Rule... honoured) {
    this(solver, Set.of(honoured)::containsAll);
  }

  Algorithm(Solver solver, Predicate<Set<Rule>> honours) {
    this.solver = solver;
    this.honours = honours;
  }

  /** The algorithm with this {@link #id()}, if there is one. */
  public static Optional<Algorithm> byId(String id) {
    return Arrays.stream(values()).filter(algorithm -> algorithm.id().equals(id)).findFirst();
  }

  /** The name in commands and results, such as {@code mho-soma}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether this is a single heuristic, which takes moments, and not a search. */
  public boolean isHeuristic() {
    return solver instanceof HeuristicSolver;
  }

  /** Whether this has a population and generations. */
  public boolean isGenetic() {
    return solver instanceof Evolution;
  }

  /** Why this algorithm cannot solve an instance, and what to do; empty if it can. */
  public Optional<String> refusal(Instance instance) {
    Set<Rule> rules = Rules.of(instance);
    Set<Rule> unmet = Rule.conflict(rules, honours);
    if (!unmet.isEmpty()) {
      String remedy = LNS.honours.test(rules) ? "use " + LNS.id() : "leave that out of the order";
      return Optional.of(id() + " cannot honour " + Rule.describe(unmet) + "; " + remedy);
    }
    if (needsRotation()
        && !instance.rotate()
        && instance.items().stream().noneMatch(instance::mayTurn)) {
      return Optional.of(
          id() + " needs items that may turn; add --rotate, or choose another algorithm");
    }
    return Optional.empty();
  }

  Solver solver() {
    return solver;
  }

  private boolean needsRotation() {
    return this == LGFI || (solver instanceof Evolution evolution && evolution.turns());
  }
}
