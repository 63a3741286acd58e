package io.binfleet.protocol.submission;

import io.binfleet.formats.cutlist.Role;
import io.binfleet.formats.input.BinOption;
import io.binfleet.formats.input.DecimalMark;
import io.binfleet.formats.input.Hints;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Length;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Overrides;
import io.binfleet.formats.input.Unit;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.Balance;
import io.binfleet.protocol.Tuning;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  private static final int MOST_ISLANDS = 256;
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
                Objects.requireNonNullElse(
                    values.one("islands", text -> (int) Numbers.whole(text, 1, MOST_ISLANDS)), 1),
                values.one("balance", OptionValues.constant(Balance.class)),
                values.list(
                    "genes",
                    OptionValues.word(List.of(Algorithm.TP.id(), Algorithm.FC.id())),
                    List.of()),
                Objects.equals(values.flag("gatherOffcuts"), true),
                values.one("minOffcut", text -> Numbers.positive(text, limits))),
            overrides(values, limits),
            values.one("reference", BatchOptions::area) != null);
    values.refuseOthers();
    if (options.tuning().gatherOffcuts() && options.tuning().balance() != null) {
      throw new InputException(
          "balancing spreads the waste and gathering offcuts joins it; ask for one of the two");
    }
    return options;
  }

  private static String area(String text) {
    if (!text.equals("area")) {
      throw Numbers.refuse(
          text, "is not allowed; write area, or send a file as the part named reference");
    }
    return text;
  }

  private static Overrides overrides(OptionValues values, Limits limits) {
    Map<String, String> columns = new TreeMap<>();
    values
        .list("columns", BatchOptions::column, List.of())
        .forEach(entry -> columns.put(entry.getKey(), entry.getValue()));
    Hints hints =
        new Hints(
            columns,
            values.one("decimal", OptionValues.constant(DecimalMark.class)),
            values.one("unit", OptionValues.constant(Unit.class)),
            values.one("encoding", BatchOptions::charset));
    // Lengths in options are typed, not exported, so a point in them is a decimal point.
    Function<String, @Nullable DecimalMark> mark =
        text -> text.contains(",") ? hints.mark() : DecimalMark.POINT;
    return new Overrides(
        values.flag("rotate"),
        values.one("kerf", text -> Length.parse(text, mark.apply(text), limits)),
        values.one("trim", text -> Length.parse(text, mark.apply(text), limits)),
        values.flag("guillotine"),
        values.each("bin", text -> BinOption.parse(text, mark.apply(text), limits)),
        hints);
  }

  private static Map.Entry<String, String> column(String text) {
    String[] pair = text.split("=", 2);
    if (pair.length < 2) {
      throw Numbers.refuse(text, "is not allowed; write role=header, such as length=Cut A");
    }
    return Map.entry(
        OptionValues.constant(Role.class).apply(pair[0].strip()).id(), pair[1].strip());
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Numbers.refuse(name, "is unknown; write one such as windows-1254 or shift_jis");
    }
  }
}
