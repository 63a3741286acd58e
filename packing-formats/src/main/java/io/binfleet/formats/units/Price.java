package io.binfleet.formats.units;

import io.binfleet.formats.input.Limits;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A price as people write it: {@code 62.50}, {@code 62,50 EUR}, {@code $4.50/ft} or {@code 21/m2}.
 *
 * @param currency as {@link Currencies} spells it
 * @param per null if it is for one piece, or for one of the unit that a roll's width has
 */
public record Price(BigDecimal amount, @Nullable String currency, @Nullable Per per) {
  private static final String EXAMPLE = "a price, such as 62.50, 62,50 EUR, or 4.50/m for a roll";
  private static final Pattern PER =
      Pattern.compile("(?iuU) ?(?:/|\\b(?:per|pro|par|por|je|za|за)\\b) ?");
  private static final Pattern PIECE =
      Pattern.compile(
          "(?iu)(each|ea|pcs?|piece|unit|sheet|board|panel|st|stk|stück|platte|stuk|plaat|szt|шт|лист)\\.?");
  private static final Pattern RUNNING =
      Pattern.compile("(?iu)^(lin(ear|eal)?|running|lfd|пог)\\.? ?|^l(?=f?m$|ft$)|(?<=^m)[bl]$");
  private static final Pattern SQUARE =
      Pattern.compile("(?iu)^(square|sq|кв)\\.? ?|^q(?=m$)|\\^?[2²]$");
  private static final MathContext EXACT_ENOUGH = new MathContext(12);

  /**
   * What a price is for.
   *
   * @param millimetres a length, or the side of a square
   */
  public record Per(BigDecimal millimetres, boolean square) {
    /** One of a unit of length. */
    public static Per one(Unit unit) {
      return new Per(unit.millimetres(), false);
    }

    /** The length or the area that a text such as {@code m} or {@code sq ft} names. */
    static Optional<Per> named(String text) {
      String bare = SQUARE.matcher(text).replaceFirst("");
      String name = RUNNING.matcher(bare).replaceFirst("").replaceFirst("(?i)^l?fm$", "m");
      return (name.matches("(?i)yds?|yards?")
              ? Optional.of(new BigDecimal("914.4"))
              : Unit.named(name).map(Unit::millimetres))
          .map(length -> new Per(length, !bare.equals(text)));
    }

    /** What a header such as {@code Price (EUR/m)} says its prices are for. */
    public static Optional<Per> in(String header) {
      String[] sides = PER.split(header.replace('_', ' '), -1);
      String last = sides[sides.length - 1].replaceFirst(" ?[()\\[\\],\\p{Sc}].*", "").strip();
      return sides.length > 1
          ? named(last)
          : Stream.of(header.split("[ ()\\[\\]_]+", -1))
              .flatMap(word -> named(word).stream())
              .filter(Per::square)
              .findFirst();
    }
  }

  /** Throws {@link IllegalArgumentException}, with a message that starts with the value. */
  public static Price parse(String text, @Nullable DecimalMark mark, Limits limits) {
    Written written = Written.parse(text, mark, limits, EXAMPLE);
    String[] after = PER.split(written.after(), 2);
    String currency = written.before() + after[0].replaceFirst("(?i) ?\\b(each|ea)\\.?$", "");
    Supplier<IllegalArgumentException> refusal = () -> Written.notUnderstood(text, EXAMPLE);
    return new Price(
        written.number(),
        currency.isEmpty()
            ? null
            : Currencies.named(currency)
                .or(() -> Currencies.named(currency.toUpperCase(Locale.ROOT)))
                .orElseThrow(refusal),
        after.length == 1 || PIECE.matcher(after[1]).matches()
            ? null
            : Per.named(after[1]).orElseThrow(refusal));
  }

  /** A bare amount. */
  public static Price of(BigDecimal amount) {
    return new Price(amount, null, null);
  }

  /** This price, with the given currency and measure where it has none. */
  public Price assuming(@Nullable String usual, @Nullable Per usualPer) {
    return new Price(amount, currency == null ? usual : currency, per == null ? usualPer : per);
  }

  /** The price of a length or an area in a unit. A price for one piece stays as it is. */
  public BigDecimal of(BigDecimal extent, Unit unit) {
    if (per == null) {
      return amount;
    }
    int power = per.square() ? 2 : 1;
    return Decimals.plain(
        amount
            .multiply(extent)
            .multiply(unit.millimetres().pow(power))
            .divide(per.millimetres().pow(power), EXACT_ENOUGH));
  }
}
