package io.binfleet.packing.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Problems;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.proof.Prover;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static final Budget ENDLESS = Budget.ofIterations(Budget.UNLIMITED);

  private static int proved(Problem problem) {
    Prover prover = new Prover(problem, ENDLESS);
    int bins = 1;
    while (prover.refutes(bins, () -> false)) {
      bins++;
    }
    return bins;
  }

  @Test
  void noBoundExceedsTheOptimumAndTheProverNearlyAlwaysMeetsIt() {
    int cases = Integer.getInteger("bound.cases", 2500);
    int metQuickly = 0;
    int metByProof = 0;
    for (int seed = 0; seed < cases; seed++) {
      Problem problem = Problems.tiny(seed);
      int least = new Exhaustive(problem).leastBins();
      int quick = Bound.quick(problem, ENDLESS).bins();
      int proved = proved(problem);
      assertThat(Math.max(quick, proved)).as("seed %d", seed).isLessThanOrEqualTo(least);
      metQuickly += quick == least ? 1 : 0;
      metByProof += proved == least ? 1 : 0;
    }
    assertThat(metByProof).isGreaterThan(metQuickly).isGreaterThan(cases * 99 / 100);
  }

  @Test
  void noBoundOnCostExceedsTheCheapestPacking() {
    int feasible = 0;
    int met = 0;
    for (int seed = 0; seed < Integer.getInteger("bound.cases", 1500); seed++) {
      Problem problem = withMoreTypes(Problems.tiny(seed), new Rng(~seed));
      long least = Exhaustive.leastCost(problem);
      long bound = Bound.quick(problem, ENDLESS).cost();
      assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(least);
      feasible += least == Long.MAX_VALUE ? 0 : 1;
      met += bound == least ? 1 : 0;
    }
    assertThat(met).isGreaterThan(feasible / 2);
  }

  @Test
  void noBoundOnValueIsBelowTheBestLoadAndMostMeetIt() {
    int cases = Integer.getInteger("bound.cases", 1000);
    int met = 0;
    for (int seed = 0; seed < cases; seed++) {
      Problem problem = valued(Problems.tiny(seed), new Rng(~seed));
      long most = new Exhaustive(problem).mostValue();
      long bound = ValueBound.of(problem, ENDLESS);
      assertThat(bound).as("seed %d", seed).isGreaterThanOrEqualTo(most);
      met += bound == most ? 1 : 0;
    }
    assertThat(met).isGreaterThan(cases / 2);
  }

  /** With one or two bins in stock, and now and then with five pieces of the first kind. */
  private static Problem valued(Problem problem, Rng rng) {
    boolean alike = rng.chance(0.2);
    int used =
        alike ? 1 : 1 + Problem.kindOf(problem.upright()[Math.min(8, problem.pieceCount()) - 1]);
    List<Kind> kinds =
        IntStream.range(0, used)
            .mapToObj(problem::kind)
            .map(
                kind ->
                    new Kind(
                        kind.width(),
                        kind.height(),
                        kind.turnable(),
                        1,
                        kind.mass(),
                        rng.below(50)))
            .toList();
    Sheet sheet = problem.sheet(0);
    return new Problem(
        kinds,
        Arrays.stream(problem.upright())
            .limit(alike ? 5 : 8)
            .map(shape -> alike ? 0 : Problem.kindOf(shape))
            .toArray(),
        List.of(new Sheet(sheet.width(), sheet.height(), 1, rng.between(1, 2), sheet.massLimit())),
        Set.of());
  }

  /** Each type has a price, which may be 0, and now and then a stock or a weight limit. */
  private static Problem withMoreTypes(Problem problem, Rng rng) {
    List<Sheet> sheets = new ArrayList<>();
    for (int types = rng.between(2, 4); sheets.size() < types; ) {
      Sheet first = problem.sheet(0);
      sheets.add(
          new Sheet(
              sheets.isEmpty() ? first.width() : rng.between(3, 9),
              sheets.isEmpty() ? first.height() : rng.between(3, 9),
              rng.below(30),
              rng.chance(0.5) ? rng.between(1, 3) : Sheet.UNLIMITED,
              rng.chance(0.2) ? 10 : Long.MAX_VALUE));
    }
    return new Problem(
        IntStream.range(0, problem.kindCount()).mapToObj(problem::kind).toList(),
        Arrays.stream(problem.upright()).map(Problem::kindOf).toArray(),
        sheets,
        Set.of());
  }
}
