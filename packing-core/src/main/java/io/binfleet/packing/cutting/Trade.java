package io.binfleet.packing.cutting;

import io.binfleet.packing.problem.Sheet;
import java.util.Arrays;

/** What easy sawing is worth in offcuts. Every figure is a share of the bin's area. */
public final class Trade {
  /** A stage that no layout of the plan needs so far. */
  public static final double FURTHER_STAGE = 0.05;

  /** Pieces at the start of the bin's long side, against pieces that reach its end. */
  public static final double NEARNESS = 0.02;

  /** Each stage of a layout. */
  private static final double STAGE = 0.005;

  /** Cuts as long as the bin's two sides together. It is small, so that it only breaks ties. */
  private static final double CUTS = 0.0002;

  private Trade() {}

  /**
   * Of one layout. The largest offcut counts in full, and each further one half as much as the one
   * before, so that a whole strip is worth more than its parts.
   */
  public static double worth(Sheet sheet, long[] offcutAreas, int stages, double cutLength) {
    double area = 0;
    for (long offcut : Arrays.stream(offcutAreas).sorted().toArray()) {
      area = area / 2 + offcut;
    }
    return area / sheet.area()
        - STAGE * stages
        - CUTS * cutLength / ((double) sheet.width() + sheet.height());
  }
}
