package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.Heading;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.units.DecimalMark;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the thickness in the name of an edge band, such as {@code ABS 22x0.8} or {@code Oak 2mm}.
 */
final class BandNames {
  /** A number in a code, such as U708, touches a letter. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?iu)(?:(?<![\\p{L}\\d.,/#])|(?<=[\\dm]x))(\\d{1,2}/\\d{1,3}(?="
              + " ?(?:in|\"))|\\d{1,3}(?:[.,]\\d{1,4})?)"
              + " ?(mm|\\u043C\\u043C|cm|in(?:ch)?|\")?(?:(?![\\p{L}\\d]|[.,]\\d)|(?=x ?\\d))");

  /** In millimetres. A larger number with a unit is the band's width. */
  private static final BigDecimal THICKEST = BigDecimal.TEN;

  /** One with no unit may as well be a colour or a series. */
  private static final BigDecimal THICKEST_BARE = BigDecimal.valueOf(3);

  /** A quarter of an inch. The thinnest bands in millimetres have a larger number. */
  private static final BigDecimal THICKEST_IN_INCHES = new BigDecimal("6.35");

  private BandNames() {}

  /** The least number that can be one. Makers give it in millimetres, whatever the list's unit. */
  static Optional<Length> thickness(String name) {
    List<Length> numbers =
        NUMBER
            .matcher(name.length() > Heading.LONGEST ? "" : name)
            .results()
            .flatMap(
                found ->
                    length(
                        found.group(1).replace(',', '.')
                            + Objects.requireNonNullElse(found.group(2), ""))
                        .stream())
            .filter(length -> length.value().signum() > 0)
            .filter(
                length ->
                    millimetres(length).compareTo(length.unit() == null ? THICKEST_BARE : THICKEST)
                        <= 0)
            .toList();
    return numbers.stream()
        .min(
            Comparator.comparing((Length length) -> length.unit() == null)
                .thenComparing(BandNames::millimetres))
        .map(length -> length.assuming(Unit.MM));
  }

  /**
   * A text that is nothing but a length. A comma in it is a decimal one, since no band is thousands
   * thick.
   */
  static Optional<Length> length(String text) {
    try {
      return Optional.of(
          Length.parse(
              text, text.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT, Limits.STANDARD));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /**
   * A bare thickness is in the list's unit, unless no band is that thick; it is then in
   * millimetres.
   */
  static Length assuming(Length thickness, @Nullable Unit ofList) {
    Length likely = thickness.assuming(ofList);
    BigDecimal thickest = likely.unit() == Unit.IN ? THICKEST_IN_INCHES : THICKEST_BARE;
    return ofList != null && millimetres(likely).compareTo(thickest) > 0
        ? thickness.assuming(Unit.MM)
        : likely;
  }

  private static BigDecimal millimetres(Length length) {
    return length.in(Unit.MM, RoundingMode.UNNECESSARY);
  }
}
