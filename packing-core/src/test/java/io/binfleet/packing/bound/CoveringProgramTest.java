package io.binfleet.packing.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.binfleet.packing.problem.Rng;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CoveringProgramTest {
  private static final double FALLBACK = 50;
  private static final double CLOSE = 1e-3;

  /** Bars of 100 for 97 pieces of 45, 610 of 36, 395 of 31 and 211 of 14. */
  @Test
  void aSmallCuttingProblemHasItsKnownOptimum() {
    int[] lengths = {45, 36, 31, 14};
    CoveringProgram program = new CoveringProgram(4, FALLBACK);
    IntStream.of(97, 610, 395, 211).forEach(program::addRow);
    for (int code = 0; code < 3 * 3 * 4 * 8; code++) {
      int[] pieces = {code % 3, code / 3 % 3, code / 9 % 4, code / 36};
      if (IntStream.range(0, 4).map(row -> pieces[row] * lengths[row]).sum() <= 100) {
        program.addColumn(1, new int[] {0, 1, 2, 3}, pieces);
      }
    }
    assertThat(program.solve(0, () -> false)).isCloseTo(452.25, within(0.01));
  }

  /**
   * Amounts that cover every row, and prices that no column undercuts, at one cost, are optimal.
   */
  @Property(tries = 300, seed = "1")
  void itsAmountsAndPricesProveEachOtherOptimalAsRowsAndColumnsJoin(@ForAll long seed) {
    Rng rng = new Rng(seed);
    int[] demands =
        IntStream.generate(() -> rng.between(1, 20)).limit(rng.between(1, 12)).toArray();
    int[] all = IntStream.range(0, demands.length).toArray();
    CoveringProgram program = new CoveringProgram(demands.length, FALLBACK);
    Map<Integer, int[]> amounts = new HashMap<>();
    Map<Integer, Double> costs = new HashMap<>();
    for (int row = 0; row < demands.length; row++) {
      for (int sign : new int[] {1, -1}) {
        int number = program.columns() + (1 - sign) / 2;
        int own = row;
        amounts.put(number, IntStream.of(all).map(other -> other == own ? sign : 0).toArray());
        costs.put(number, sign > 0 ? FALLBACK : 0);
      }
      program.addRow(demands[row]);
      for (int count = rng.below(4); count > 0; count--) {
        int[] column =
            IntStream.of(all).map(any -> rng.chance(0.5) ? 0 : rng.between(-1, 3)).toArray();
        double cost = rng.between(1, 9);
        amounts.put(program.columns(), column);
        costs.put(program.columns(), cost);
        program.addColumn(cost, all, column);
      }
      assertOptimal(program, Arrays.copyOf(demands, row + 1), amounts, costs);
    }
  }

  private static void assertOptimal(
      CoveringProgram program,
      int[] demands,
      Map<Integer, int[]> amounts,
      Map<Integer, Double> costs) {
    double cost = program.solve(0, () -> false);
    Map<Integer, Double> used = program.solution();
    assertThat(used.values()).allMatch(amount -> amount >= 0);
    assertThat(used.keySet().stream().mapToDouble(c -> used.get(c) * costs.get(c)).sum())
        .isCloseTo(cost, within(CLOSE));
    for (int row = 0; row < demands.length; row++) {
      int own = row;
      assertThat(used.keySet().stream().mapToDouble(c -> used.get(c) * amounts.get(c)[own]).sum())
          .isCloseTo(demands[row], within(CLOSE));
    }
    amounts.forEach(
        (column, covers) ->
            assertThat(worth(program, Arrays.copyOf(covers, demands.length)))
                .isLessThan(costs.get(column) + CLOSE));
    assertThat(worth(program, demands)).isCloseTo(cost, within(CLOSE * (1 + cost)));
  }

  private static double worth(CoveringProgram program, int[] byRow) {
    return IntStream.range(0, byRow.length)
        .mapToDouble(row -> byRow[row] * program.dual(row))
        .sum();
  }

  @Test
  void itStopsWhenAskedOrCheapEnoughAndGoesOnLater() {
    CoveringProgram program = new CoveringProgram(2, FALLBACK);
    program.addRow(1);
    program.addRow(1);
    program.addColumn(1, new int[] {0});
    program.addColumn(2, new int[] {1});
    assertThat(program.solve(0, () -> true)).isCloseTo(100, within(CLOSE));
    assertThat(program.solve(60, () -> false)).isCloseTo(51, within(CLOSE));
    assertThat(program.solve(0, () -> false)).isCloseTo(3, within(CLOSE));
  }
}
