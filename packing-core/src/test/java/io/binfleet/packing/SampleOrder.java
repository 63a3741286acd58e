package io.binfleet.packing;

import io.binfleet.packing.objective.Criterion;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.solver.Settings;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small seeded orders that between them reach every method of the default search. */
public enum SampleOrder {
  FEW_A_BIN(order(parts(60, 100, 700, 1), sheet())),
  MANY_A_BIN(order(parts(210, 30, 180, 1), sheet())),
  MANY_BINS(order(parts(400, 200, 800, 1), sheet())),
  SAWN_FEW_A_BIN(order(parts(40, 250, 700, 1), sheet()).withGuillotine(true)),
  SAWN_MANY_A_BIN(order(parts(70, 80, 400, 1), sheet()).withGuillotine(true).withKerf(3)),
  THREE_STAGES(
      order(parts(50, 150, 500, 1), sheet()).withStages(3).withFirstCut(FirstCut.HORIZONTAL)),
  STUBBORN_IN_STAGES(
      order(parts(45, 200, 700, 1), sheet()).withStages(3), options().withIterations(40_000)),
  FULL_AND_MIXED(order(parts(90, 80, 250, 1), sheet().withCost(10), small().withCost(4.5))),
  MIXED_STOCK(order(parts(40, 100, 500, 1), sheet().withCost(10), small().withCost(4.5))),
  FREE_OFFCUTS(
      order(parts(20, 100, 400, 1), sheet().withCost(10), small().withCost(0).withStock(2))
          .withGuillotine(true)),
  SHORT_STOCK(order(parts(40, 100, 500, 1), sheet().withStock(2).withMaxWeight(90))),
  ROUND_DEFECTS(order(parts(30, 100, 500, 1), flawed(), small()).withGuillotine(true)),
  SETS(order(inSets(parts(40, 100, 400, 1)), sheet())),
  ROWS_AND_STRIPS(
      order(inRows(parts(40, 60, 350, 2)), sheet())
          .withStages(3)
          .withFirstCut(FirstCut.HORIZONTAL)
          .withMinStrip(150)
          .withMaxStrip(600)),
  QUANTITIES(order(parts(15, 150, 600, 60), sheet())),
  SAWN_QUANTITIES(order(parts(25, 150, 600, 9), sheet()).withGuillotine(true)),
  MIXED_QUANTITIES(order(parts(12, 200, 600, 50), sheet(), small()).withGuillotine(true)),
  ONE_SIZE(order(List.of(Item.of("box", 137, 95).withQuantity(300)), sheet())),
  ROLL(order(parts(40, 50, 400, 1), roll())),
  SAWN_ROLL(order(parts(40, 50, 400, 1), roll()).withGuillotine(true)),
  LONG_SAWN_ROLL(order(parts(1600, 50, 400, 1), roll()).withGuillotine(true)),
  LARGE_AND_SMALL_ON_A_ROLL(
      order(
          Stream.concat(
                  parts(20, 250, 600, 1).stream(),
                  Stream.of(Item.of("washer", 21, 17).withQuantity(500)))
              .toList(),
          roll())),
  VALUE(order(parts(50, 100, 400, 2), sheet()).withObjective(Objective.VALUE)),
  SAWN_VALUE(order(parts(50, 100, 400, 2), sheet()).withObjective(Objective.VALUE).withStages(2)),
  VALUE_ROUND_DEFECTS(order(parts(30, 100, 400, 2), flawed()).withObjective(Objective.VALUE)),
  SAWN_VALUE_ROUND_DEFECTS(
      order(parts(8, 200, 500, 9), flawed()).withObjective(Objective.VALUE).withGuillotine(true)),
  CENTRED(order(parts(40, 200, 700, 1), sheet()).withMaxOffCentre(0.01)),
  CENTRED_ROLL(order(parts(15, 100, 500, 1), roll()).withMaxOffCentre(0.02)),
  BALANCED(order(parts(30, 100, 500, 1), sheet()), options().withBalance(Balance.CENTROID)),
  GATHERED(order(parts(30, 100, 500, 1), sheet()), options().withGatherOffcuts(true)),
  SAWN_AND_GATHERED(
      order(parts(30, 100, 500, 1), sheet()).withGuillotine(true),
      options().withGatherOffcuts(true));

  final Instance instance;
  final Options options;

  SampleOrder(Instance instance) {
    this(instance, options());
  }

  SampleOrder(Instance instance, Options options) {
    this.instance = instance;
    this.options = options;
  }

  public Problem problem() {
    return new Grid(instance, false).problem();
  }

  /** With no islands, no listener and no drawing. */
  public Settings settings() {
    Criterion criterion = new Grid(instance, false).criterion();
    return new Settings(
        criterion, options.choices(), Optional::empty, best -> {}, (plan, scale) -> {});
  }

  private static Options options() {
    return Options.defaults().withIterations(5000).withSeed(1);
  }

  private static Instance order(List<Item> items, BinType... bins) {
    return Instance.of(List.of(bins), items).withRotate(true);
  }

  private static List<Item> parts(int kinds, int shortest, int longest, int mostOfEach) {
    Random random = new Random(kinds);
    IntSupplier side = () -> shortest + random.nextInt(longest - shortest);
    return IntStream.range(0, kinds)
        .mapToObj(
            i ->
                Item.of("part " + i, side.getAsInt(), side.getAsInt())
                    .withQuantity(1 + random.nextInt(mostOfEach))
                    .withWeight(1 + random.nextInt(9)))
        .toList();
  }

  private static List<Item> inSets(List<Item> items) {
    return IntStream.range(0, items.size())
        .mapToObj(i -> items.get(i).withTogether("set " + i / 4))
        .toList();
  }

  private static List<Item> inRows(List<Item> items) {
    return items.stream()
        .map(item -> item.withMatch(item.quantity() > 1 ? item.id() : null))
        .toList();
  }

  private static BinType sheet() {
    return BinType.of("sheet", 1200, 1000);
  }

  private static BinType small() {
    return BinType.of("small", 800, 700);
  }

  private static BinType flawed() {
    return sheet().withDefects(List.of(Defect.of(300, 400, 40, 30), Defect.of(900, 700, 20, 60)));
  }

  private static BinType roll() {
    return BinType.ofRoll("roll", 1000, 0);
  }
}
