package io.binfleet.packing.anneal;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the bins to work on for a while, so that a step costs the same in any size of plan. */
public final class Window {
  private static final int WHOLE_UP_TO = 80;
  private static final int SAMPLE = 20;
  private static final int MOST_RIVALS = 16;

  /** A step costs the square of a bin's items, so fuller bins keep their first layout. */
  public static final int MOST_PIECES_A_BIN = 1500;

  private Window() {}

  /** All bins of a small plan; of a large one a sample that leans to the emptier bins. */
  public static int[] choose(Problem problem, List<Load> loads, Rng rng) {
    IntStream chosen = IntStream.range(0, loads.size());
    if (samples(loads)) {
      chosen =
          IntStream.range(0, SAMPLE)
              .map(i -> draw(problem, loads, 1 + i % MOST_RIVALS, rng))
              .distinct();
    }
    return chosen.filter(i -> takes(loads.get(i))).toArray();
  }

  /** Whether there are too many bins to work on all at once. */
  public static boolean samples(List<Load> loads) {
    return loads.size() > WHOLE_UP_TO;
  }

  public static boolean takes(Load load) {
    return load.size() <= MOST_PIECES_A_BIN;
  }

  /** The emptiest of some bins that are drawn at random. */
  public static int draw(Problem problem, List<Load> loads, int rivals, Rng rng) {
    int emptiest = rng.below(loads.size());
    for (int i = 1; i < rivals; i++) {
      int rival = rng.below(loads.size());
      emptiest =
          loads.get(rival).fill(problem) < loads.get(emptiest).fill(problem) ? rival : emptiest;
    }
    return emptiest;
  }
}
