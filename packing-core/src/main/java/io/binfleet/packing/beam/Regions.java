package io.binfleet.packing.beam;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import io.binfleet.packing.recursion.Ruler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a sheet with defects into clean rectangles that promise the most between them.
 *
 * <p>A rectangle with defects is first valued by cuts along their edges alone. With more effort, it
 * ranks every cut by those values, and looks closer at the best ones: with its whole effort at the
 * first, and with less at each further one. What it finds is kept for the next time.
 */
final class Regions {
  /** The rectangles between the defects' edges grow with the fourth power of their number. */
  static final int MOST_DEFECTS = 6;

  private static final int MOST_REMEMBERED = 400_000;
  private static final int OPERATIONS_A_LOOK = 250;
  private static final int OPERATIONS_A_POSITION = 60;

  private final Sheet sheet;
  private final Guide guide;
  private final Rect[] defects;
  private final boolean staged;
  private final Map<Region, Region> known = new HashMap<>();
  private BooleanSupplier stop = () -> false;
  private long work;

  /** A rectangle with the stages that are left for it, and its best cut so far. */
  private static final class Region {
    final Rect rect;
    final int axis;
    final int stages;
    double worth;
    int effort;

    /** No cut can give more. */
    double most;

    boolean clean;
    @Nullable Cut cut;

    Region(Rect rect, int axis, int stages) {
      this.rect = rect;
      this.axis = axis;
      this.stages = stages;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Region that
          && rect.left() == that.rect.left()
          && rect.right() == that.rect.right()
          && rect.bottom() == that.rect.bottom()
          && rect.top() == that.rect.top()
          && axis == that.axis
          && stages == that.stages;
    }

    @Override
    public int hashCode() {
      long corners =
          ((rect.left() * 8191L + rect.bottom()) * 8191 + rect.right()) * 8191 + rect.top();
      return (int) Rng.mix(corners * 31 + 2L * stages + axis);
    }
  }

  private record Cut(Region below, Region above) {
    double most() {
      return below.most + above.most;
    }
  }

  Regions(Problem problem, Sheet sheet, Guide guide) {
    this.sheet = sheet;
    this.guide = guide;
    defects = sheet.defects().toArray(Rect[]::new);
    staged = problem.staging().limited();
  }

  /** About the arithmetic operations so far. */
  long work() {
    return work;
  }

  /**
   * The clean rectangles, for each way of the first cut. The work about doubles with each step of
   * effort.
   */
  List<Space> starts(int effort, BooleanSupplier stopRule) {
    stop = () -> known.size() > MOST_REMEMBERED || stopRule.getAsBoolean();
    List<Space> starts = new ArrayList<>();
    for (Space whole : guide.starts(sheet.outline())) {
      Region region = region(whole.rect(), staged ? whole.axis() : Bin.X, whole.stages());
      improve(region, effort);
      List<Region> clean = new ArrayList<>();
      collect(region, clean);
      // The smallest lies on top, and so has the first pick of scarce pieces.
      clean.sort(Comparator.comparingLong(part -> -part.rect.area()));
      Space spaces = null;
      for (Region part : clean) {
        spaces = guide.push(part.rect, part.axis, part.stages, spaces);
      }
      if (spaces != null) {
        starts.add(spaces);
      }
    }
    return starts;
  }

  private static void collect(Region region, List<Region> clean) {
    Cut cut = region.cut;
    if (cut != null) {
      collect(cut.below, clean);
      collect(cut.above, clean);
    } else if (region.clean && region.worth > 0) {
      clean.add(region);
    }
  }

  /** Less the margins that no piece needs, so that rectangles which hold the same are one. */
  private Rect tight(Rect rect, int axis) {
    Ruler ruler = guide.ruler(axis);
    int low = rect.low(axis);
    int high = rect.high(axis);
    int end = low + ruler.length(ruler.pointWithin(high - low));
    for (Rect defect : defects) {
      int origin = defect.high(axis);
      if (origin > low && origin < high && defect.overlaps(rect)) {
        int row = ruler.length(ruler.pointWithin(high - origin));
        end = row > 0 ? Math.max(end, origin + row) : end;
      }
    }
    int start = end - ruler.length(ruler.pointWithin(end - low));
    for (Rect defect : defects) {
      int origin = defect.low(axis);
      if (origin > low && origin < end && defect.overlaps(rect)) {
        int row = ruler.length(ruler.pointWithin(origin - low));
        start = row > 0 ? Math.min(start, origin - row) : start;
      }
    }
    return rect.slice(axis, start, end);
  }

