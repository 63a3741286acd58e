package io.binfleet.packing.recursion;

import io.binfleet.packing.geometry.Bin;

/**
 * A shape as a table sees it.
 *
 * @param x the first point along x that has room for it
 * @param y the same along y
 */
record Tile(int kind, int x, int y, int worth) {
  int point(int axis) {
    return axis == Bin.X ? x : y;
  }
}
