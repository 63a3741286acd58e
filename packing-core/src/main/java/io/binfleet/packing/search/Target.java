package io.binfleet.packing.search;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Order;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A choice of bins that would beat the best plan if its pool of items could be packed into them.
 *
 * @param loads the bins, some perhaps empty; the search changes this list
 * @param pool the kinds of the items outside them; the search changes it too
 */
record Target(List<Load> loads, Ints pool) {
  private static final int DRAWS = 40;
  private static final int MOST_GIVEN_UP = 4;
  private static final int SPARE_BINS = 40;

  /**
   * The plan less a weak bin. With several bin types, some bins traded for cheaper ones instead.
   * Where stock ran out, all of the stock.
   */
  static Target below(Problem problem, Plan plan, Rng rng) {
    Target target = new Target(new ArrayList<>(plan.loads()), new Ints());
    if (!plan.whole()) {
      target.addMissing(problem, plan);
    } else if (problem.sheets().size() == 1) {
      target.giveUp(weakest(problem, plan.loads()));
    } else {
      target.trade(problem, plan, rng);
    }
    return target;
  }

  private static int weakest(Problem problem, List<Load> loads) {
    int weakest = 0;
    for (int i = 1; i < loads.size(); i++) {
      weakest = loads.get(i).fill(problem) < loads.get(weakest).fill(problem) ? i : weakest;
    }
    return weakest;
  }

  private void giveUp(int index) {
    Load load = loads.remove(index);
    for (int i = 0; i < load.size(); i++) {
      pool.add(load.kind(i));
    }
  }

  private void addMissing(Problem problem, Plan plan) {
    int[] missing = Plan.missing(problem, plan.loads());
    for (int kind = 0; kind < missing.length; kind++) {
      for (int copy = 0; copy < missing[kind]; copy++) {
        pool.add(kind);
      }
    }
    int[] stock = stockLeft(problem, plan);
    for (int type = 0; type < stock.length; type++) {
      loads.addAll(
          Collections.nCopies(
              Math.min(stock[type], 1 + SPARE_BINS / stock.length), Load.empty(type)));
    }
  }

  /** Draws trades at random and takes the one that keeps the most room, give or take. */
  private void trade(Problem problem, Plan plan, Rng rng) {
    int[] stock = stockLeft(problem, plan);
    int[] byFill = Order.ascending(loads.size(), i -> -Order.falling(loads.get(i).fill(problem)));
    double slack =
        loads.stream()
            .mapToDouble(l -> (double) (problem.sheet(l.sheet()).area() - l.area()))
            .sum();
    Trade best = new Trade(new TreeSet<>(List.of(byFill[0])), List.of(), Double.NEGATIVE_INFINITY);
    for (int draw = rng.between(1, DRAWS); draw > 0 || best.room() < -slack; draw--) {
      TreeSet<Integer> sold = new TreeSet<>();
      for (int count = rng.between(1, MOST_GIVEN_UP); count > 0; count--) {
        sold.add(byFill[(int) (byFill.length * rng.unit() * rng.unit() * rng.unit())]);
      }
      Trade trade = buyFor(problem, sold, stock.clone(), rng);
      best = trade.room() > best.room() && houses(problem, sold, trade.bought()) ? trade : best;
      if (draw < -10 * DRAWS) {
        break;
      }
    }
    best.sold().descendingSet().forEach(this::giveUp);
    best.bought().forEach(type -> loads.add(Load.empty(type)));
  }

  private Trade buyFor(Problem problem, TreeSet<Integer> sold, int[] stock, Rng rng) {
    long money = -1;
    double room = 0;
    for (int index : sold) {
      int type = loads.get(index).sheet();
      money += problem.sheet(type).cost();
      room -= (double) problem.sheet(type).area();
      stock[type] = (int) Math.min(Sheet.UNLIMITED, stock[type] + 1L);
    }
    List<Integer> bought = new ArrayList<>();
    for (int tries = 0; tries < DRAWS; tries++) {
      int type = rng.below(stock.length);
      if (stock[type] > 0 && problem.sheet(type).cost() <= money) {
        stock[type]--;
        money -= problem.sheet(type).cost();
        room += (double) problem.sheet(type).area();
        bought.add(type);
      }
    }
    return new Trade(sold, bought, money >= 0 ? room : Double.NEGATIVE_INFINITY);
  }

  /** Whether each item of the sold bins fits some type of bin that would be left. */
  private boolean houses(Problem problem, Set<Integer> sold, List<Integer> bought) {
    Set<Integer> types = new HashSet<>(bought);
    int step = 1 + loads.size() / 200;
    for (int i = 0; i < loads.size(); i += step) {
      if (!sold.contains(i)) {
        types.add(loads.get(i).sheet());
      }
    }
    return sold.stream()
        .map(loads::get)
        .flatMap(
            load ->
                IntStream.range(0, load.size()).map(load::kind).distinct().mapToObj(problem::kind))
        .allMatch(kind -> types.stream().anyMatch(type -> kind.fits(problem.sheet(type))));
  }

  private static int[] stockLeft(Problem problem, Plan plan) {
    int[] stock = problem.stock();
    plan.loads().forEach(load -> stock[load.sheet()]--);
    return stock;
  }

  /** Bins given up, by index, for types bought; {@code room} is the area gained. */
  private record Trade(TreeSet<Integer> sold, List<Integer> bought, double room) {}
}