  private Region region(Rect loose, int axis, int stages) {
    work += OPERATIONS_A_LOOK;
    Rect rect = isClean(loose) ? loose : tight(tight(loose, Bin.X), Bin.Y);
    Region region = new Region(rect, axis, stages);
    region.most = guide.hope(axis, stages, rect.length(axis), rect.length(1 - axis));
    region.clean = isClean(rect);
    if (region.clean || region.most == 0) {
      region.worth = region.most;
      return region;
    }
    Region earlier = known.putIfAbsent(region, region);
    if (earlier != null) {
      return earlier;
    }
    for (Rect defect : defects) {
      for (int divided = Bin.X; divided <= Bin.Y && defect.overlaps(rect); divided++) {
        cut(region, divided, snug(region, divided, defect.low(divided), true));
        cut(region, divided, snug(region, divided, defect.high(divided), false));
      }
    }
    return region;
  }

  private boolean isClean(Rect rect) {
    for (Rect defect : defects) {
      if (defect.overlaps(rect)) {
        return false;
      }
    }
    return true;
  }

  /** Keeps a cut if its two sides are worth the most so far, and says what they are worth. */
  private double weigh(Region region, Cut cut) {
    double worth = cut.below.worth + cut.above.worth;
    if (worth > region.worth) {
      region.worth = worth;
      region.cut = cut;
    }
    return worth;
  }

  /** Null if it is on the region's edge, or cannot beat the best cut. */
  private @Nullable Cut cut(Region region, int axis, int at) {
    Rect rect = region.rect;
    int stages = stagesAfter(region, axis);
    int across = rect.length(1 - axis);
    if (at <= rect.low(axis)
        || at >= rect.high(axis)
        || guide.hope(axis, stages, at - rect.low(axis), across)
                + guide.hope(axis, stages, rect.high(axis) - at, across)
            <= region.worth) {
      return null;
    }
    int first = staged ? axis : Bin.X;
    Cut cut =
        new Cut(
            region(rect.slice(axis, rect.low(axis), at), first, stages),
            region(rect.slice(axis, at, rect.high(axis)), first, stages));
    weigh(region, cut);
    return cut;
  }

  private void improve(Region region, int effort) {
    if (region.effort >= effort || region.worth >= region.most) {
      return;
    }
    List<Cut> cuts = new ArrayList<>();
    for (int axis = Bin.X; axis <= Bin.Y; axis++) {
      for (int at : positions(region, axis)) {
        Cut cut = cut(region, axis, at);
        if (cut != null) {
          cuts.add(cut);
        }
      }
      if (stop.getAsBoolean()) {
        return;
      }
    }
    int tried = 0;
    double most = 0;
    for (int at :
        Sorting.ascending(cuts.size(), i -> Sorting.falling(weigh(region, cuts.get(i))))) {
      Cut cut = cuts.get(at);
      if (cut.most() > region.worth) {
        int own = effort - (Integer.SIZE - Integer.numberOfLeadingZeros(tried++));
        // The smaller side is settled sooner, and may rule the cut out.
        boolean belowFirst = cut.below.most < cut.above.most;
        improve(belowFirst ? cut.below : cut.above, own);
        improve(belowFirst ? cut.above : cut.below, cut.most() > region.worth ? own : 0);
        weigh(region, cut);
        most = Math.max(most, cut.most());
      }
    }
    region.most = Math.min(region.most, Math.max(most, region.worth));
    region.effort = stop.getAsBoolean() ? region.effort : effort;
  }

  /** Where a row of pieces ends that starts at the edge or at a defect. */
  private int[] positions(Region region, int axis) {
    Rect rect = region.rect;
    Ruler ruler = guide.ruler(axis);
    Ints origins = new Ints();
    origins.add(rect.low(axis));
    for (Rect defect : defects) {
      if (defect.overlaps(rect)) {
        origins.add(defect.high(axis));
      }
    }
    Ints found = new Ints();
    for (int origin : origins.toArray()) {
      for (int point = 0;
          point < ruler.size() && ruler.length(point) < rect.high(axis) - origin;
          point++) {
        found.add(
            snug(region, axis, snug(region, axis, origin + ruler.length(point), true), false));
      }
    }
    int[] all = found.toArray();
    work += (long) OPERATIONS_A_POSITION * all.length;
    Arrays.sort(all);
    found.clear();
    for (int at = 0; at < all.length; at++) {
      if (at == 0 || all[at] != all[at - 1]) {
        found.add(all[at]);
      }
    }
    return found.toArray();
  }

  /** A cut beside a defect, moved so that a clean side gets no more than it can use. */
  private int snug(Region region, int axis, int cut, boolean fromBelow) {
    Rect rect = region.rect;
    if (cut <= rect.low(axis) || cut >= rect.high(axis)) {
      return cut;
    }
    Rect side =
        fromBelow ? rect.slice(axis, rect.low(axis), cut) : rect.slice(axis, cut, rect.high(axis));
    if (!isClean(side)) {
      return cut;
    }
    int used =
        guide.used(axis, stagesAfter(region, axis), side.length(axis), side.length(1 - axis));
    return fromBelow ? rect.low(axis) + used : rect.high(axis) - used;
  }

  private int stagesAfter(Region whole, int axis) {
    return staged && axis != whole.axis ? whole.stages - 1 : whole.stages;
  }
}
