package io.binfleet.packing.descent;

import static io.binfleet.packing.descent.DescentTuning.DESCENT;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Lists the mixes of bins that could replace those of a plan for less money, roomiest first. In a
 * large plan only a few bins are for sale, and of a large stock only a few types are on offer, so
 * the list takes the same time for any order.
 */
final class Mixes {

  private final Problem problem;
  private final int[] kept;
  private final int[] types;
  private final int[] most;
  private final double[] room;

  /** The most room for the money among the types from each position on. */
  private final double[] bestBuy;

  /** The area of the sold bins' pieces that no kept bin takes, by the types that take them. */
  private final Map<Integer, Double> confined = new HashMap<>();

  private final int[] bought;
  private final List<Mix> listed = new ArrayList<>();
  private long soldCost;
  private double soldArea;
  private double keptSlack;
  private double needed;
  private int nodes;

  /**
   * A choice of bins.
   *
   * @param counts by type
   */
  record Mix(List<Integer> counts, double room) {}

  Mixes(Problem problem, Plan plan, Rng rng) {
    this.problem = problem;
    List<Load> loads = plan.loads();
    BitSet sold = new BitSet();
    int forSale =
        loads.size() <= DESCENT.mostSold() ? loads.size() : rng.between(1, DESCENT.mostSold());
    for (int i = 0; i < forSale; i++) {
      sold.set(
          forSale == loads.size()
              ? i
              : Window.draw(problem, loads, i == 0 ? Math.min(loads.size(), 200) : 2, rng));
    }
    kept = new int[problem.sheets().size()];
    Set<Integer> offered = new LinkedHashSet<>();
    int pieces = 0;
    for (int i = 0; i < loads.size(); i++) {
      Load load = loads.get(i);
      Sheet sheet = problem.sheetOf(load);
      if (sold.get(i)) {
        offered.add(load.sheet());
        soldCost += sheet.cost();
        soldArea += load.area();
        pieces += load.size();
      } else {
        kept[load.sheet()]++;
        keptSlack += sheet.area() - load.area();
      }
    }
    Arrays.stream(Sorting.ascending(kept.length, type -> rng.nextLong()))
        .filter(type -> problem.sheet(type).stock() > kept[type])
        .filter(type -> problem.sheet(type).cost() < soldCost)
        .takeWhile(type -> offered.size() < DESCENT.mostTypes())
        .forEach(offered::add);
    types = Sorting.by(offered.stream().mapToInt(type -> type).toArray(), type -> rng.nextLong());
    most = new int[types.length];
    room = new double[types.length];
    bestBuy = new double[types.length + 1];
    bought = new int[types.length];
    double margin = DESCENT.binMargin() * Math.sqrt(problem.area() / problem.pieceCount());
    for (int at = types.length - 1; at >= 0; at--) {
      Sheet sheet = problem.sheet(types[at]);
      most[at] = Math.min(pieces, sheet.stock() - kept[types[at]]);
      room[at] =
          Math.max(sheet.width() / 2.0, sheet.width() - margin)
              * Math.max(sheet.height() / 2.0, sheet.height() - margin);
      bestBuy[at] = Math.max(bestBuy[at + 1], room[at] / sheet.cost());
    }
    confine(sold.stream().mapToObj(loads::get).toList());
  }

  /** What the bins for sale cost. */
  long soldCost() {
    return soldCost;
  }

  /**
   * The roomiest mixes that save at least so much. With {@code lean}, they may count on the slack
   * of the bins that are not for sale.
   */
  List<Mix> saving(long amount, boolean lean) {
    listed.clear();
    nodes = 0;
    needed = (lean ? soldArea - keptSlack : soldArea) * (1 - 1e-9);
    if (amount <= soldCost) {
      buy(0, soldCost - amount, 0);
    }
    return List.copyOf(listed);
  }

  private void confine(List<Load> sold) {
    int[] keptTypes = IntStream.range(0, kept.length).filter(type -> kept[type] > 0).toArray();
    for (Load load : sold) {
      for (int i = 0; i < load.size() && kept[load.sheet()] == 0; i++) {
        var kind = problem.kind(load.kind(i));
        if (Arrays.stream(keptTypes).noneMatch(type -> kind.fits(problem.sheet(type)))) {
          int homes = 0;
          for (int at = 0; at < types.length; at++) {
            homes |= kind.fits(problem.sheet(types[at])) ? 1 << at : 0;
          }
          confined.merge(homes, (double) problem.area(load.shape(i)), Double::sum);
        }
      }
    }
  }

  private void buy(int at, long money, double roomSoFar) {
    double toBeat =
        listed.size() < DESCENT.mostListed() ? -1 : listed.get(DESCENT.mostListed() - 1).room();
    if (at == types.length) {
      if (roomSoFar > toBeat && holdsThePieces()) {
        list(roomSoFar);
      }
      return;
    }
    if (roomSoFar + money * bestBuy[at] <= toBeat) {
      return;
    }
    long cost = problem.sheet(types[at]).cost();
    int affordable = (int) Math.min(most[at], cost == 0 ? most[at] : money / cost);
    // A mix with money left for one more bin of the last type is worse than that with it.
    int fewest = at == types.length - 1 || cost == 0 ? affordable : 0;
    for (int count = affordable; count >= fewest && nodes++ < DESCENT.mostNodes(); count--) {
      bought[at] = count;
      buy(at + 1, money - count * cost, roomSoFar + count * room[at]);
    }
  }

  /** By area: in all, and for the pieces that only some of the types take. */
  private boolean holdsThePieces() {
    if (areaOf(-1) < needed) {
      return false;
    }
    for (int homes : confined.keySet()) {
      double area = 0;
      for (Map.Entry<Integer, Double> group : confined.entrySet()) {
        area += (group.getKey() & ~homes) == 0 ? group.getValue() : 0;
      }
      if (areaOf(homes) < area * (1 - 1e-9)) {
        return false;
      }
    }
    return true;
  }

  private double areaOf(int someTypes) {
    double area = 0;
    for (int at = 0; at < types.length; at++) {
      area += (someTypes >> at & 1) * (double) bought[at] * problem.sheet(types[at]).area();
    }
    return area;
  }

  private void list(double mixRoom) {
    int[] counts = kept.clone();
    for (int at = 0; at < types.length; at++) {
      counts[types[at]] += bought[at];
    }
    int place = listed.size();
    while (place > 0 && listed.get(place - 1).room() < mixRoom) {
      place--;
    }
    listed.add(place, new Mix(Arrays.stream(counts).boxed().toList(), mixRoom));
    if (listed.size() > DESCENT.mostListed()) {
      listed.remove(DESCENT.mostListed());
    }
  }
}
