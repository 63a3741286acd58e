package io.binfleet.packing.construct;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.geometry.SizeIndex;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Fills a bin as a saw cuts it, within the stages and round the defects. The first piece that fits
 * a free part opens a strip, and the rest of that strip is filled in the next stage.
 */
final class StripFiller {
  private final Problem problem;
  private final WaitingPieces waiting;
  private final FreeSpace clean;

  /** A part of the bin with no piece in it, whose next cuts divide an axis in a stage. */
  private record Part(Rect outline, List<Rect> defectsAround, int axis, int stage) {}

  StripFiller(Problem problem, WaitingPieces waiting) {
    this.problem = problem;
    this.waiting = waiting;
    clean = new FreeSpace(problem.leastWidth(), problem.leastHeight());
  }

  Load fill(int type) {
    Sheet sheet = problem.sheet(type);
    Staging staging = problem.staging();
    Load.Builder load = new Load.Builder(problem, type);
    long massLeft = sheet.massLimit();
    int first = staging.mayStart(sheet.longAxis()) ? sheet.longAxis() : 1 - sheet.longAxis();
    Deque<Part> pending =
        new ArrayDeque<>(List.of(new Part(sheet.outline(), sheet.defects(), first, 1)));
    while (!pending.isEmpty() && !waiting.isEmpty()) {
      Part part = pending.pop();
      List<Rect> defects = part.outline().overlapping(part.defectsAround());
      clean.reset(part.outline(), defects);
      int position = SizeIndex.NONE;
      int room = -1;
      for (int other = 0; other < clean.count(); other++) {
        int found = firstFor(part, clean.rect(other), massLeft);
        if (found < position
            || (found == position && room >= 0 && startsSooner(other, room, part.axis()))) {
          position = found;
          room = other;
        }
      }
      if (room >= 0) {
        int shape = waiting.shapeAt(position);
        Rect piece =
            Rect.sized(
                clean.left(room), clean.bottom(room), problem.width(shape), problem.height(shape));
        load.add(shape, piece.left(), piece.bottom());
        massLeft -= problem.mass(shape);
        waiting.take(Problem.kindOf(shape), 1);
        int axis = part.axis();
        int wide = piece.low(axis) + (part.stage() == 1 ? staging.minStrip() : 0);
        Rect strip = part.outline().slice(axis, piece.low(axis), Math.max(piece.high(axis), wide));
        pushSides(new Part(part.outline(), defects, axis, part.stage()), strip, pending);
        if (part.stage() < staging.most()) {
          pushSides(new Part(strip, defects, 1 - axis, part.stage() + 1), piece, pending);
        }
      }
    }
    return load.build();
  }

  /** The position of the first shape that may open a strip in some clean room of a part. */
  private int firstFor(Part part, Rect room, long mass) {
    Staging staging = problem.staging();
    int axis = part.axis();
    int[] sides = {room.length(Bin.X), room.length(Bin.Y)};
    if (part.stage() == 1) {
      boolean fits = room.low(axis) + staging.minStrip() <= part.outline().high(axis);
      sides[axis] = fits ? Math.min(sides[axis], staging.maxStrip()) : 0;
    }
    while (true) {
      int found = waiting.firstWithin(sides[Bin.X], sides[Bin.Y], mass);
      if (found == SizeIndex.NONE) {
        return found;
      }
      int shape = waiting.shapeAt(found);
      Rect size = Rect.sized(0, 0, problem.width(shape), problem.height(shape));
      boolean tooDeep = axis == Bin.Y && part.stage() == staging.most() && problem.isRow(shape);
      boolean uncrossed =
          part.stage() == 1
              && size.length(axis) < staging.minStrip()
              && size.length(1 - axis) == part.outline().length(1 - axis);
      if (!tooDeep && !uncrossed) {
        return found;
      }
      sides[1 - axis] = size.length(1 - axis) - 1;
    }
  }

  private boolean startsSooner(int other, int room, int axis) {
    return clean.rect(other).low(axis) < clean.rect(room).low(axis);
  }

  /** What lies before and behind a piece along the part's axis. */
  private static void pushSides(Part part, Rect piece, Deque<Part> pending) {
    int axis = part.axis();
    Rect outline = part.outline();
    for (Rect side :
        List.of(
            outline.slice(axis, piece.high(axis), outline.high(axis)),
            outline.slice(axis, outline.low(axis), piece.low(axis)))) {
      if (side.length(axis) > 0) {
        pending.push(new Part(side, part.defectsAround(), axis, part.stage()));
      }
    }
  }
}
