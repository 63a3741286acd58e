package io.binfleet.packing.cutting;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Works out the edge-to-edge cuts of a load: all parallel cuts of a piece, then each strip in turn.
 */
public final class Saw {
  private final List<Stroke> strokes = new ArrayList<>();
  private final List<Rect> waste = new ArrayList<>();

  /** A cut across an axis, which takes {@code part} off the low end of a piece. */
  public record Stroke(int stage, int axis, Rect part) {}

  /** A piece on the saw's table, made by cuts of a stage. */
  private record Piece(Rect outline, List<Rect> items, int stage) {}

  /** A piece, and where its lower left corner goes. */
  private record Moved(Piece piece, int x, int y) {}

  /** Cuts up a load whose items can be separated. */
  public Saw(Problem problem, Load load) {
    Sheet sheet = problem.sheet(load.sheet());
    Deque<Piece> pending = new ArrayDeque<>();
    pending.push(
        new Piece(new Rect(0, 0, sheet.width(), sheet.height()), Rect.of(problem, load), 0));
    while (!pending.isEmpty()) {
      Piece piece = pending.pop();
      if (piece.items().isEmpty()) {
        waste.add(piece.outline());
      } else if (!piece.items().get(0).equals(piece.outline())) {
        List<Piece> parts = cut(piece);
        Collections.reverse(parts);
        parts.forEach(pending::push);
      }
    }
  }

  /**
   * The load with every strip pushed against the one before it, so that no cut only takes off waste
   * in front.
   */
  public static Load closedUp(Problem problem, Load load) {
    Sheet sheet = problem.sheet(load.sheet());
    List<Rect> items = Rect.of(problem, load);
    Map<Rect, Integer> shapes = new HashMap<>();
    IntStream.range(0, load.size()).forEach(i -> shapes.put(items.get(i), load.shape(i)));
    Load.Builder closed = new Load.Builder(problem, load.sheet());
    Deque<Moved> pending =
        new ArrayDeque<>(
            List.of(
                new Moved(
                    new Piece(new Rect(0, 0, sheet.width(), sheet.height()), items, 0), 0, 0)));
    while (!pending.isEmpty()) {
      Moved moved = pending.pop();
      Piece piece = moved.piece();
      if (piece.items().size() == 1) {
        closed.add(requireNonNull(shapes.get(piece.items().get(0))), moved.x(), moved.y());
        continue;
      }
      int axis = direction(piece);
      int along = 0;
      for (Piece strip : strips(piece, axis)) {
        if (!strip.items().isEmpty()) {
          pending.push(
              new Moved(
                  strip,
                  moved.x() + (axis == Bin.X ? along : 0),
                  moved.y() + (axis == Bin.Y ? along : 0)));
          along += strip.outline().high(axis) - strip.outline().low(axis);
        }
      }
    }
    return closed.build();
  }

  /** In the order to make them. */
  public List<Stroke> strokes() {
    return strokes;
  }

  /** The pieces with no item in them. */
  public List<Rect> waste() {
    return waste;
  }

  private List<Piece> cut(Piece piece) {
    int axis = direction(piece);
    List<Piece> parts = strips(piece, axis);
    parts
        .subList(0, parts.size() - 1)
        .forEach(part -> strokes.add(new Stroke(part.stage(), axis, part.outline())));
    return parts;
  }

  /** Of the two axes to cut across, the one that keeps the larger piece of waste whole. */
  private static int direction(Piece piece) {
    List<Piece> columns = strips(piece, Bin.X);
    List<Piece> rows = strips(piece, Bin.Y);
    if (columns.size() == 1 && rows.size() == 1) {
      throw new IllegalStateException("no edge-to-edge cut goes through " + piece.outline());
    }
    boolean vertical =
        rows.size() == 1 || (columns.size() > 1 && largestWaste(columns) > largestWaste(rows));
    return vertical ? Bin.X : Bin.Y;
  }

  private static long largestWaste(List<Piece> parts) {
    return parts.stream()
        .filter(part -> part.items().isEmpty())
        .mapToLong(part -> part.outline().area())
        .max()
        .orElse(0);
  }

  private static List<Piece> strips(Piece piece, int axis) {
    List<Rect> items =
        piece.items().stream().sorted(Comparator.comparingInt(item -> item.low(axis))).toList();
    List<Piece> strips = new ArrayList<>();
    int at = piece.outline().low(axis);
    int next = 0;
    while (at < piece.outline().high(axis)) {
      int first = next;
      int reach = next < items.size() ? items.get(next).low(axis) : piece.outline().high(axis);
      if (reach == at) {
        do {
          reach = Math.max(reach, items.get(next++).high(axis));
        } while (next < items.size() && items.get(next).low(axis) < reach);
      }
      strips.add(
          new Piece(
              piece.outline().slice(axis, at, reach),
              items.subList(first, next),
              piece.stage() + 1));
      at = reach;
    }
    return strips;
  }
}
