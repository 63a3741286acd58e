package io.binfleet.packing.descent;

import static io.binfleet.packing.descent.DescentTuning.DESCENT;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws a cheaper choice of bins where some types are rolls. It sells bins and lengths of roll
 * until it has saved enough, and spends what is over on others.
 */
final class RollTrade {

  private final Problem problem;
  private final Rng rng;
  private final Target target;
  private final int[] stock;
  private long money;

  private RollTrade(Problem problem, Plan plan, long saving, Rng rng) {
    this.problem = problem;
    this.rng = rng;
    target = new Target(new ArrayList<>(plan.loads()), new Ints(), List.of());
    stock = Plan.stockLeft(problem, plan.loads());
    money = -saving;
  }

  /** The roomiest of a few draws; empty if none of them could hold the pieces. */
  static Optional<Target> saving(Problem problem, Plan plan, long amount, Rng rng) {
    boolean choice = plan.bins() > 1 || problem.sheets().size() > 1;
    return IntStream.range(0, DESCENT.mostTrades() * DESCENT.mostTrades())
        .mapToObj(draw -> new RollTrade(problem, plan, amount, rng))
        .filter(trade -> trade.sell(choice) && trade.buy(choice))
        .limit(choice ? rng.between(1, DESCENT.mostTrades()) : 1)
        .max(Comparator.comparingDouble(RollTrade::room))
        .map(trade -> trade.target);
  }

  private boolean sell(boolean choice) {
    List<Load> loads = target.loads();
    for (int sales = 0;
        sales < DESCENT.mostSales()
            && !loads.isEmpty()
            && (money < 0 || (choice && rng.chance(DESCENT.sellingMore())));
        sales++) {
      int at = Window.draw(problem, loads, rng.between(1, 3), rng);
      Load load = loads.get(at);
      Sheet sheet = problem.sheetOf(load);
      int length =
          sheet.roll() && (!choice || rng.chance(DESCENT.sellingAnEnd()))
              ? sheet.lengthFor(sheet.cost() + Math.min(0, money))
              : 0;
      if (choice && rng.chance(DESCENT.sellingMore())) {
        length -= (int) (length * rng.unit() * rng.unit());
      }
      target.shorten(problem, at, length);
      money += sheet.cost() - (length == 0 ? 0 : sheet.cutOff(length).cost());
      stock[load.sheet()] += length == 0 ? 1 : 0;
    }
    return money >= 0;
  }

  /** Says whether the bins could then hold the pieces. */
  private boolean buy(boolean choice) {
    for (int purchases = 0; choice && purchases < DESCENT.mostPurchases(); purchases++) {
      int type = rng.below(stock.length);
      Sheet sheet = problem.sheet(type);
      int length = sheet.roll() && !lengthen(type) ? sheet.lengthFor(money) : 0;
      Load bin = Load.empty(type).withLength(length);
      boolean usable = sheet.roll() ? length >= problem.leastWidth() : sheet.cost() <= money;
      if (usable && stock[type] > 0) {
        stock[type]--;
        money -= problem.sheetOf(bin).cost();
        target.loads().add(bin);
      }
    }
    List<Sheet> largest =
        target.loads().stream()
            .collect(
                Collectors.toMap(
                    Load::sheet,
                    load -> load,
                    BinaryOperator.maxBy(Comparator.comparingInt(Load::length))))
            .values()
            .stream()
            .map(problem::sheetOf)
            .toList();
    return room() >= problem.area() * (1 - 1e-9)
        && Arrays.stream(target.pool().toArray())
            .allMatch(kind -> largest.stream().anyMatch(problem.kind(kind)::fits));
  }

  /** Spends the money on a piece of this roll that can still grow, if there is one. */
  private boolean lengthen(int type) {
    List<Load> loads = target.loads();
    Sheet roll = problem.sheet(type);
    int start = rng.below(loads.size());
    for (int i = 0; i < loads.size(); i++) {
      int at = (start + i) % loads.size();
      Load load = loads.get(at);
      if (load.sheet() == type && load.length() < roll.width()) {
        money += problem.sheetOf(load).cost();
        loads.set(at, load.withLength(roll.lengthFor(money)));
        money -= problem.sheetOf(loads.get(at)).cost();
        return true;
      }
    }
    return false;
  }

  private double room() {
    return target.loads().stream().mapToDouble(load -> (double) problem.sheetOf(load).area()).sum();
  }
}
