package io.binfleet.packing.pattern;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A load with its pieces counted by kind. Two are equal if they hold the same in the same bin. */
final class Pattern {
  private final Load load;
  private final int[] kinds;
  private final int[] amounts;

  Pattern(Load load) {
    this.load = load;
    int[] all = IntStream.range(0, load.size()).map(load::kind).sorted().toArray();
    int[] starts =
        IntStream.rangeClosed(0, all.length)
            .filter(i -> i == 0 || i == all.length || all[i] != all[i - 1])
            .toArray();
    kinds = new int[starts.length - 1];
    amounts = new int[kinds.length];
    Arrays.setAll(kinds, i -> all[starts[i]]);
    Arrays.setAll(amounts, i -> starts[i + 1] - starts[i]);
  }

  Load load() {
    return load;
  }

  int type() {
    return load.sheet();
  }

  /** How many kinds it has. */
  int size() {
    return kinds.length;
  }

  int kind(int i) {
    return kinds[i];
  }

  int amount(int i) {
    return amounts[i];
  }

  /** At these prices, without the pieces that are not wanted. */
  double worth(double[] prices, int[] wanted) {
    double worth = 0;
    for (int i = 0; i < kinds.length; i++) {
      worth += prices[kinds[i]] * Math.max(0, Math.min(amounts[i], wanted[kinds[i]]));
    }
    return worth;
  }

  /** How many whole copies are wanted. */
  int copiesWithin(int[] wanted) {
    int copies = Integer.MAX_VALUE;
    for (int i = 0; i < kinds.length; i++) {
      copies = Math.min(copies, wanted[kinds[i]] / amounts[i]);
    }
    return copies;
  }

  /** Takes the pieces of so many copies from what is wanted; of a negative number, returns them. */
  void take(int copies, int[] wanted) {
    for (int i = 0; i < kinds.length; i++) {
      wanted[kinds[i]] -= copies * amounts[i];
    }
  }

  /** Without the pieces that are not wanted. */
  Pattern within(Problem problem, int[] wanted) {
    if (copiesWithin(wanted) > 0) {
      return this;
    }
    int[] left = wanted.clone();
    return new Pattern(load.part(problem, type(), i -> left[load.kind(i)]-- > 0));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pattern pattern
        && type() == pattern.type()
        && Arrays.equals(kinds, pattern.kinds)
        && Arrays.equals(amounts, pattern.amounts);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Arrays.hashCode(kinds) + Arrays.hashCode(amounts)) + type();
  }
}
