package io.binfleet.packing.geometry;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Staging;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the strips that stage 1 cuts, within the limits on their width. A <em>band</em> is some
 * boxes that no cut of that stage parts. A strip is a band, or a few neighbours, and a narrow one
 * is widened by waste.
 */
public final class Strips {
  /** The bands of one strip. More would seldom save a layout, and slow every test. */
  private static final int MOST_JOINED = 8;

  private final Staging staging;
  private final Rect outline;
  private final int axis;
  private final List<Rect> sorted;

  /** Where each band starts among the boxes, and then their number. */
  private final Ints firsts = new Ints();

  private final Ints highs = new Ints();

  /** Takes the boxes that the saw must free. */
  public Strips(Staging staging, Sheet sheet, List<Rect> boxes) {
    this.staging = staging;
    outline = sheet.outline();
    axis = staging.firstAxis();
    sorted = new ArrayList<>(boxes);
    sorted.sort(Comparator.comparingInt(box -> box.low(axis)));
    for (int at = 0; at < sorted.size(); at++) {
      Rect box = sorted.get(at);
      if (at == 0 || box.low(axis) >= highs.get(highs.size() - 1)) {
        firsts.add(at);
        highs.add(0);
      }
      highs.set(highs.size() - 1, Math.max(highs.get(highs.size() - 1), box.high(axis)));
    }
    firsts.add(sorted.size());
  }

  /** Those that hold boxes, in their order; empty if no cuts keep the limits and the stages. */
  public Optional<List<Rect>> cut() {
    return cut(1).or(() -> cut(MOST_JOINED));
  }

  /** The bands, across the whole bin. */
  List<Rect> bands() {
    return IntStream.range(0, highs.size())
        .mapToObj(band -> outline.slice(axis, low(band), highs.get(band)))
        .toList();
  }

  /** For the first so many bands, it keeps the strips that end soonest. */
  private Optional<List<Rect>> cut(int mostJoined) {
    int bands = highs.size();
    Rect[] last = new Rect[bands + 1];
    int[] before = new int[bands + 1];
    last[0] = outline.slice(axis, 0, 0);
    for (int to = 1; to <= bands; to++) {
      int high = highs.get(to - 1);
      for (int from = to - 1; from >= Math.max(0, to - mostJoined); from--) {
        if (last[from] != null) {
          int start =
              Math.min(low(from), Math.max(last[from].high(axis), high - staging.minStrip()));
          Rect strip = outline.slice(axis, start, Math.max(high, start + staging.minStrip()));
          if (strip.high(axis) <= low(to)
              && strip.length(axis) <= staging.maxStrip()
              && (last[to] == null || strip.high(axis) < last[to].high(axis))
              && canBeCutUp(strip, sorted.subList(firsts.get(from), firsts.get(to)))) {
            last[to] = strip;
            before[to] = from;
          }
        }
      }
    }
    List<Rect> strips = new ArrayList<>();
    for (int to = bands; to > 0 && last[to] != null; to = before[to]) {
      strips.add(last[to]);
    }
    Collections.reverse(strips);
    return last[bands] == null ? Optional.empty() : Optional.of(strips);
  }

  /** Until a cut has crossed a strip, a further one along it would still be of stage 1. */
  private boolean canBeCutUp(Rect strip, List<Rect> boxes) {
    if (boxes.size() == 1 && boxes.get(0).equals(strip)) {
      return true;
    }
    int across = 1 - axis;
    Rect[] inOrder = boxes.toArray(Rect[]::new);
    Arrays.sort(inOrder, Comparator.comparingInt(box -> box.low(across)));
    int reach = 0;
    boolean crossed = inOrder[0].low(across) > 0;
    for (Rect box : inOrder) {
      crossed |= reach > 0 && box.low(across) >= reach;
      reach = Math.max(reach, box.high(across));
    }
    Staging further = new Staging(staging.most(), across == Bin.X, across == Bin.Y);
    return (crossed || reach < outline.length(across))
        && Stages.of(further, inOrder) < staging.most();
  }

  /** Where a band starts; after the last one, where the bin ends. */
  private int low(int band) {
    return band == highs.size() ? outline.length(axis) : sorted.get(firsts.get(band)).low(axis);
  }
}
