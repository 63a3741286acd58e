package io.binfleet.formats.generate;

import java.util.Random;

/** The ten classes of Berkey and Wang, and Martello and Vigo, as {@code .2bp} text. */
public final class ClassicGenerator {
  /** How many classes there are. */
  public static final int CLASSES = 10;

  private static final int[] BIN_SIDE = {10, 30, 40, 100, 100, 300, 100, 100, 100, 100};
  private static final int[] LONGEST_SIDE = {10, 10, 35, 35, 100, 100};

  /** Martello and Vigo's four types: least and most width, then least and most height. */
  private static final int[][] TYPES = {
    {67, 100, 1, 50}, {1, 50, 67, 100}, {50, 100, 50, 100}, {1, 50, 1, 50}
  };

  private final int problemClass;
  private final int items;
  private final Random random;
  private int made;

  /** A seed gives the same instances on every JDK, as {@link Random} is specified exactly. */
  public ClassicGenerator(int problemClass, int items, long seed) {
    this.problemClass = problemClass;
    this.items = items;
    random = new Random((seed * 1_000_003 + problemClass * 100_003L + items) * 0x9E3779B97F4A7C15L);
  }

  /** The next instance. */
  public String next() {
    made++;
    int side = BIN_SIDE[problemClass - 1];
    StringBuilder text = new StringBuilder();
    text.append(cell(problemClass)).append("        PROBLEM CLASS\n");
    text.append(cell(items)).append("        N. OF ITEMS\n");
    text.append(cell(made)).append(cell(made)).append("   RELATIVE AND ABSOLUTE N. OF INSTANCE\n");
    text.append(cell(side)).append(cell(side)).append("   HBIN,WBIN\n");
    for (int i = 0; i < items; i++) {
      int[] range = range();
      int width = range[0] + random.nextInt(range[1] - range[0] + 1);
      int height = range[2] + random.nextInt(range[3] - range[2] + 1);
      text.append(cell(height))
          .append(cell(width))
          .append(i == 0 ? "   H(I),W(I),I=1,...,N\n" : "\n");
    }
    return text.append('\n').toString();
  }

  private int[] range() {
    if (problemClass <= LONGEST_SIDE.length) {
      int longest = LONGEST_SIDE[problemClass - 1];
      return new int[] {1, longest, 1, longest};
    }
    // Seven times in ten the class's own type, and once each of the other three.
    int own = problemClass - LONGEST_SIDE.length - 1;
    int draw = random.nextInt(10);
    return TYPES[draw < TYPES.length ? draw : own];
  }

  private static String cell(int number) {
    String digits = String.valueOf(number);
    return " ".repeat(Math.max(1, 5 - digits.length())) + digits;
  }
}
