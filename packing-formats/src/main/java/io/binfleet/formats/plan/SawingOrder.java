package io.binfleet.formats.plan;

import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.result.Renaming;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Puts a plan's layouts in an order that keeps few orders open at the saw. An order is open from
 * the first bin with a part of it to the last. Equal parts of different orders trade places too, so
 * that the earliest go to the order that is finished first. Frozen bins stay as they are.
 */
final class SawingOrder {
  /** Pieces looked at, in all the tries. It takes a few hundredths of a second. */
  private static final int WORK = 3_000_000;

  private static final int MOST_TRIES = 3000;

  /** After each, the orders are ranked anew by where their parts have come to lie. */
  private static final int ROUNDS = 3;

  private final WorkshopPlan plan;
  private final List<Layout> layouts;
  private final Map<String, Integer> orders = new HashMap<>();

  /** By group, the pieces that can trade places. A piece that cannot is a group of its own. */
  private final List<List<Piece>> groups = new ArrayList<>();

  /** By layout, the group of each placement. */
  private final int[][] groupAt;

  private record Piece(String id, int order) {}

  /** An order of the layouts, with the pieces that it gives them and the orders that are open. */
  @SuppressWarnings("ArrayRecordComponent") // Only its figures are compared.
  private record Tried(int[] sequence, Piece[][] pieces, int mostOpen, long allOpen) {
    static final Comparator<Tried> FEWEST_OPEN =
        Comparator.comparingInt(Tried::mostOpen).thenComparingLong(Tried::allOpen);
  }

  private SawingOrder(WorkshopPlan plan, boolean trading) {
    this.plan = plan;
    layouts = plan.layouts();
    groupAt = new int[layouts.size()][];
    Map<Object, Integer> numbers = new HashMap<>();
    int frozen = plan.frozenLayouts();
    for (int at = 0; at < groupAt.length; at++) {
      Layout layout = layouts.get(at);
      boolean free = trading && at >= frozen && layout.count() == 1;
      groupAt[at] =
          layout.items().stream().mapToInt(placed -> join(placed.id(), free, numbers)).toArray();
    }
  }

  /** The layouts as they are, unless the parts have the field {@code order}. */
  static List<Layout> of(WorkshopPlan plan) {
    if (!plan.fieldNames().contains(Mark.ORDER)) {
      return plan.layouts();
    }
    SawingOrder search = new SawingOrder(plan, true);
    return search.orders.size() < 2 ? plan.layouts() : search.layoutsOf(search.best());
  }

  /** How many orders a plan keeps open at once; empty unless it has several. */
  static Optional<OrderSummary.Line> line(WorkshopPlan plan) {
    if (!plan.fieldNames().contains(Mark.ORDER)) {
      return Optional.empty();
    }
    SawingOrder fixed = new SawingOrder(plan, false);
    int most = fixed.tried(IntStream.range(0, plan.layouts().size()).toArray()).mostOpen();
    return Optional.of(
            new OrderSummary.Line(
                "Open orders",
                "At most "
                    + most
                    + " of "
                    + fixed.orders.size()
                    + " at once, in the order of the layouts."))
        .filter(line -> fixed.orders.size() > 1);
  }

  private int join(String id, boolean free, Map<Object, Integer> numbers) {
    Item item = plan.item(id);
    Object key =
        free && item.together() == null && item.match() == null
            ? List.of(item.width(), item.height(), item.weight(), item.rotation(), item.value())
            : groups.size();
    int group = numbers.computeIfAbsent(key, unknown -> groups.size());
    if (group == groups.size()) {
      groups.add(new ArrayList<>());
    }
    groups
        .get(group)
        .add(new Piece(id, orders.computeIfAbsent(plan.orderOf(id), name -> orders.size())));
    return group;
  }

  /** Moves one layout at a time, and keeps each move that does no harm. Its seed is fixed. */
  private Tried best() {
    Random random = new Random(0);
    int frozen = plan.frozenLayouts();
    int movable = layouts.size() - frozen;
    long tries =
        Math.min(MOST_TRIES, WORK / Arrays.stream(groupAt).mapToLong(placed -> placed.length).sum())
            / ROUNDS;
    Tried best = tried(IntStream.range(0, layouts.size()).toArray());
    for (int round = 0; round < ROUNDS && movable > 0; round++) {
      Tried current = tried(byOrders(best, frozen));
      for (int step = 0; step < tries; step++) {
        List<Integer> moved = new ArrayList<>(Arrays.stream(current.sequence()).boxed().toList());
        int layout = moved.remove(frozen + random.nextInt(movable));
        moved.add(frozen + random.nextInt(movable), layout);
        Tried next = tried(moved.stream().mapToInt(at -> at).toArray());
        current = Tried.FEWEST_OPEN.compare(next, current) <= 0 ? next : current;
      }
      best = Tried.FEWEST_OPEN.compare(current, best) < 0 ? current : best;
    }
    return best;
  }

  /**
   * Ranks the orders by where their pieces lie, and sorts the groups and the layouts by those
   * ranks.
   */
  private int[] byOrders(Tried sofar, int frozen) {
    double[] places = new double[orders.size()];
    int[] counts = new int[orders.size()];
    for (int place = 0; place < layouts.size(); place++) {
      for (Piece piece : sofar.pieces()[sofar.sequence()[place]]) {
        places[piece.order()] += place;
        counts[piece.order()]++;
      }
    }
    ToDoubleFunction<Piece> rank = piece -> places[piece.order()] / counts[piece.order()];
    groups.forEach(
        group -> group.sort(Comparator.comparingDouble(rank).thenComparingInt(Piece::order)));
    double[] keys = new double[layouts.size()];
    Arrays.setAll(
        keys,
        at ->
            at < frozen
                ? -1
                : Arrays.stream(sofar.pieces()[at]).mapToDouble(rank).average().orElse(0));
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparingDouble(at -> keys[at]))
        .mapToInt(at -> at)
        .toArray();
  }

  private Tried tried(int[] sequence) {
    Piece[][] pieces = new Piece[layouts.size()][];
    int[] handedOut = new int[groups.size()];
    int[] first = new int[orders.size()];
    int[] last = new int[orders.size()];
    Arrays.fill(first, -1);
    for (int place = 0; place < sequence.length; place++) {
      int[] own = groupAt[sequence[place]];
      pieces[sequence[place]] = new Piece[own.length];
      for (int i = 0; i < own.length; i++) {
        Piece piece = groups.get(own[i]).get(handedOut[own[i]]++);
        pieces[sequence[place]][i] = piece;
        first[piece.order()] = first[piece.order()] < 0 ? place : first[piece.order()];
        last[piece.order()] = place;
      }
    }
    int[] changes = new int[sequence.length + 1];
    for (int order = 0; order < first.length; order++) {
      changes[first[order]]++;
      changes[last[order] + 1]--;
    }
    for (int place = 1; place < changes.length; place++) {
      changes[place] += changes[place - 1];
    }
    return new Tried(
        sequence,
        pieces,
        Arrays.stream(changes).max().orElse(0),
        Arrays.stream(changes).asLongStream().map(open -> open * open).sum());
  }

  private List<Layout> layoutsOf(Tried chosen) {
    List<Layout> all = new ArrayList<>();
    for (int at : chosen.sequence()) {
      Layout layout = layouts.get(at);
      all.add(
          Renaming.of(
              layout, layout.count(), Arrays.stream(chosen.pieces()[at]).map(Piece::id).toList()));
    }
    return all;
  }
}
