package io.binfleet.formats.reading;

import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Defect;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A defect as people write it: its size and then its lower left corner, {@code 20x30 at 200x150}.
 */
public record DefectOption(Length x, Length y, Length width, Length height) {
  private static final Pattern AT = Pattern.compile("(?i)@| at ");

  /**
   * Reads some, with + or ; between them. Throws {@link IllegalArgumentException} with a message
   * that starts with the value.
   */
  public static List<DefectOption> parse(String text, Function<String, Length> lengths) {
    return TrimOption.JOINT
        .splitAsStream(text)
        .filter(entry -> !entry.isBlank())
        .map(entry -> parseOne(entry.strip(), lengths))
        .toList();
  }

  private static DefectOption parseOne(String text, Function<String, Length> lengths) {
    List<String[]> pairs =
        AT.splitAsStream(text).map(pair -> BinOption.TIMES.split(pair, -1)).toList();
    if (pairs.size() != 2 || pairs.stream().anyMatch(pair -> pair.length != 2)) {
      throw Numbers.refuse(
          text,
          "is not a defect; write its size and its lower left corner, as in 20x30 at 200x150");
    }
    Function<Integer, Length> number = i -> lengths.apply(pairs.get(i / 2)[i % 2].strip());
    return new DefectOption(number.apply(2), number.apply(3), number.apply(0), number.apply(1));
  }

  /** Bare numbers are in the unit of the bin. Where the unit changes, it is rounded outwards. */
  Defect in(@Nullable Unit unit, BinOption bin) {
    Unit own = bin.width().unit();
    BigDecimal left = x.assuming(own).in(unit, RoundingMode.DOWN);
    BigDecimal bottom = y.assuming(own).in(unit, RoundingMode.DOWN);
    return new Defect(
        left,
        bottom,
        Decimals.plain(end(x.assuming(own), width.assuming(own), bin.width(), unit).subtract(left)),
        Decimals.plain(
            end(y.assuming(own), height.assuming(own), bin.height(), unit).subtract(bottom)));
  }

  /** Rounding must not push a defect over the edge of its bin. */
  private static BigDecimal end(Length start, Length size, Length side, @Nullable Unit unit) {
    BigDecimal end = start.in(unit, RoundingMode.UP).add(size.in(unit, RoundingMode.UP));
    BigDecimal edge = side.in(unit, RoundingMode.DOWN);
    BigDecimal least = start.in(unit, RoundingMode.DOWN).add(size.in(unit, RoundingMode.DOWN));
    return least.compareTo(edge) <= 0 ? end.min(edge) : end;
  }
}
