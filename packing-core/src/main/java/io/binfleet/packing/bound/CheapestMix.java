package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A bound on cost: the cheapest choice of bins from stock that nothing rules out. From the start it
 * needs enough area, enough bins, and a bin for every kind.
 */
public final class CheapestMix {
  private static final int MOST_NODES = 100_000;
  private static final int MOST_TYPES = 100;

  private final List<Sheet> sheets;
  private final int[] stock;
  private final Set<BitSet> homes = new HashSet<>();
  private final List<Certificate> certificates = new ArrayList<>();

  /** For each certificate, the types that hold any of its prices, the best buy first. */
  private final List<int[]> bestBuys = new ArrayList<>();

  /** The types in the order in which the search settles them, and each one's place in it. */
  private final int[] order;

  private final int[] places;
  private final int[] counts;
  private final BitSet chosen = new BitSet();
  private Bound floor = new Bound(0, 0);
  private int[] cheapest = {};
  private long best;
  private int nodes;
  private long work;
  private boolean current;

  /** For a problem with no roll, and a bound on its bins. */
  public CheapestMix(Problem problem, int leastBins) {
    sheets = problem.sheets();
    double[] usable = new double[sheets.size()];
    stock = new int[usable.length];
    counts = new int[usable.length];
    for (int kind = 0; kind < problem.kindCount(); kind++) {
      BitSet home = new BitSet();
      for (int type = 0; type < usable.length; type++) {
        if (problem.kind(kind).fits(sheets.get(type))) {
          home.set(type);
          usable[type] += (double) problem.quantity(kind) * problem.area(Problem.shapeOf(kind));
          stock[type] += problem.quantity(kind);
        }
      }
      homes.add(home);
    }
    Arrays.setAll(usable, type -> Math.min(usable[type], (double) sheets.get(type).area()));
    Arrays.setAll(stock, type -> Math.min(stock[type], sheets.get(type).stock()));
    order = bestBuysFirst(usable);
    places = new int[usable.length];
    IntStream.range(0, order.length).forEach(at -> places[order[at]] = at);
    double[] ones = new double[usable.length];
    Arrays.fill(ones, 1);
    add(new Certificate(problem.area(), usable));
    add(new Certificate(leastBins, ones));
  }

  public void add(Certificate certificate) {
    certificates.add(certificate);
    bestBuys.add(bestBuysFirst(certificate.caps()));
    current = false;
  }

  /** Rules out the mixes that a bound does. */
  public void atLeast(Bound bound) {
    if (bound.bins() > floor.bins() || bound.cost() > floor.cost()) {
      floor = floor.with(bound);
      current &= best >= floor.cost() && Arrays.stream(cheapest).sum() >= floor.bins();
    }
  }

  /** No whole plan costs less. */
  public long cost() {
    return mix().isPresent()
        ? best
        : (long)
            Math.ceil(certificates.stream().mapToDouble(this::fractionalCost).max().orElseThrow());
  }

  /** The bins of each type at that cost; empty if there is none, or too many to search. */
  public Optional<int[]> mix() {
    if (!current) {
      current = true;
      best = Long.MAX_VALUE;
      nodes = 0;
      if (order.length <= MOST_TYPES) {
        choose(
            0,
            0,
            certificates.stream().mapToDouble(one -> one.total() * Certificate.LENIENCE).toArray());
      }
      work += 8L * nodes * certificates.size();
    }
    return nodes <= MOST_NODES && best != Long.MAX_VALUE ? Optional.of(cheapest) : Optional.empty();
  }

  /** About the arithmetic operations so far. */
  public long work() {
    return work;
  }

  /** The bound from one certificate alone, if parts of bins could be bought. */
  public double fractionalCost(Certificate certificate) {
    double[] caps = certificate.caps();
    return fractionalCost(caps, bestBuysFirst(caps), 0, certificate.total() * Certificate.LENIENCE);
  }

  /** The greatest sum of caps, by type, that some money buys, if parts of bins could be bought. */
  public double mostRoom(double[] caps, double money) {
    double room = 0;
    double left = money;
    for (int type : bestBuysFirst(caps)) {
      long cost = sheets.get(type).cost();
      double bins = cost == 0 ? stock[type] : Math.min(stock[type], Math.max(0, left) / cost);
      room += bins * caps[type];
      left -= bins * cost;
    }
    return room;
  }

  /** Takes the prices that each certificate has yet to find room for. */
  private void choose(int at, long cost, double[] left) {
    if (++nodes > MOST_NODES || cost >= best || !mayBeat(at, cost, left)) {
      return;
    }
    if (at == order.length) {
      if (cost >= floor.cost()
          && Arrays.stream(counts).sum() >= floor.bins()
          && homes.stream().allMatch(chosen::intersects)) {
        best = cost;
        cheapest = counts.clone();
      }
      return;
    }
    int type = order[at];
    long price = sheets.get(type).cost();
    int enough = price == 0 ? stock[type] : enough(type, left);
    double[] after = new double[left.length];
    for (int count = enough; count >= (price == 0 ? enough : 0) && nodes <= MOST_NODES; count--) {
      boolean wanting = false;
      for (int i = 0; i < left.length; i++) {
        after[i] = left[i] - count * certificates.get(i).caps()[type];
        wanting |= after[i] > 0;
      }
      if (wanting && at == order.length - 1) {
        break;
      }
      counts[type] = count;
      chosen.set(type, count > 0);
      choose(at + 1, cost + count * price, after);
    }
  }

  /** More bins of a type than this help to meet no condition. */
  private int enough(int type, double[] left) {
    long price = Math.max(1, sheets.get(type).cost());
    double enough = Math.max(Math.max(1, floor.bins()), Math.ceil((double) floor.cost() / price));
    for (int i = 0; i < left.length; i++) {
      double cap = certificates.get(i).caps()[type];
      enough = cap > 0 ? Math.max(enough, Math.ceil(left[i] / cap)) : enough;
    }

    return (int) Math.min(stock[type], enough);
  }

  private boolean mayBeat(int at, long cost, double[] left) {
    for (int i = 0; i < left.length; i++) {
      if (fractionalCost(certificates.get(i).caps(), bestBuys.get(i), at, left[i])
          >= (double) (best - cost)) {
        return false;
      }
    }
    return true;
  }

  /** Of some prices, from the types that the search settles from a place on. */
  private double fractionalCost(double[] caps, int[] bestFirst, int from, double needed) {
    double cost = 0;
    double left = needed;
    for (int i = 0; i < bestFirst.length && left > 0; i++) {
      int type = bestFirst[i];
      if (places[type] >= from) {
        double bins = Math.min(stock[type], left / caps[type]);
        cost += bins * sheets.get(type).cost();
        // Not less what the bins hold, since rounding could leave a crumb that a free bin seems to
        // miss.
        left -= stock[type] * caps[type];
      }
    }
    return cost * Certificate.LENIENCE;
  }

  private int[] bestBuysFirst(double[] caps) {
    return Sorting.by(
        IntStream.range(0, caps.length).filter(type -> stock[type] > 0 && caps[type] > 0).toArray(),
        type -> -Sorting.falling(sheets.get(type).cost() / caps[type]));
  }
}
