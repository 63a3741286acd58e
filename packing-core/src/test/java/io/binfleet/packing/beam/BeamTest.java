package io.binfleet.packing.beam;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.bound.ValueBound;
import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeamTest {
  /** Kinds of which a small sheet holds fewer than there are. */
  private static Problem plenty(Rng rng, int defects) {
    int width = rng.between(8, 14);
    int height = rng.between(8, 14);
    List<Kind> kinds =
        Stream.generate(
                () ->
                    new Kind(
                        rng.between(2, 7),
                        rng.between(2, 7),
                        rng.chance(0.3),
                        1,
                        0,
                        rng.between(1, 40)))
            .limit(4)
            .toList();
    List<Rect> flaws =
        Stream.generate(
                () ->
                    Rect.sized(
                        rng.below(width - 1),
                        rng.below(height - 1),
                        rng.between(1, 2),
                        rng.between(1, 2)))
            .limit(defects)
            .toList();
    Sheet sheet =
        new Sheet(
            width,
            height,
            1,
            1,
            Long.MAX_VALUE,
            Sheet.plain(width, height).frame(),
            flaws,
            false,
            0);
    int stages = rng.between(2, 5);
    boolean first = rng.chance(0.5);
    return new Problem(
            kinds,
            IntStream.range(0, 200).map(i -> i % 4).toArray(),
            List.of(sheet),
            Set.of(Rule.GUILLOTINE, Rule.VALUE))
        .withStaging(
            stages == 5 || defects > 0 ? Staging.FREE : new Staging(stages, first, !first));
  }

  /** By trying every cut of every rectangle. */
  private static long best(
      Problem problem, Rect rect, int axis, int stages, Map<List<Object>, Long> known) {
    List<Object> key = List.of(rect, axis, stages);
    if (known.containsKey(key)) {
      return known.get(key);
    }
    long best = 0;
    for (int shape = 0; shape < 2 * problem.kindCount(); shape++) {
      if ((shape % 2 == 0 || problem.turnable(shape))
          && problem.width(shape) <= rect.length(0)
          && problem.height(shape) <= rect.length(1)
          && rect.overlapping(problem.sheet(0).defects()).isEmpty()) {
        best = Math.max(best, problem.value(shape));
      }
    }
    for (int divided = 0; divided < 2; divided++) {
      int left = divided == axis || !problem.staging().limited() ? stages : stages - 1;
      for (int cut = rect.low(divided) + 1; cut < rect.high(divided) && left > 0; cut++) {
        best =
            Math.max(
                best,
                best(problem, rect.slice(divided, rect.low(divided), cut), divided, left, known)
                    + best(
                        problem,
                        rect.slice(divided, cut, rect.high(divided)),
                        divided,
                        left,
                        known));
      }
    }
    known.put(key, best);
    return best;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void aWideBeamFindsTheBestLoadOfASmallSheet(int defects) {
    for (int seed = 0; seed < 25; seed++) {
      Problem problem = plenty(new Rng(seed), defects);
      Sheet sheet = problem.sheet(0);
      double[] values = ValueBound.values(problem);
      Guide guide = Guide.of(problem, sheet, values, values, 100, () -> false).orElseThrow();
      Beam beam =
          new Beam(
              problem,
              guide,
              defects == 0
                  ? guide.starts(sheet.outline())
                  : new Regions(problem, sheet, guide).starts(100, () -> false),
              300);
      while (beam.isOpen()) {
        beam.step(0, () -> false);
      }
      assertThat(Plan.of(problem, List.of(beam.load())).value())
          .as("seed %d", seed)
          .isEqualTo(
              best(
                  problem,
                  sheet.outline(),
                  problem.staging().mayStart(0) ? 0 : 1,
                  problem.staging().most(),
                  new HashMap<>()));
      List<Rect> taken = new ArrayList<>(sheet.defects());
      for (Rect piece : Rect.of(problem, beam.load())) {
        assertThat(piece.overlapping(taken)).isEmpty();
        assertThat(piece.hull(sheet.outline())).isEqualTo(sheet.outline());
        taken.add(piece);
      }
    }
  }
}
