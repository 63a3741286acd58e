package io.binfleet.packing;

import io.binfleet.packing.cutting.CutPlanner;
import io.binfleet.packing.cutting.Remnants;
import io.binfleet.packing.cutting.Saw;
import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.number.Decimals;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rule;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cuts and offcuts of a load, in the user's unit. */
record SawPlan(List<Cut> cuts, List<Offcut> offcuts) {
  private static final BigDecimal A_TENTH = new BigDecimal("0.1");

  /**
   * Unless a size is given, an offcut is a tenth of the bin's shorter side each way.
   *
   * @param stagesOfPlan how many stages the plan's layouts need anyway
   * @param tries how many offcuts it tries to keep whole
   */
  static SawPlan of(
      Grid grid, Load load, @Nullable BigDecimal minOffcut, int stagesOfPlan, int tries) {
    BinType type = grid.type(load.sheet());
    BigDecimal kerf = grid.instance().kerf();
    int leastSide =
        grid.stepsCovering(
            Objects.requireNonNullElseGet(
                    minOffcut,
                    () ->
                        (type.roll() ? type.height() : type.width().min(type.height()))
                            .multiply(A_TENTH))
                .add(kerf));
    List<Cut> cuts = new ArrayList<>();
    List<Rect> waste;
    if (grid.problem().has(Rule.GUILLOTINE)) {
      Saw saw = new CutPlanner(grid.problem(), load, leastSide, stagesOfPlan).best(tries);
      cuts.addAll(trimming(grid.width(load), type.height(), grid.trim(load.sheet()), kerf));
      saw.strokes().forEach(stroke -> cuts.add(cut(grid, load.sheet(), stroke)));
      waste = saw.offcuts();
    } else {
      waste = Remnants.of(grid.problem(), load, leastSide);
    }
    return new SawPlan(
        cuts,
        waste.stream()
            .sorted(Comparator.comparingLong(rect -> -rect.area()))
            .map(rect -> real(grid, load.sheet(), rect))
            .toList());
  }

  /** Bottom, top, left, right: those sides that have a trim. */
  private static List<Cut> trimming(
      BigDecimal width, BigDecimal height, Trim trim, BigDecimal kerf) {
    BigDecimal zero = BigDecimal.ZERO;
    BigDecimal bottom = trim.bottom();
    BigDecimal top = Decimals.plain(height.subtract(trim.top()));
    List<Cut> cuts = new ArrayList<>();
    if (bottom.signum() > 0) {
      BigDecimal line = Decimals.plain(bottom.subtract(kerf));
      cuts.add(new Cut(0, zero, line, width, line, line.max(zero)));
    }
    if (trim.top().signum() > 0) {
      cuts.add(new Cut(0, zero, top, width, top, Decimals.plain(top.subtract(bottom))));
    }
    if (trim.left().signum() > 0) {
      BigDecimal line = Decimals.plain(trim.left().subtract(kerf));
      cuts.add(new Cut(0, line, bottom, line, top, line.max(zero)));
    }
    if (trim.right().signum() > 0) {
      BigDecimal line = Decimals.plain(width.subtract(trim.right()));
      cuts.add(new Cut(0, line, bottom, line, top, Decimals.plain(line.subtract(trim.left()))));
    }
    return cuts;
  }

  private static Cut cut(Grid grid, int sheet, Saw.Stroke stroke) {
    Offcut part = real(grid, sheet, stroke.part());
    BigDecimal right = Decimals.plain(part.x().add(part.width()));
    BigDecimal top = Decimals.plain(part.y().add(part.height()));
    return stroke.axis() == Bin.X
        ? new Cut(stroke.stage(), right, part.y(), right, top, part.width().max(BigDecimal.ZERO))
        : new Cut(stroke.stage(), part.x(), top, right, top, part.height().max(BigDecimal.ZERO));
  }

  /** Takes off the kerf that every size on the grid includes. */
  private static Offcut real(Grid grid, int sheet, Rect rect) {
    BigDecimal x = grid.x(sheet, rect.left());
    BigDecimal y = grid.y(sheet, rect.bottom());
    BigDecimal kerf = grid.instance().kerf();
    return new Offcut(
        x,
        y,
        Decimals.plain(grid.x(sheet, rect.right()).subtract(x).subtract(kerf)),
        Decimals.plain(grid.y(sheet, rect.top()).subtract(y).subtract(kerf)));
  }
}
