package io.binfleet.packing.anneal;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses the bins to work on for a while, so that a step costs the same in any size of plan.
 *
 * @param wholeUpTo a plan of so many bins is taken whole
 * @param draws from a larger plan. More give a piece more places, and make each step slower
 * @param rivals from the number of a draw and of the plan's bins: among how many random bins that
 *     draw takes the emptiest
 */
public record Window(int wholeUpTo, int draws, IntBinaryOperator rivals) {
  /** A step costs the square of a bin's pieces, so fuller bins keep their first layout. */
  public static final int MOST_PIECES_A_BIN = 1500;

  /** For the methods on coordinates. */
  public static final Window WIDE = new Window(80, 20, (draw, bins) -> 1 + draw % 16);

  /** Whether a plan of so many bins is too large to be worked on at once. */
  public boolean samples(int bins) {
    return bins > wholeUpTo;
  }

  /** The positions of all bins of a small plan, or of a sample that leans to the emptier ones. */
  public IntStream choose(int bins, IntToDoubleFunction fill, Rng rng) {
    return samples(bins)
        ? IntStream.range(0, draws)
            .map(draw -> emptiest(bins, fill, rivals.applyAsInt(draw, bins), rng))
            .distinct()
        : IntStream.range(0, bins);
  }

  /** The same among loads, without those that are too full to be worked on. */
  public int[] choose(Problem problem, List<Load> loads, Rng rng) {
    return choose(loads.size(), at -> loads.get(at).fill(problem), rng)
        .filter(at -> takes(loads.get(at)))
        .toArray();
  }

  public static boolean takes(Load load) {
    return load.size() <= MOST_PIECES_A_BIN;
  }

  /** The position of the emptiest of some loads that are drawn at random. */
  public static int draw(Problem problem, List<Load> loads, int rivals, Rng rng) {
    return emptiest(loads.size(), at -> loads.get(at).fill(problem), rivals, rng);
  }

  /** The position with the least fill among some that are drawn at random. */
  public static int emptiest(int bins, IntToDoubleFunction fill, int rivals, Rng rng) {
    int emptiest = rng.below(bins);
    for (int i = 1; i < rivals; i++) {
      int rival = rng.below(bins);
      emptiest = fill.applyAsDouble(rival) < fill.applyAsDouble(emptiest) ? rival : emptiest;
    }
    return emptiest;
  }
}
