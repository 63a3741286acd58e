package io.binfleet.packing.proof;

import java.util.Arrays;

/**
 * A necessary condition for items to share a bin: they can be given places along one axis such that
 * nowhere their thicknesses add up to more than the bin's. For few items it is nearly sufficient.
 *
 * <p>The search sweeps along the axis. At each point it starts further items, or moves on to where
 * the next one ends. Any arrangement can be pushed back until each item starts at such a point, and
 * would not have fitted at the point before.
 */
final class Projection {
  /** The most items that can be tested. */
  static final int MOST_ITEMS = 16;

  private final int length;
  private final int thickness;

  /** By way: two for each item. A way that is not allowed is too long for the bin. */
  private final int[] lengths = new int[2 * MOST_ITEMS];

  private final int[] thicknesses = new int[2 * MOST_ITEMS];
  private final int[] ends = new int[MOST_ITEMS];
  private final int[] taken = new int[MOST_ITEMS];
  private int twins;
  private int count;
  private long nodes;
  private long giveUpAt;

  /** Takes the bin's size along the axis and across it. */
  Projection(int length, int thickness) {
    this.length = length;
    this.thickness = thickness;
  }

  long nodes() {
    return nodes;
  }

  void clear() {
    count = 0;
    twins = 0;
  }

  /** Adds an item by its size along and across the axis. Equal items should be added in a row. */
  void add(int along, int across, boolean turnable) {
    int way = 2 * count;
    lengths[way] = across <= thickness ? along : length + 1;
    thicknesses[way] = across;
    lengths[way + 1] = turnable && along <= thickness ? across : length + 1;
    thicknesses[way + 1] = along;
    if (count > 0
        && Arrays.equals(lengths, way - 2, way, lengths, way, way + 2)
        && Arrays.equals(thicknesses, way - 2, way, thicknesses, way, way + 2)) {
      twins |= 1 << count;
    }
    count++;
  }

  /**
   * False only if the items certainly do not fit. {@code slack} is the bin's area less theirs. A
   * search that runs out of nodes says yes.
   */
  boolean mayFit(long slack, long mostNodes) {
    giveUpAt = nodes + mostNodes;
    return promising((1 << count) - 1, 0, 0) && sweep((1 << count) - 1, 0, thickness, 0, 0, slack);
  }

  /**
   * Goes on from a point.
   *
   * @param waiting the items not yet started
   * @param room the thickness that is free at this point
   * @param firstWay ways before this one have had their turn at this point
   * @param roomBefore what stayed free at the point before; an item that thin belongs there
   */
  private boolean sweep(int waiting, int at, int room, int firstWay, int roomBefore, long slack) {
    if (waiting == 0 || ++nodes > giveUpAt) {
      return true;
    }
    int started = count - Integer.bitCount(waiting);
    // Of equal items, the first one waiting stands for all.
    for (int rest = waiting & ~(twins & (waiting << 1)); rest != 0; rest &= rest - 1) {
      int item = Integer.numberOfTrailingZeros(rest);
      for (int way = Math.max(firstWay, 2 * item); way < 2 * item + 2; way++) {
        if (thicknesses[way] <= room
            && thicknesses[way] > roomBefore
            && lengths[way] <= length - at) {
          ends[started] = at + lengths[way];
          taken[started] = thicknesses[way];
          if (sweep(
              waiting ^ (1 << item), at, room - thicknesses[way], way + 1, roomBefore, slack)) {
            return true;
          }
        }
      }
    }
    int next = length;
    for (int i = 0; i < started; i++) {
      next = ends[i] > at ? Math.min(next, ends[i]) : next;
    }
    long slackLeft = slack - (long) room * (next - at);
    return slackLeft >= 0
        && promising(waiting, next, started)
        && sweep(waiting, next, thickness - usedAt(next, started), 0, room, slackLeft);
  }

  /** Every waiting item still fits, and so do all that must cover the middle of what is left. */
  private boolean promising(int waiting, int at, int started) {
    int left = length - at;
    long middle = usedAt(at + left / 2, started);
    for (int rest = waiting; rest != 0; rest &= rest - 1) {
      int way = 2 * Integer.numberOfTrailingZeros(rest);
      long least = Math.min(atTheMiddle(way, left), atTheMiddle(way + 1, left));
      middle += least;
    }
    return middle <= thickness;
  }

  private long atTheMiddle(int way, int left) {
    if (lengths[way] > left) {
      return thickness + 1L;
    }
    return lengths[way] > left / 2 ? thicknesses[way] : 0;
  }

  private int usedAt(int point, int started) {
    int used = 0;
    for (int i = 0; i < started; i++) {
      used += ends[i] > point ? taken[i] : 0;
    }
    return used;
  }
}
