package io.binfleet.packing.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.construct.Greedy;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Problems;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.problem.Staging;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GeometryTest {
  private static final int SIDE = 12;

  @Property(tries = 50, seed = "1")
  void theIndexAgreesWithAScan(@ForAll long seed) {
    Problem problem = Problems.random(seed, 700, 40, 40, false);
    int[] shapes = problem.upright();
    SizeIndex index = new SizeIndex(problem, shapes);
    BitSet gone = new BitSet();
    Rng rng = new Rng(seed);
    for (int query = 0; query < 600; query++) {
      int width = rng.between(1, 40);
      int height = rng.between(1, 40);
      int least = rng.chance(0.5) ? width : 0;
      int expected =
          IntStream.range(0, shapes.length)
              .filter(
                  i ->
                      !gone.get(i)
                          && problem.width(shapes[i]) >= least
                          && problem.width(shapes[i]) <= width
                          && problem.height(shapes[i]) <= height)
              .findFirst()
              .orElse(SizeIndex.NONE);
      assertThat(index.first(least, width, 0, height, 0)).isEqualTo(expected);
      if (expected != SizeIndex.NONE) {
        index.remove(expected);
        gone.set(expected);
      }
    }
  }

  @Property(tries = 30, seed = "2")
  void theTreeAgreesWithAScan(@ForAll long seed) {
    Rng rng = new Rng(seed);
    int[] values = new int[128];
    MaxTree tree = new MaxTree();
    for (int step = 0; step < 500; step++) {
      int at = rng.below(Math.min(values.length, step + 1));
      values[at] = rng.below(50);
      tree.set(at, values[at]);
      int from = rng.below(values.length);
      int least = rng.between(1, 55);
      assertThat(tree.first(from, least))
          .isEqualTo(
              IntStream.range(from, values.length)
                  .filter(i -> values[i] >= least)
                  .findFirst()
                  .orElse(MaxTree.NONE));
    }
  }

  @Property(tries = 40, seed = "3")
  void aBoxIsFreeExactlyWhenARectangleHoldsIt(@ForAll long seed) {
    Rng rng = new Rng(seed);
    FreeSpace free = new FreeSpace(1, 1);
    free.reset(SIDE, SIDE);
    BitSet taken = new BitSet();
    for (int step = 0; step < 300; step++) {
      int x = rng.below(SIDE);
      int y = rng.below(SIDE);
      int right = rng.between(x + 1, Math.min(SIDE, x + 4));
      int top = rng.between(y + 1, Math.min(SIDE, y + 4));
      BitSet box = new BitSet();
      IntStream.range(y, top).forEach(row -> box.set(row * SIDE + x, row * SIDE + right));
      boolean held =
          IntStream.range(0, free.count())
              .anyMatch(
                  r ->
                      free.left(r) <= x
                          && free.bottom(r) <= y
                          && free.right(r) >= right
                          && free.top(r) >= top);
      assertThat(held).isEqualTo(!box.intersects(taken));
      if (held) {
        free.occupy(x, y, right, top);
        taken.or(box);
      }
    }
  }

  @Property(tries = 300, seed = "7")
  void theQuickTestOfStagesAgreesWithTheirCount(@ForAll long seed) {
    Rng rng = new Rng(seed);
    Problem problem = Problems.random(seed, 14, 7, SIDE, false).with(Rule.GUILLOTINE);
    Load load = new Greedy(problem, problem.quantities(), problem.stock()).pack().get(0);
    int ways = rng.between(1, 3);
    Staging staging = new Staging(rng.between(2, 5), ways % 2 == 1, ways > 1);
    Bin bin = new Bin(problem);
    bin.load(load);
    assertThat(new Guillotine(problem.withStaging(staging)).withinStages(bin))
        .isEqualTo(Stages.of(problem.withStaging(staging), load) <= staging.most());
  }

  @Property(tries = 5, seed = "8")
  void theFreeSpaceOfAFullLoadIsThatOfItsBoxesOneByOne(@ForAll long seed) {
    Problem problem = Problems.random(seed, 700, 30, 500, true);
    Load load = new Greedy(problem, problem.quantities(), problem.stock()).pack().get(0);
    FreeSpace plain = new FreeSpace(2, 2);
    plain.reset(problem.sheet(0).outline(), Rect.of(problem, load));
    FreeSpace swept = FreeSpace.of(problem, load, 2);
    assertThat(IntStream.range(0, swept.count()).mapToObj(swept::rect))
        .hasSizeGreaterThan(10)
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, plain.count()).mapToObj(plain::rect).toList());
  }

  @Property(tries = 20, seed = "9")
  void manyKeysAreSortedStably(@ForAll long seed) {
    Rng rng = new Rng(seed);
    int dropped = rng.below(Long.SIZE);
    long[] keys = LongStream.generate(() -> rng.nextLong() >> dropped).limit(3000).toArray();
    assertThat(Sorting.ascending(keys.length, i -> keys[i]))
        .isEqualTo(
            IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingLong(i -> keys[i]))
                .mapToInt(i -> i)
                .toArray());
  }
}
