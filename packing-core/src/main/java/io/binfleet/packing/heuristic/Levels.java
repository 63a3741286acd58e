package io.binfleet.packing.heuristic;

import io.binfleet.packing.geometry.MaxTree;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.List;

/** Bins filled with horizontal levels. A level is as high as the item that opened it. */
final class Levels {
  private final Problem problem;
  private final Sheet sheet;
  private final List<Load.Builder> bins = new ArrayList<>();
  private final MaxTree headroom = new MaxTree();
  private final Ints binOf = new Ints();
  private final Ints floor = new Ints();
  private final Ints height = new Ints();
  private final Ints room = new Ints();

  Levels(Problem problem) {
    this.problem = problem;
    sheet = problem.sheet(0);
  }

  /** The width that is still free on a level. */
  int room(int level) {
    return room.get(level);
  }

  int binOf(int level) {
    return binOf.get(level);
  }

  boolean takes(int level, int shape) {
    return problem.width(shape) <= room.get(level) && problem.height(shape) <= height.get(level);
  }

  /** The first bin from {@code from} on where the shape can open a level; else the next new one. */
  int binWithHeadroom(int from, int shape) {
    return Math.min(bins.size(), headroom.first(from, problem.height(shape)));
  }

  /** Opens an empty level for the shape on top of a bin, and returns its number. */
  int open(int bin, int shape) {
    if (bin == bins.size()) {
      bins.add(new Load.Builder(problem, 0));
      headroom.set(bin, sheet.height());
    }
    binOf.add(bin);
    floor.add(sheet.height() - headroom.get(bin));
    height.add(problem.height(shape));
    room.add(sheet.width());
    headroom.set(bin, headroom.get(bin) - problem.height(shape));
    return room.size() - 1;
  }

  void place(int level, int shape) {
    bins.get(binOf.get(level)).add(shape, sheet.width() - room.get(level), floor.get(level));
    room.set(level, room.get(level) - problem.width(shape));
  }

  List<Load> loads() {
    return bins.stream().map(Load.Builder::build).toList();
  }
}
