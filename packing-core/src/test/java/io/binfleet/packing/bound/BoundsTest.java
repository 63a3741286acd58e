package io.binfleet.packing.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Problems;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import io.binfleet.packing.proof.CutProver;
import io.binfleet.packing.proof.Prover;
import io.binfleet.packing.proof.SetProver;
import io.binfleet.packing.proof.ValueProver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static final Budget ENDLESS = Budget.ofIterations(Budget.UNLIMITED);

  /** What a prover makes of a bound that says nothing, with no plan to stop at. */
  private static Bound proved(Problem problem, Prover prover) {
    Incumbent incumbent = Problems.incumbent(problem);
    prover.advance(incumbent, () -> false);
    return incumbent.bound();
  }

  /** The first seven pieces under guillotine cuts, in two to five stages or any number. */
  private static Problem sawn(Problem problem, Rng rng) {
    int[] pieces = Arrays.stream(problem.upright()).limit(7).map(Problem::kindOf).toArray();
    int stages = rng.between(2, 6);
    int first = rng.below(3);
    return new Problem(
            IntStream.rangeClosed(0, pieces[pieces.length - 1]).mapToObj(problem::kind).toList(),
            pieces,
            problem.sheets(),
            Set.of(Rule.GUILLOTINE))
        .withStaging(stages == 6 ? Staging.FREE : new Staging(stages, first != 0, first != 1));
  }

  /** With sides so long that a table must round them. The same sets fit a bin. */
  private static Problem fine(Problem problem, Rng rng) {
    int scale = 100_003;
    IntUnaryOperator piece = side -> side * scale - rng.below(scale / 10);
    return new Problem(
            IntStream.range(0, problem.kindCount())
                .mapToObj(problem::kind)
                .map(
                    kind ->
                        new Kind(
                            piece.applyAsInt(kind.width()),
                            piece.applyAsInt(kind.height()),
                            kind.turnable(),
                            1,
                            kind.mass(),
                            kind.value()))
                .toList(),
            Arrays.stream(problem.upright()).map(Problem::kindOf).toArray(),
            problem.sheets().stream()
                .map(
                    sheet ->
                        new Sheet(
                            sheet.width() * scale,
                            sheet.height() * scale,
                            sheet.cost(),
                            sheet.stock(),
                            sheet.massLimit()))
                .toList(),
            problem.rules())
        .withStaging(problem.staging());
  }

  @Test
  void noProofOfCostExceedsTheCheapestPackingUnderTheSameCuts() {
    int[] met = new int[3];
    int feasible = 0;
    for (int seed = 0; seed < Integer.getInteger("bound.cases", 900); seed++) {
      Rng rng = new Rng(~seed);
      Problem tiny = seed % 3 == 0 ? Problems.tiny(seed) : withMoreTypes(Problems.tiny(seed), rng);
      Problem whole = sawn(tiny, rng);
      long least = Exhaustive.leastCost(whole);
      if (least < Long.MAX_VALUE) {
        Problem problem = seed % 5 == 0 ? fine(whole, rng) : whole;
        long[] bounds = {
          Bound.quick(problem, ENDLESS).cost(),
          proved(problem, new CutProver(problem, Optional.empty())).cost(),
          proved(problem, new SetProver(problem, ENDLESS)).cost()
        };
        for (int i = 0; i < bounds.length; i++) {
          assertThat(bounds[i]).as("seed %d, bound %d", seed, i).isLessThanOrEqualTo(least);
          met[i] += bounds[i] == least ? 1 : 0;
        }
        feasible++;
      }
    }
    assertThat(met[1]).isGreaterThan(feasible / 3);
    assertThat(met[2]).isGreaterThan(met[0]).isGreaterThan(feasible * 9 / 10);
  }

  @Test
  void noProofOfValueIsBelowTheBestLoadUnderTheSameCuts() {
    int cases = Integer.getInteger("bound.cases", 900);
    int stronger = 0;
    for (int seed = 0; seed < cases; seed++) {
      Rng rng = new Rng(~seed);
      Problem whole = sawn(valued(Problems.tiny(seed), rng), rng);
      Problem problem = seed % 5 == 0 ? fine(whole, rng) : whole;
      long bound = proved(problem, new ValueProver(problem, new Bound(0, 0))).value();
      assertThat(bound)
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(new Exhaustive(whole).mostValue());
      stronger += bound < ValueBound.of(problem, ENDLESS) ? 1 : 0;
    }
    assertThat(stronger).isGreaterThan(cases / 50);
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
      int proved = proved(problem, new SetProver(problem, ENDLESS)).bins();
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
