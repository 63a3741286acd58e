package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Cuts some boxes out of a piece in the fewest stages that begin along one axis. Each stage makes
 * every cut that it can, which never costs a later one. It follows no rule for strips.
 */
final class Dissection {
  private final BigDecimal kerf;
  private final List<Cut> cuts = new ArrayList<>();
  private int stages;
  private List<Box> partedLast = List.of();

  /**
   * What is on the saw.
   *
   * @param stage of the cut that made it
   * @param vertical whether that cut was
   */
  record Piece(Box box, int stage, boolean vertical) {}

  /** Some boxes, and the edges between which they are cut out. */
  record Slice(List<Box> boxes, BigDecimal low, BigDecimal high) {}

  private record Step(Piece piece, List<Box> boxes, boolean vertical) {}

  Dissection(BigDecimal kerf) {
    this.kerf = kerf;
  }

  List<Cut> cuts() {
    return cuts;
  }

  /** The last that cuts a piece with two boxes or more. */
  int stages() {
    return stages;
  }

  /** The boxes on such a piece. */
  List<Box> partedLast() {
    return partedLast;
  }

  /** The narrowest slices that cuts across an axis can make of some boxes, in order. */
  static List<Slice> slices(List<Box> boxes, boolean alongX, BigDecimal kerf) {
    return Box.strips(boxes, box -> box.low(alongX), box -> box.high(alongX).add(kerf)).stream()
        .map(
            group ->
                new Slice(
                    group,
                    group.get(0).low(alongX),
                    group.stream()
                        .map(box -> box.high(alongX))
                        .reduce(BigDecimal::max)
                        .orElseThrow()))
        .toList();
  }

  /** Cuts the margins off a bin, in no stage. */
  void trim(Box bin, Box usable) {
    Box left = bin;
    for (boolean vertical : new boolean[] {false, true}) {
      cutOut(left, vertical, new Slice(List.of(), usable.low(vertical), usable.high(vertical)), 0);
      left = left.between(vertical, usable.low(vertical), usable.high(vertical));
    }
  }

  /**
   * Cuts a piece into these slices, and then frees every box. Edge-to-edge cuts must be able to.
   */
  void free(Piece piece, boolean vertical, List<Slice> slices) {
    Deque<Step> pending = new ArrayDeque<>();
    slice(piece, vertical, slices, pending);
    while (!pending.isEmpty()) {
      Step step = pending.pop();
      if (step.boxes().size() > 1 || !step.boxes().get(0).holds(step.piece().box())) {
        slice(step.piece(), step.vertical(), slices(step.boxes(), step.vertical(), kerf), pending);
      }
    }
  }

  private void slice(Piece piece, boolean vertical, List<Slice> slices, Deque<Step> pending) {
    int stage = piece.stage() + (vertical == piece.vertical() ? 0 : 1);
    int before = cuts.size();
    Box rest = piece.box();
    for (Slice slice : slices) {
      cutOut(rest, vertical, slice, stage);
      rest = rest.between(vertical, slice.high().add(kerf), rest.high(vertical));
    }
    boolean cut = cuts.size() > before;
    if (cut && stage > stages && (slices.size() > 1 || slices.get(0).boxes().size() > 1)) {
      stages = stage;
      partedLast = slices.stream().flatMap(slice -> slice.boxes().stream()).toList();
    }
    for (int at = slices.size() - 1; at >= 0; at--) {
      Slice slice = slices.get(at);
      Piece part =
          cut
              ? new Piece(piece.box().between(vertical, slice.low(), slice.high()), stage, vertical)
              : piece;
      pending.push(new Step(part, slice.boxes(), !vertical));
    }
  }

  private void cutOut(Box piece, boolean vertical, Slice slice, int stage) {
    if (slice.low().compareTo(piece.low(vertical)) > 0) {
      cut(piece, vertical, slice.low().subtract(kerf), piece.low(vertical), stage);
    }
    if (slice.high().compareTo(piece.high(vertical)) < 0) {
      cut(piece, vertical, slice.high(), slice.low(), stage);
    }
  }

  private void cut(Box piece, boolean vertical, BigDecimal at, BigDecimal fence, int stage) {
    Box line = piece.between(vertical, at, at);
    cuts.add(
        new Cut(stage, line.left(), line.bottom(), line.right(), line.top(), at.subtract(fence)));
  }
}
