package io.binfleet.packing.proof;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.bound.DualProducts;
import io.binfleet.packing.bound.Exhaustive;
import io.binfleet.packing.bound.Scale;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Problems;
import io.binfleet.packing.problem.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProverTest {
  private static final Budget ENDLESS = Budget.ofIterations(Budget.UNLIMITED);

  @Property(tries = 400, seed = "1")
  void noSetThatFitsABinIsRuledOut(@ForAll long seed) {
    Problem problem = Problems.tiny(seed);
    Compatibility compatibility =
        new Compatibility(
            problem, problem.sheet(0), IntStream.range(0, problem.kindCount()).toArray());
    List<Scale> scales =
        new DualProducts(problem, problem.sheet(0), 1_000_000)
            .strongest(problem.quantities(), 1000, ENDLESS);
    for (int[] set : new Exhaustive(problem).feasibleSets()) {
      assertThat(compatibility.mayShare(set, set.length)).isTrue();
      assertThat(scales)
          .allMatch(
              scale ->
                  Arrays.stream(set).mapToLong(kind -> scale.sizes()[kind]).sum()
                      <= scale.capacity());
    }
  }

  @Property(tries = 400, seed = "2")
  void aSetIsFoundWheneverOneIsWorthEnough(@ForAll long seed) {
    Problem problem = Problems.tiny(seed);
    Rng rng = new Rng(seed);
    int[] kinds = IntStream.range(0, problem.kindCount()).toArray();
    long[] values = Arrays.stream(kinds).mapToLong(kind -> rng.below(6)).toArray();
    long best =
        new Exhaustive(problem)
            .feasibleSets().stream()
                .mapToLong(set -> Arrays.stream(set).mapToLong(kind -> values[kind]).sum())
                .max()
                .orElseThrow();
    SetSearch sets =
        new SetSearch(
            problem,
            kinds,
            new Compatibility(problem, problem.sheet(0), kinds),
            List.of(Bound.areas(problem, problem.sheet(0).area())));
    assertThat(best == 0 || !sets.search(values, best - 1, () -> false).isEmpty()).isTrue();
  }

  @Test
  void aSearchThatIsStoppedProvesNothing() {
    Problem problem = Problems.random(1, 20, 100, 100, true);
    for (Prover prover :
        List.of(new SetProver(problem, ENDLESS), new CutProver(problem, Optional.empty()))) {
      Incumbent incumbent = Problems.incumbent(problem);
      prover.advance(incumbent, () -> true);
      assertThat(incumbent.bound().bins()).isZero();
      prover.advance(incumbent, () -> false);
      assertThat(incumbent.bound().bins()).isGreaterThan(1);
    }
  }
}
