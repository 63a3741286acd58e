package io.binfleet.packing.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KnapsackTest {
  private static final int THINGS = 5;

  private static int bestByTrying(int[] lengths, int[] values, int from, int room) {
    int best = 0;
    for (int copies = 0; from < THINGS && copies * lengths[from] <= room; copies++) {
      best =
          Math.max(
              best,
              copies * values[from]
                  + bestByTrying(lengths, values, from + 1, room - copies * lengths[from]));
    }
    return best;
  }

  @Property(tries = 300, seed = "1")
  void aShortTableIsExact(@ForAll long seed) {
    Random random = new Random(seed);
    int[] lengths = random.ints(THINGS, 7, 60).toArray();
    int[] values = random.ints(THINGS, 1, 99).toArray();
    int capacity = 60 + random.nextInt(60);
    Knapsack knapsack = new Knapsack();
    knapsack.start(capacity);
    for (int thing = 0; thing < THINGS; thing++) {
      knapsack.add(thing, lengths[thing], values[thing], capacity);
    }
    assertThat(knapsack.value(knapsack.best()))
        .isEqualTo(bestByTrying(lengths, values, 0, capacity));
  }

  @Property(tries = 300, seed = "2")
  void inAnyUnitTheChoiceFitsAndKeepsToItsLimits(@ForAll long seed) {
    Random random = new Random(seed);
    int capacity = 1000 + random.nextInt(999_999_000);
    int[] lengths = random.ints(THINGS, 1, capacity >> random.nextInt(9)).toArray();
    int[] most = random.ints(THINGS, 1, 9).toArray();
    Knapsack knapsack = new Knapsack();
    knapsack.start(capacity);
    for (int thing = 0; thing < THINGS; thing++) {
      knapsack.add(thing, lengths[thing], lengths[thing], most[thing]);
    }
    long length = 0;
    int best = knapsack.best();
    for (int at = knapsack.choice(best); at != Knapsack.NOTHING; at = knapsack.rest(at)) {
      length += lengths[knapsack.thing(at)];
      assertThat(most[knapsack.thing(at)]--).isPositive();
    }
    assertThat(length).isBetween(1L, (long) capacity).isEqualTo((long) knapsack.value(best));
  }
}
