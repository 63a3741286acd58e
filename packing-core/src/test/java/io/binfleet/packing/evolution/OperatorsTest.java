package io.binfleet.packing.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.heuristic.FiniteFirstFit;
import io.binfleet.packing.heuristic.FiniteNextFit;
import io.binfleet.packing.heuristic.Heuristic;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Problems;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.solver.JobThreads;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OperatorsTest {
  private static final Heuristic FNF = new FiniteNextFit();
  private static final Heuristic FFF = new FiniteFirstFit();
  private static final Problem SIX =
      new Problem(
          IntStream.rangeClosed(1, 6).mapToObj(i -> new Kind(i, 7, i != 6, 1, 0)).toList(),
          new int[] {0, 1, 2, 3, 4, 5},
          List.of(Sheet.plain(21, 7)),
          Set.of());

  private static Individual individual(int bins, double squaredFills, double cg) {
    return new Individual(
        new Chromosome(new int[0], FNF, FNF),
        Collections.nCopies(bins, Load.empty(0)),
        squaredFills,
        cg);
  }

  @Test
  void crossoverTakesTheMothersHalfAndTheRestInTheFathersOrder() {
    Chromosome child =
        Crossover.cross(
            SIX,
            new Chromosome(new int[] {0, 3, 4, 6, 8, 10}, FNF, FNF),
            new Chromosome(new int[] {10, 5, 9, 2, 6, 0}, FFF, FFF));
    assertThat(child.shapes()).containsExactly(0, 3, 4, 10, 9, 6);
    assertThat(child.heuristics()).containsExactly("fnf", "fff");
  }

  @Property(tries = 60, seed = "1")
  void aMutationChangesWhatItShouldAndNothingElse(@ForAll long seed, @ForAll Mutation mutation) {
    int[] before = SIX.upright();
    int[] after = mutation.apply(SIX, new Chromosome(before, FNF, FFF), 1, new Rng(seed)).shapes();
    assertThat(Arrays.stream(after).map(Problem::kindOf))
        .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
    assertThat(IntStream.range(0, 6).filter(i -> Problem.kindOf(after[i]) != i))
        .hasSize(mutation == Mutation.ROTATION ? 0 : 2);
    long touched =
        IntStream.range(0, 6)
            .filter(i -> after[i] != before[i] && Problem.kindOf(after[i]) != 5)
            .count();
    assertThat(Arrays.stream(after).filter(shape -> shape % 2 == 1))
        .hasSize(mutation == Mutation.SWAP ? 0 : (int) touched)
        .doesNotContain(11);
  }

  @Test
  void twoHeuristicsPackAHalfEachInSeparateBins() {
    Decoder decoder = new Decoder(SIX, Budget.ofIterations(1));
    assertThat(decoder.decode(new Chromosome(SIX.upright(), FNF, FNF)).bins()).isEqualTo(1);
    assertThat(decoder.decode(new Chromosome(SIX.upright(), FNF, FFF)).loads())
        .extracting(Load::area)
        .containsExactly(42L, 105L);
  }

  @Test
  void fitnessRanksByBinsOrByHalfOfEach() {
    Individual few = individual(4, 1, 100);
    Individual uneven = individual(4, 2, 90);
    Individual between = individual(5, 1, 20);
    Individual balanced = individual(8, 1, 0);
    List<Individual> population = List.of(balanced, few, between, uneven);
    assertThat(Fitness.BINS.rank(population)).containsExactly(uneven, few, between, balanced);
    assertThat(Fitness.BINS_AND_CG.rank(population))
        .containsExactly(between, uneven, few, balanced);
    assertThat(Fitness.BINS_AND_CG.rank(List.of(few, individual(4, 1, 5))).get(0).cg())
        .isEqualTo(5);
  }

  @Test
  void onlyTheEliteAreParents() {
    List<Individual> ranked =
        IntStream.rangeClosed(1, 60).mapToObj(bins -> individual(bins, 0, 0)).toList();
    List<Individual> elite = Selection.elite(ranked);
    Rng rng = new Rng(1);
    assertThat(elite).isEqualTo(ranked.subList(0, 10));
    assertThat(Stream.generate(() -> Selection.parent(elite, rng)).limit(200).distinct())
        .containsExactlyInAnyOrderElementsOf(elite.stream().map(Individual::chromosome).toList());
  }

  @Test
  void theFrontKeepsWhatNothingBeats() {
    Front front = new Front();
    Stream.of(
            individual(5, 0, 50),
            individual(6, 0, 40),
            individual(7, 0, 10),
            individual(6, 0, 60),
            individual(5, 0, 30))
        .forEach(front::offer);
    assertThat(front.members()).extracting(Individual::cg).containsExactly(30.0, 10.0);
  }

  @Property(tries = 10, seed = "2")
  void theBestIsNeverLost(@ForAll long seed) {
    try (JobThreads crew = new JobThreads(1)) {
      Generations engine =
          new Generations(
              Problems.random(seed, 30, 30, 40, false),
              Mutation.SWAP,
              Fitness.BINS,
              Budget.ofIterations(1000),
              crew,
              new Rng(seed));
      List<Individual> first = engine.first(List.of(FNF, FFF), 12);
      assertThat(engine.next(first, List.of())).hasSize(12).contains(first.get(0));
    }
  }
}
