package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Follows a layout's cuts as a saw would, and looks at the pieces that are left. */
final class CutChecker {
  private final BigDecimal kerf;

  /** The pieces by what a cut through them must span, and then by where they start. */
  private final Map<Span, TreeMap<BigDecimal, Piece>> pieces = new HashMap<>();

  private final boolean followed;
  private boolean labelled = true;
  private int stages;

  private record Span(boolean vertical, BigDecimal from, BigDecimal to) {
    Span {
      from = from.stripTrailingZeros();
      to = to.stripTrailingZeros();
    }
  }

  /** What a cut of a stage and a way took from a larger piece. */
  private static final class Piece {
    final Box box;
    final @Nullable Piece whole;
    final int stage;
    final FirstCut way;
    int items;

    /** Of the cut through it; 0 for a trim. */
    int cutIn;

    Piece(Box box, @Nullable Piece whole, int stage, FirstCut way) {
      this.box = box;
      this.whole = whole;
      this.stage = stage;
      this.way = way;
    }
  }

  CutChecker(Instance instance, Layout layout) {
    kerf = instance.kerf();
    Box bin = Box.of(BigDecimal.ZERO, BigDecimal.ZERO, layout.width(), layout.height());
    put(new Piece(bin, null, instance.firstCut() == FirstCut.ANY ? 0 : 1, instance.firstCut()));
    followed = layout.cuts().stream().allMatch(this::make);
    for (Placement item : layout.items()) {
      Piece piece = find(Box.of(item));
      for (; piece != null && piece.items < 2; piece = piece.whole) {
        if (++piece.items == 2) {
          stages = Math.max(stages, piece.cutIn);
        }
      }
    }
  }

  /** Whether every cut goes through a whole piece. */
  boolean followed() {
    return followed;
  }

  /** Whether the box ends as a piece of its own. */
  boolean frees(Box box) {
    return find(box) != null;
  }

  /** How wide the strip of stage 1 is that a box came from; empty unless the box is freed. */
  Optional<BigDecimal> stripOf(Box box) {
    Piece piece = find(box);
    while (piece != null && piece.stage > 1) {
      piece = piece.whole;
    }
    return Optional.ofNullable(piece)
        .map(
            strip ->
                strip.way == FirstCut.VERTICAL
                    ? strip.box.right().subtract(strip.box.left())
                    : strip.box.top().subtract(strip.box.bottom()));
  }

  /** The last stage that cuts a piece with two items or more. */
  int stages() {
    return stages;
  }

  /** Whether each cut names the stage that it is in. */
  boolean labelled() {
    return labelled;
  }

  private boolean make(Cut cut) {
    boolean vertical = cut.x1().compareTo(cut.x2()) == 0;
    BigDecimal line = vertical ? cut.x1() : cut.y1();
    BigDecimal beyond = line.add(kerf);
    Map.Entry<BigDecimal, Piece> entry =
        (vertical ? row(true, cut.y1(), cut.y2()) : row(false, cut.x1(), cut.x2()))
            .lowerEntry(beyond);
    if (entry == null) {
      return false;
    }
    Piece piece = entry.getValue();
    Box box = piece.box;
    if (line.compareTo(vertical ? box.right() : box.top()) >= 0) {
      return false;
    }
    row(true, box.bottom(), box.top()).remove(box.left());
    row(false, box.left(), box.right()).remove(box.bottom());
    FirstCut way =
        cut.stage() == 0 ? piece.way : vertical ? FirstCut.VERTICAL : FirstCut.HORIZONTAL;
    int stage = piece.stage + (way == piece.way ? 0 : 1);
    piece.cutIn = cut.stage() == 0 ? 0 : stage;
    labelled &= cut.stage() == piece.cutIn;
    Box low =
        vertical
            ? new Box(box.left(), box.bottom(), line, box.top())
            : new Box(box.left(), box.bottom(), box.right(), line);
    Box high =
        vertical
            ? new Box(beyond, box.bottom(), box.right(), box.top())
            : new Box(box.left(), beyond, box.right(), box.top());
    put(new Piece(low, piece, stage, way));
    put(new Piece(high, piece, stage, way));
    return true;
  }

  /** What is narrower than the kerf has become dust. */
  private void put(Piece piece) {
    Box box = piece.box;
    if (box.left().compareTo(box.right()) < 0 && box.bottom().compareTo(box.top()) < 0) {
      row(true, box.bottom(), box.top()).put(box.left(), piece);
      row(false, box.left(), box.right()).put(box.bottom(), piece);
    }
  }

  private @Nullable Piece find(Box box) {
    Piece piece = row(true, box.bottom(), box.top()).get(box.left());
    return piece != null && piece.box.right().compareTo(box.right()) == 0 ? piece : null;
  }

  private NavigableMap<BigDecimal, Piece> row(boolean vertical, BigDecimal from, BigDecimal to) {
    return pieces.computeIfAbsent(new Span(vertical, from, to), span -> new TreeMap<>());
  }
}
