package io.binfleet.formats.result;

import io.binfleet.packing.Layout;
import io.binfleet.packing.Placement;
import java.util.ArrayList;
import java.util.List;

/** Gives the pieces of a layout the ids of equal parts. */
public final class Renaming {
  private Renaming() {}

  /** The layout for so many bins, with an id for each of its pieces in their order. */
  public static Layout of(Layout layout, int count, List<String> ids) {
    List<Placement> items = new ArrayList<>();
    for (Placement old : layout.items()) {
      items.add(
          new Placement(
              ids.get(items.size()), old.x(), old.y(), old.width(), old.height(), old.rotated()));
    }
    return new Layout(
        layout.type(),
        count,
        layout.width(),
        layout.height(),
        items,
        layout.cuts(),
        layout.offcuts());
  }
}
