package io.binfleet.packing.recursion;

import java.util.ArrayList;
import java.util.List;

/** Finds the pieces behind the values of some {@link Lines}. */
final class Tracer {
  private final Lines lines;
  private final Ruler[] rulers;
  private final List<Tile> tiles;
  private final int kinds;

  Tracer(Lines lines, Ruler[] rulers, List<Tile> tiles, int kinds) {
    this.lines = lines;
    this.rulers = rulers;
    this.tiles = tiles;
    this.kinds = kinds;
  }

  /** The best layout of the bin, and the best with each tile first, of those above a value. */
  List<int[]> above(int axis, int stages, double least) {
    int along = rulers[axis].size() - 1;
    int across = rulers[1 - axis].size() - 1;
    int[] line = lines.line(axis, stages, across);
    List<int[]> layouts = new ArrayList<>();
    if (line[along] > least) {
      int[] counts = new int[kinds];
      trace(axis, stages, along, across, counts);
      layouts.add(counts);
    }
    for (Tile tile : tiles) {
      int rest = rulers[axis].rest(along, tile.point(axis));
      int beside = rulers[1 - axis].rest(across, tile.point(1 - axis));
      int inStrip = lines.line(1 - axis, stages - 1, tile.point(axis))[beside];
      if ((double) tile.worth() + inStrip + line[rest] > least) {
        int[] counts = new int[kinds];
        counts[tile.kind()]++;
        trace(axis, stages, rest, across, counts);
        trace(1 - axis, stages - 1, beside, tile.point(axis), counts);
        layouts.add(counts);
      }
    }
    return layouts;
  }

  /** Takes off the thinnest strip of a best layout, again and again. */
  private void trace(int axis, int stages, int along, int across, int[] counts) {
    int[] line = lines.line(axis, stages, across);
    for (int end = along; line[end] > 0; ) {
      while (line[end - 1] == line[end]) {
        end--;
      }
      if (countSingle(axis, end, across, line[end], counts)) {
        return;
      }
      int strip = 1;
      while (strip < end
          && lines.line(1 - axis, stages - 1, strip)[across] + line[rulers[axis].rest(end, strip)]
              < line[end]) {
        strip++;
      }
      trace(1 - axis, stages - 1, across, strip, counts);
      end = rulers[axis].rest(end, strip);
    }
  }

  private boolean countSingle(int axis, int along, int across, int worth, int[] counts) {
    for (Tile tile : tiles) {
      if (tile.worth() == worth && tile.point(axis) <= along && tile.point(1 - axis) <= across) {
        counts[tile.kind()]++;
        return true;
      }
    }
    return false;
  }
}
