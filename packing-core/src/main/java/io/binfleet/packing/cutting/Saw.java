package io.binfleet.packing.cutting;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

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

  /** In the order to make them. */
  public List<Stroke> strokes() {
    return strokes;
  }

  /** The pieces with no item in them. */
  public List<Rect> waste() {
    return waste;
  }

  /** Of the two directions, takes the one that keeps the larger piece of waste whole. */
  private List<Piece> cut(Piece piece) {
    List<Piece> columns = strips(piece, Bin.X);
    List<Piece> rows = strips(piece, Bin.Y);
    if (columns.size() == 1 && rows.size() == 1) {
      throw new IllegalStateException("no edge-to-edge cut goes through " + piece.outline());
    }
    boolean vertical =
        rows.size() == 1 || (columns.size() > 1 && largestWaste(columns) > largestWaste(rows));
    List<Piece> parts = vertical ? columns : rows;
    parts
        .subList(0, parts.size() - 1)
        .forEach(
            part ->
                strokes.add(new Stroke(part.stage(), vertical ? Bin.X : Bin.Y, part.outline())));
    return parts;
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
