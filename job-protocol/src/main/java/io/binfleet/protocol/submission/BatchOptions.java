package io.binfleet.protocol.submission;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Overrides;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.Balance;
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
    List<Integer> populations,
    List<Integer> generations,
    Tuning tuning,
    Overrides overrides,
    boolean fromArea) {
  static final String ALL = "all";
  private static final int MOST_THREADS = 1024;
  private static final int MOST_INDIVIDUALS = 100_000;
  private static final int MOST_GENERATIONS = 100_000_000;
  private static final List<String> ALGORITHMS =
      Stream.concat(Arrays.stream(Algorithm.values()).map(Algorithm::id), Stream.of(ALL)).toList();

  /** Reads every option, and refuses unknown ones. */
  public static BatchOptions parse(OptionValues values, Limits limits) {
    BatchOptions options =
        new BatchOptions(
            values.list("algorithm", OptionValues.word(ALGORITHMS), List.of(Algorithm.LNS.id())),
            values.list(
                "seed", text -> Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE), List.of(0L)),
            values.list(
                "population", text -> (int) Numbers.whole(text, 2, MOST_INDIVIDUALS), List.of(60)),
            values.list(
                "generations", text -> (int) Numbers.whole(text, 0, MOST_GENERATIONS), List.of(40)),
            new Tuning(
                values.one("timeLimit", text -> OptionValues.millis(text, limits)),
                values.one("iterations", text -> Numbers.whole(text, 1, Long.MAX_VALUE / 2)),
                values.one("threads", text -> (int) Numbers.whole(text, 1, MOST_THREADS)),
                values.one(
                    "balance",
                    OptionValues.word(List.of("cg", "centroid"))
                        .andThen(word -> Balance.valueOf(word.toUpperCase(Locale.ROOT)))),
                values.list(
                    "genes",
                    OptionValues.word(List.of(Algorithm.TP.id(), Algorithm.FC.id())),
                    List.of())),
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
