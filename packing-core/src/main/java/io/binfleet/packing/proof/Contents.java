package io.binfleet.packing.proof;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one bin may hold, with no layout.
 *
 * @param counts of its pieces, by kind
 */
@SuppressWarnings("ArrayRecordComponent") // It has its own equals.
public record Contents(int type, int[] counts) {
  public static Contents of(Problem problem, Load load) {
    int[] counts = new int[problem.kindCount()];
    IntStream.range(0, load.size()).forEach(i -> counts[load.kind(i)]++);
    return new Contents(load.sheet(), counts);
  }

  /** Those of a plan's layouts, or of enough of them to start a program from. */
  public static List<Contents> of(Problem problem, Plan plan) {
    return plan.loads().stream()
        .distinct()
        .limit(4L * problem.kindCount())
        .map(load -> of(problem, load))
        .toList();
  }

  /** At prices by kind. */
  public double worth(double[] prices) {
    double worth = 0;
    for (int kind = 0; kind < counts.length; kind++) {
      worth += counts[kind] * prices[kind];
    }
    return worth;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Contents contents
        && type == contents.type
        && Arrays.equals(counts, contents.counts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(counts) + type;
  }
}
