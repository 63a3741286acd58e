package io.binfleet.packing.cutting;

import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** One way to cut up a bin: all parallel cuts of a piece, then each strip in turn, across them. */
public final class Saw {
  private static final List<Comparator<Whole>> ALONG =
      List.of(
          Comparator.comparingInt(whole -> whole.rect().left()),
          Comparator.comparingInt(whole -> whole.rect().bottom()));

  private final Sheet sheet;
  private final int leastSide;
  private final List<Stroke> strokes = new ArrayList<>();
  private final List<Rect> offcuts = new ArrayList<>();
  private boolean stuck;
  private int stages;
  private double length;

  /** A cut across an axis, which takes {@code part} off the low end of a piece. */
  public record Stroke(int stage, int axis, Rect part) {}

  /** What no cut may cross: an item, or waste that is to stay whole. */
  record Whole(Rect rect, boolean item) {}

  /** A piece on the saw's table, whose next cuts divide an axis in a stage. */
  private record Piece(Rect outline, List<Whole> wholes, int axis, int stage, boolean salvaged) {}

  /**
   * Starts to divide an axis in a stage. Waste with both sides this long is an offcut.
   *
   * @param given the strips with items that it must cut first; with none, it cuts wherever it can
   */
  Saw(Sheet sheet, List<Whole> wholes, int axis, int stage, int leastSide, List<Rect> given) {
    this.sheet = sheet;
    this.leastSide = leastSide;
    Piece all = new Piece(sheet.outline(), wholes, axis, stage, false);
    Deque<Piece> pending = new ArrayDeque<>(given.isEmpty() ? List.of(all) : cutInto(all, given));
    while (!pending.isEmpty() && !stuck) {
      List<Piece> parts = cut(pending.pop());
      for (int i = parts.size() - 1; i >= 0; i--) {
        pending.push(parts.get(i));
      }
    }
  }

  /** In the order to make them. */
  public List<Stroke> strokes() {
    return strokes;
  }

  /** The pieces of waste that are large enough, and have no defect. */
  public List<Rect> offcuts() {
    return offcuts;
  }

  /** Whether it met a piece that no cut goes through. */
  boolean stuck() {
    return stuck;
  }

  /** The last stage that cuts a piece with two items or more. */
  int stages() {
    return stages;
  }

  /** Of all the strokes. */
  double length() {
    return length;
  }

  private List<Piece> cut(Piece piece) {
    List<Whole> wholes = piece.wholes();
    if (wholes.isEmpty()) {
      return salvage(piece);
    }
    if (wholes.get(0).rect().equals(piece.outline())) {
      if (!wholes.get(0).item()) {
        offcuts.add(piece.outline());
      }
      return List.of();
    }
    List<Piece> strips = strips(piece);
    if (strips.size() == 1) {
      // A piece of waste may still be divided the other way, as a part of the stage before.
      stuck = !piece.salvaged();
      return List.of(
          new Piece(piece.outline(), wholes, 1 - piece.axis(), piece.stage() - 1, false));
    }
    return sawn(piece, strips);
  }

  private List<Piece> cutInto(Piece bin, List<Rect> given) {
    int axis = bin.axis();
    SortedSet<Integer> ends = new TreeSet<>(List.of(bin.outline().high(axis)));
    given.forEach(strip -> Collections.addAll(ends, strip.low(axis), strip.high(axis)));
    List<Piece> strips = new ArrayList<>();
    int start = 0;
    for (int end : ends.tailSet(1)) {
      Rect strip = bin.outline().slice(axis, start, end);
      List<Whole> within =
          bin.wholes().stream().filter(whole -> strip.overlaps(whole.rect())).toList();
      stuck |= within.stream().anyMatch(whole -> !strip.hull(whole.rect()).equals(strip));
      strips.add(new Piece(strip, within, 1 - axis, 2, !given.contains(strip)));
      start = end;
    }
    return strips.size() == 1 ? strips : sawn(bin, strips);
  }

  /** Notes the cuts between the strips of a piece. */
  private List<Piece> sawn(Piece piece, List<Piece> strips) {
    List<Whole> wholes = piece.wholes();
    for (Piece strip : strips.subList(0, strips.size() - 1)) {
      strokes.add(new Stroke(piece.stage(), piece.axis(), strip.outline()));
      length += strip.outline().length(1 - piece.axis());
    }
    int items = 0;
    for (int i = 0; i < wholes.size() && items < 2; i++) {
      items += wholes.get(i).item() ? 1 : 0;
    }
    if (items > 1) {
      stages = Math.max(stages, piece.stage());
    }
    return strips;
  }

  /** Keeps a piece of waste, or goes on to cut its largest clean part free. */
  private List<Piece> salvage(Piece waste) {
    Rect outline = waste.outline();
    if (!outline.atLeast(leastSide)) {
      return List.of();
    }
    FreeSpace clean = new FreeSpace(leastSide, leastSide);
    clean.reset(outline, outline.overlapping(sheet.defects()));
    return clean.count() == 0
        ? List.of()
        : List.of(
            new Piece(
                outline,
                List.of(new Whole(clean.rect(clean.largest()), false)),
                waste.axis(),
                waste.stage(),
                true));
  }

  private static List<Piece> strips(Piece piece) {
    int axis = piece.axis();
    List<Whole> wholes = new ArrayList<>(piece.wholes());
    wholes.sort(ALONG.get(axis));
    List<Piece> strips = new ArrayList<>();
    int at = piece.outline().low(axis);
    int next = 0;
    while (at < piece.outline().high(axis)) {
      int first = next;
      int reach =
          next < wholes.size() ? wholes.get(next).rect().low(axis) : piece.outline().high(axis);
      if (reach == at) {
        do {
          reach = Math.max(reach, wholes.get(next++).rect().high(axis));
        } while (next < wholes.size() && wholes.get(next).rect().low(axis) < reach);
      }
      strips.add(
          new Piece(
              piece.outline().slice(axis, at, reach),
              wholes.subList(first, next),
              1 - axis,
              piece.stage() + 1,
              false));
      at = reach;
    }
    return strips;
  }
}
