package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Seeded instances for property tests. */
public final class RandomInstances {
  private RandomInstances() {}

  /** One bin type; some items are repeated, heavy, fixed, decimal or too large. */
  public static Instance plain(long seed) {
    Random random = new Random(seed);
    int width = 5 + random.nextInt(60);
    int height = 5 + random.nextInt(60);
    double unit = random.nextBoolean() ? 1 : 0.25;
    int divisor = 1 + random.nextInt(3);
    List<Item> items = new ArrayList<>();
    for (int count = 1 + random.nextInt(25); count > 0; count--) {
      items.add(
          Item.of(
                  "item " + count,
                  unit * (1 + random.nextInt(width / divisor + 1)),
                  unit * (1 + random.nextInt(height / divisor + 1)))
              .withQuantity(random.nextInt(4) == 0 ? 1 + random.nextInt(9) : 1)
              .withWeight(random.nextInt(20) / 2.0)
              .withRotation(
                  random.nextInt(4) == 0
                      ? Rotation.values()[random.nextInt(3)]
                      : Rotation.AS_INSTANCE));
    }
    return Instance.of(List.of(BinType.of("bin", unit * width, unit * height)), items)
        .withRotate(random.nextBoolean())
        .withKerf(random.nextInt(3) == 0 ? 0.5 : 0)
        .withTrim(random.nextInt(5) == 0 ? 0.1 : 0);
  }

