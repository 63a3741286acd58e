package io.binfleet.packing.recursion;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Lines for any number of stages (Gilmore and Gomory, 1966). A rectangle is a piece, or a row or a
 * column of blocks. Only a block that is itself no such row or column needs to be tried in one.
 */
final class FreeLines implements Lines {
  private final Ruler xs;
  private final Ruler ys;
  private final int[][] rows;
  private final int[][] columns;

  /** For each width, the heights of the blocks to try in a column. */
  private final Ints[] blocks;

  private long work;

  /** After a stop, its lines are too low. */
  FreeLines(Ruler[] rulers, List<Tile> tiles, BooleanSupplier stop) {
    xs = rulers[Bin.X];
    ys = rulers[Bin.Y];
    rows = new int[ys.size()][];
    columns = new int[xs.size()][ys.size()];
    blocks = new Ints[xs.size()];
    Arrays.setAll(blocks, x -> new Ints());
    int[] lowestFirst = Sorting.ascending(tiles.size(), i -> tiles.get(i).y());
    int next = 0;
    rows[0] = new int[xs.size()];
    for (int y = 1; y < rows.length; y++) {
      if (y % RecursionTable.LINES_BETWEEN_CLOCKS == 0 && stop.getAsBoolean()) {
        Arrays.fill(rows, y, rows.length, rows[y - 1]);
        break;
      }
      rows[y] = rows[y - 1].clone();
      for (; next < lowestFirst.length && tiles.get(lowestFirst[next]).y() == y; next++) {
        Tile tile = tiles.get(lowestFirst[next]);
        offer(y, tile.x(), tile.worth());
      }
      stack(y);
    }
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public int[] line(int axis, int stages, int across) {
    return axis == Bin.X ? rows[across] : columns[across];
  }

  /** Completes the row of a height with the columns of that height. */
  private void stack(int y) {
    int[] rests = new int[y + 1];
    int half = 0;
    while (half < y && 2 * ys.at(half + 1) <= ys.at(y)) {
      half++;
      rests[half] = ys.rest(y, half);
    }
    int[] row = rows[y];
    for (int x = 1; x < row.length; x++) {
      int[] column = columns[x];
      Ints heights = blocks[x];
      int stacked = column[y - 1];
      int tried = 0;
      // The lowest block of a column takes at most half of it.
      for (; tried < heights.size() && heights.get(tried) <= half; tried++) {
        int height = heights.get(tried);
        stacked = Math.max(stacked, column[height] + column[rests[height]]);
      }
      work += 4 + tried;
      if (row[x] > stacked) {
        heights.add(y);
      } else {
        offer(y, x, stacked);
      }
      column[y] = row[x];
    }
  }

  private void offer(int y, int x, int worth) {
    if (worth > rows[y][x]) {
      xs.allow(rows[y], x, worth);
      work += xs.size() - x;
    }
  }
}
