package io.binfleet.packing.recursion;

import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Lines for a limit on stages. Each is a knapsack of the strips that one stage fewer can cut
 * (Gilmore and Gomory, 1965). A line starts from the one before it, so only the strips that have
 * just gained take any work.
 */
final class StagedLines implements Lines {
  private final Ruler[] rulers;
  private final List<Tile> tiles;
  private final int most;
  private final BooleanSupplier stop;

  /** By stages and axis, once they are needed. Equal neighbours are one array. */
  private final int[][][][] layers;

  private long work;

  /** After a stop, its lines are too low. */
  StagedLines(Ruler[] rulers, List<Tile> tiles, int most, BooleanSupplier stop) {
    this.rulers = rulers;
    this.tiles = tiles;
    this.most = most;
    this.stop = stop;
    layers = new int[most + 1][2][][];
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public int[] line(int axis, int stages, int across) {
    int[][] layer = layer(axis, stages);
    if (layer[across] == null) {
      int[][] strips = layer(1 - axis, stages - 1);
      layer[across] = next(new int[strips.length], axis, strips, changes(strips), across);
    }
    return layer[across];
  }

  /** Few lines of the last layer are ever read, so it starts with none. */
  private int[][] layer(int axis, int stages) {
    if (layers[stages][axis] == null) {
      layers[stages][axis] =
          stages == most
              ? new int[rulers[1 - axis].size()][]
              : stages == 0 ? singles(axis) : knapsacks(axis, layer(1 - axis, stages - 1));
    }
    return layers[stages][axis];
  }

  private int[][] singles(int axis) {
    int[][] layer = new int[rulers[1 - axis].size()][];
    int[] line = new int[rulers[axis].size()];
    int done = 0;
    for (int at : Sorting.ascending(tiles.size(), i -> tiles.get(i).point(1 - axis))) {
      Tile tile = tiles.get(at);
      Arrays.fill(layer, done, tile.point(1 - axis), line);
      done = tile.point(1 - axis);
      line = line.clone();
      for (int end = tile.point(axis); end < line.length && line[end] < tile.worth(); end++) {
        line[end] = tile.worth();
      }
      work += line.length;
    }
    Arrays.fill(layer, done, layer.length, line);
    return layer;
  }

  private int[][] knapsacks(int axis, int[][] strips) {
    int[][] layer = new int[rulers[1 - axis].size()][];
    int[] thicknesses = changes(strips);
    layer[0] = new int[strips.length];
    for (int across = 1; across < layer.length; across++) {
      if (across % RecursionTable.LINES_BETWEEN_CLOCKS == 0 && stop.getAsBoolean()) {
        Arrays.fill(layer, across, layer.length, layer[across - 1]);
        break;
      }
      layer[across] = next(layer[across - 1], axis, strips, thicknesses, across);
    }
    return layer;
  }

  private int[] next(int[] before, int axis, int[][] strips, int[] thicknesses, int across) {
    int[] line = before;
    for (int thickness : thicknesses) {
      int worth = strips[thickness][across];
      if (worth > line[thickness]) {
        line = line == before ? before.clone() : line;
        rulers[axis].allow(line, thickness, worth);
        work += line.length - thickness;
      }
    }
    work += thicknesses.length;
    return line;
  }

  private static int[] changes(int[][] layer) {
    return IntStream.range(1, layer.length).filter(at -> layer[at] != layer[at - 1]).toArray();
  }
}
