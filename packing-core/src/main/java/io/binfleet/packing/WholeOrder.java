package io.binfleet.packing;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.problem.Budget;
import java.math.BigDecimal;
import java.util.List;

/**
 * Gives a packing the bounds of its whole order, where the search's own say too much: it was given
 * only what frozen bins leave, or rows that take more room than their items need.
 */
final class WholeOrder {
  private final Instance instance;
  private final FrozenBins frozen;
  private final Grid grid;
  private final Bound bound;

  WholeOrder(Instance instance, FrozenBins frozen, Budget budget) {
    this.instance = instance;
    this.frozen = frozen;
    List<Item> loose = instance.items().stream().map(WholeOrder::loose).toList();
    grid = new Grid(instance.about(instance.bins(), loose), false);
    bound =
        grid.problem().pieceCount() == 0
            ? new Bound(0, 0)
            : grid.criterion().bound(grid.problem(), budget);
  }

  static boolean isNeeded(Instance instance, FrozenBins frozen) {
    return !frozen.isEmpty() || Sets.anyUnevenRow(instance);
  }

  /** Where every piece lies in a frozen bin. */
  Packing packing() {
    return packing(List.of(), List.of(), List.of(), List.of());
  }

  Packing packing(Packing ofRest) {
    return packing(
        ofRest.layouts(),
        ofRest.unplaced(),
        ofRest.heuristics(),
        ofRest.front().stream().map(this::packing).toList());
  }

  private Packing packing(
      List<Layout> ofRest, List<Unplaced> unplaced, List<String> heuristics, List<Packing> front) {
    List<Layout> layouts = frozen.before(ofRest);
    Measures measures = Measures.of(instance, layouts);
    BigDecimal costBound = grid.costs().amount(bound.cost());
    BigDecimal valueBound = grid.mostValue(bound.value());
    boolean least =
        (instance.bins().size() == 1 && !instance.bins().get(0).roll())
            ? measures.bins() <= bound.bins()
            : measures.cost().compareTo(costBound) <= 0;
    boolean optimal =
        grid.criterion()
            .optimal(unplaced.isEmpty(), least, valueBound.compareTo(measures.value()) == 0);
    return new Packing(
        instance,
        layouts,
        unplaced,
        measures,
        bound.bins(),
        costBound,
        valueBound,
        optimal,
        heuristics,
        front);
  }

  private static Item loose(Item item) {
    return item.match() == null
        ? item.withTogether(null)
        : item.withTogether(null).withMatch(null).withRotation(Rotation.FORBIDDEN);
  }
}
