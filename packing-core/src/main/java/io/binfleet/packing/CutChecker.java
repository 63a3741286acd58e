package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Follows a layout's cuts as a saw would, and looks at the pieces that are left. */
final class CutChecker {
  private final BigDecimal kerf;

  /** The pieces by what a cut through them must span, and then by where they start. */
  private final Map<Span, TreeMap<BigDecimal, Box>> pieces = new HashMap<>();

  private record Span(boolean vertical, BigDecimal from, BigDecimal to) {
    Span {
      from = from.stripTrailingZeros();
      to = to.stripTrailingZeros();
    }
  }

  private CutChecker(BigDecimal kerf) {
    this.kerf = kerf;
  }

  /**
   * Whether every cut goes through a whole piece, and each item and offcut ends as a piece of its
   * own.
   */
  static boolean yields(Layout layout, BigDecimal kerf, List<Box> wanted) {
    CutChecker table = new CutChecker(kerf);
    table.put(Box.of(BigDecimal.ZERO, BigDecimal.ZERO, layout.width(), layout.height()));
    return layout.cuts().stream().allMatch(table::make) && wanted.stream().allMatch(table::has);
  }

  private boolean make(Cut cut) {
    boolean vertical = cut.x1().compareTo(cut.x2()) == 0;
    BigDecimal line = vertical ? cut.x1() : cut.y1();
    BigDecimal beyond = line.add(kerf);
    Map.Entry<BigDecimal, Box> entry =
        (vertical ? row(true, cut.y1(), cut.y2()) : row(false, cut.x1(), cut.x2()))
            .lowerEntry(beyond);
    if (entry == null
        || line.compareTo(vertical ? entry.getValue().right() : entry.getValue().top()) >= 0) {
      return false;
    }
    Box piece = entry.getValue();
    row(true, piece.bottom(), piece.top()).remove(piece.left());
    row(false, piece.left(), piece.right()).remove(piece.bottom());
    put(
        vertical
            ? new Box(piece.left(), piece.bottom(), line, piece.top())
            : new Box(piece.left(), piece.bottom(), piece.right(), line));
    put(
        vertical
            ? new Box(beyond, piece.bottom(), piece.right(), piece.top())
            : new Box(piece.left(), beyond, piece.right(), piece.top()));
    return true;
  }

  /** What is narrower than the kerf has become dust. */
  private void put(Box piece) {
    if (piece.left().compareTo(piece.right()) < 0 && piece.bottom().compareTo(piece.top()) < 0) {
      row(true, piece.bottom(), piece.top()).put(piece.left(), piece);
      row(false, piece.left(), piece.right()).put(piece.bottom(), piece);
    }
  }

  private boolean has(Box box) {
    Box piece = row(true, box.bottom(), box.top()).get(box.left());
    return piece != null && piece.right().compareTo(box.right()) == 0;
  }

  private NavigableMap<BigDecimal, Box> row(boolean vertical, BigDecimal from, BigDecimal to) {
    return pieces.computeIfAbsent(new Span(vertical, from, to), span -> new TreeMap<>());
  }
}
