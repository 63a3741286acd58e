package io.binfleet.protocol.submission;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Overrides;
import io.binfleet.formats.input.Spelling;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.BinType;
import io.binfleet.protocol.Tuning;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The options of a batch, checked.
 *
 * @param algorithms ids, and perhaps {@link #ALL}
 * @param fromArea whether extra bins are counted from the area bound
 */
public record BatchOptions(
    List<String> algorithms,
    List<Long> seeds,
    Tuning tuning,
    Overrides overrides,
    boolean fromArea) {
  static final String ALL = "all";
  private static final int MOST_THREADS = 1024;

  /** Reads every option, and refuses unknown ones. */
  public static BatchOptions parse(OptionValues values, Limits limits) {
    BatchOptions options =
        new BatchOptions(
            values.list("algorithm", BatchOptions::algorithm, Algorithm.LNS.id()),
            values.list("seed", text -> Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE), 0L),
            new Tuning(
                values.one("timeLimit", text -> OptionValues.millis(text, limits)),
                values.one("iterations", text -> Numbers.whole(text, 1, Long.MAX_VALUE / 2)),
                values.one("threads", text -> (int) Numbers.whole(text, 1, MOST_THREADS))),
            new Overrides(
                values.flag("rotate"),
                values.one("kerf", text -> Numbers.notNegative(text, limits)),
                values.one("trim", text -> Numbers.notNegative(text, limits)),
                values.flag("guillotine"),
                values.each("bin", text -> bin(text, limits))),
            values.one("reference", BatchOptions::area) != null);
    values.refuseOthers();
    return options;
  }

  private static String algorithm(String text) {
    String id = text.toLowerCase(Locale.ROOT);
    if (!id.equals(ALL) && Algorithm.byId(id).isEmpty()) {
      List<String> known =
          Stream.concat(Arrays.stream(Algorithm.values()).map(Algorithm::id), Stream.of(ALL))
              .toList();
      throw Numbers.refuse(text, "is unknown; " + Spelling.advice(id, known));
    }
    return id;
  }

  private static String area(String text) {
    if (!text.equals("area")) {
      throw Numbers.refuse(
          text, "is not allowed; write area, or send a file as the part named reference");
    }
    return text;
  }

  private static BinType bin(String text, Limits limits) {
    String[] sides = text.split("[xX]", -1);
    if (sides.length != 2) {
      throw Numbers.refuse(text, "is not a size; write width x height, such as 2440x1220");
    }
    BigDecimal width = Numbers.positive(sides[0], limits);
    BigDecimal height = Numbers.positive(sides[1], limits);
    return new BinType(text, width, height, width.multiply(height), null, null);
  }
}
