package io.binfleet.packing.problem;

import io.binfleet.packing.SampleOrder;
import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.method.Incumbent;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded problems for tests of the parts below the API. */
public final class Problems {
  private Problems() {}

  /** Different items of up to {@code longest} a side, in a square bin. */
  public static Problem random(long seed, int items, int longest, int side, boolean turnable) {
    Rng rng = new Rng(seed);
    List<Kind> kinds = new ArrayList<>();
    for (int i = 0; i < items; i++) {
      kinds.add(new Kind(rng.between(1, longest), rng.between(1, longest), turnable, 1, 0));
    }
    return new Problem(
        kinds, IntStream.range(0, items).toArray(), List.of(Sheet.plain(side, side)), Set.of());
  }

  /** Up to nine items, some equal, in a bin that is square or not and may limit weight. */
  public static Problem tiny(long seed) {
    Rng rng = new Rng(seed);
    int width = rng.between(4, 9);
    Sheet sheet =
        new Sheet(
            width,
            rng.chance(0.5) ? width : rng.between(4, 9),
            1,
            Sheet.UNLIMITED,
            rng.chance(0.2) ? 10 : Long.MAX_VALUE);
    double turning = rng.below(3) / 2.0;
    List<Kind> kinds = new ArrayList<>();
    Ints pieces = new Ints();
    for (int count = rng.between(4, 9); pieces.size() < count; ) {
      if (kinds.isEmpty() || rng.chance(0.8)) {
        kinds.add(
            new Kind(
                rng.between(1, sheet.width()),
                rng.between(2, sheet.height()),
                rng.chance(turning),
                1,
                rng.below(7)));
      }
      pieces.add(kinds.size() - 1);
    }
    return new Problem(kinds, pieces.toArray(), List.of(sheet), Set.of());
  }

  /** With no plan, and a bound that says nothing. */
  public static Incumbent incumbent(Problem problem) {
    return new Incumbent(
        problem, Plan.of(problem, List.of()), new Bound(0, 0), SampleOrder.FEW_A_BIN.settings());
  }
}