  /**
   * Also guillotine cuts, stages, several types, stock, weight limits, trims and defects, each now
   * and then.
   */
  public static Instance withRules(long seed) {
    Instance plain = plain(seed);
    Random random = new Random(~seed);
    BinType first = plain.bins().get(0);
    List<BinType> bins = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      BinType bin =
          BinType.of(
              "bin " + count,
              first.width().doubleValue() + random.nextInt(9),
              first.height().doubleValue() * (2 + random.nextInt(4)) / 4);
      bin = random.nextBoolean() ? bin.withCost(random.nextInt(10)) : bin;
      bin = random.nextInt(3) == 0 ? bin.withStock(random.nextInt(5)) : bin;
      bin = random.nextInt(4) == 0 ? bin.withTrim(trim(random)) : bin;
      bin = random.nextInt(4) == 0 ? bin.withDefects(defects(random, bin)) : bin;
      bins.add(random.nextInt(3) == 0 ? bin.withMaxWeight(5 + random.nextInt(30)) : bin);
    }
    return new Instance(
        bins,
        plain.items(),
        plain.rotate(),
        plain.kerf(),
        plain.trim(),
        random.nextBoolean(),
        random.nextInt(3) == 0 ? Integer.valueOf(2 + random.nextInt(3)) : null,
        random.nextInt(3) == 0 ? FirstCut.values()[random.nextInt(2)] : FirstCut.ANY,
        Objective.COST,
        null);
  }

  /** The same rules, and now and then rolls, values and a limit off centre. */
  public static Instance withQuestions(long seed) {
    Instance ruled = withRules(seed);
    Random random = new Random(31 * seed);
    boolean valued = random.nextInt(3) == 0;
    List<BinType> bins = new ArrayList<>();
    for (BinType bin : ruled.bins()) {
      BigDecimal longest = valued || random.nextBoolean() ? bin.width() : BigDecimal.ZERO;
      bins.add(
          random.nextBoolean()
              ? bin
              : new BinType(
                  bin.id(),
                  longest,
                  bin.height(),
                  BigDecimal.valueOf(random.nextInt(40), 1),
                  bin.stock(),
                  bin.maxWeight(),
                  bin.trim(),
                  bin.defects(),
                  true));
    }
    return new Instance(
        bins,
        ruled.items().stream().map(item -> item.withValue(random.nextInt(30) / 4.0)).toList(),
        ruled.rotate(),
        ruled.kerf(),
        ruled.trim(),
        ruled.guillotine(),
        ruled.stages(),
        ruled.firstCut(),
        valued ? Objective.VALUE : Objective.COST,
        random.nextInt(3) == 0
            ? BigDecimal.valueOf(random.nextInt(5) * random.nextInt(5), 2)
            : null);
  }

  /** All the rules above, and at least one of sets that stay together, matched rows, and strips. */
  public static Instance withSetsAndStrips(long seed) {
    Random random = new Random(77 * seed + 5);
    Instance base = random.nextInt(3) == 0 ? withQuestions(seed) : withRules(seed);
    int chosen = 1 + random.nextInt(7);
    List<Item> items = new ArrayList<>();
    for (Item item : base.items()) {
      Item inSet =
          (chosen & 1) != 0 && random.nextInt(3) == 0
              ? item.withTogether("crate " + random.nextInt(5))
              : item;
      items.add(
          (chosen & 2) != 0 && random.nextInt(4) == 0
              ? inSet.withMatch("row " + random.nextInt(4))
              : inSet);
    }
    Instance instance = base.about(base.bins(), items);
    double side = base.bins().get(0).height().doubleValue();
    int least = random.nextInt(1 + (int) (side / 2));
    return (chosen & 4) == 0
        ? instance
        : instance
            .withFirstCut(random.nextBoolean() ? FirstCut.HORIZONTAL : FirstCut.VERTICAL)
            .withMinStrip(least)
            .withMaxStrip(least + 1 + random.nextInt(1 + 2 * (int) side));
  }

  private static Trim trim(Random random) {
    Supplier<BigDecimal> side = () -> BigDecimal.valueOf(random.nextInt(4), 1);
    return new Trim(side.get(), side.get(), side.get(), side.get());
  }

  /** Some are thinner than a kerf, and some overlap or lie at an edge. */
  private static List<Defect> defects(Random random, BinType bin) {
    int across = (int) (10 * bin.width().doubleValue());
    int up = (int) (10 * bin.height().doubleValue());
    List<Defect> defects = new ArrayList<>();
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      int width = 1 + random.nextInt(across / 4);
      int height = 1 + random.nextInt(up / 4);
      defects.add(
          Defect.of(
              random.nextInt(across - width + 1) / 10.0,
              random.nextInt(up - height + 1) / 10.0,
              width / 10.0,
              height / 10.0));
    }
    return defects;
  }

  /** Items that fill exactly so many bins, by straight cuts and pinwheels. */
  public static Instance cutFromFullBins(long seed, int bins) {
    Random random = new Random(seed);
    int width = 6 + random.nextInt(60);
    int height = random.nextBoolean() ? width : 6 + random.nextInt(60);
    boolean rotate = random.nextBoolean();
    List<int[]> sizes = new ArrayList<>();
    for (int bin = 0; bin < bins; bin++) {
      cut(random, width, height, 1 + random.nextInt(3), sizes);
    }
    List<Item> items = new ArrayList<>();
    for (int[] size : sizes) {
      int first = rotate ? random.nextInt(2) : 0;
      items.add(Item.of("item " + items.size(), size[first], size[1 - first]));
    }
    return Instance.of(List.of(BinType.of("bin", width, height)), items).withRotate(rotate);
  }

  /** Items of the given widths and heights in one bin type. */
  public static Instance of(double width, double height, double... sizes) {
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < sizes.length; i += 2) {
      items.add(Item.of(String.valueOf(items.size() + 1), sizes[i], sizes[i + 1]));
    }
    return Instance.of(List.of(BinType.of("bin", width, height)), items);
  }

  private static void cut(Random random, int width, int height, int depth, List<int[]> sizes) {
    if (depth == 0 || width < 3 || height < 3) {
      sizes.add(new int[] {width, height});
      return;
    }
    int x = 1 + random.nextInt(width - 2);
    int y = 1 + random.nextInt(height - 2);
    int right = x + 1 + random.nextInt(width - x - 1);
    int top = y + 1 + random.nextInt(height - y - 1);
    int[][] parts =
        switch (random.nextInt(5)) {
          case 0, 1 -> new int[][] {{x, height}, {width - x, height}};
          case 2, 3 -> new int[][] {{width, y}, {width, height - y}};
          default ->
              new int[][] {
                {right, y},
                {width - right, top},
                {width - x, height - top},
                {x, height - y},
                {right - x, top - y}
              };
        };
    for (int[] part : parts) {
      cut(random, part[0], part[1], parts.length > 2 ? 0 : depth - 1, sizes);
    }
  }
}
