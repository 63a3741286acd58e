package io.binfleet.formats.listing;

import io.binfleet.formats.header.Heading;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Currencies;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.WeightUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The units that a line outside the table states, as "Units: mm" or "Prices in EUR" does. */
record StatedUnits(
    Row row, @Nullable Unit length, @Nullable WeightUnit weight, @Nullable String currency) {
  /** So many words may stand between "sizes" and their unit. */
  private static final int BETWEEN = 5;

  private static final Pattern TITLE_WITH_UNIT =
      Pattern.compile("[^\\d]*(?:[(\\[](?:in )?|\\bin )(\\p{L}{2,}) ?[)\\]]?");

  /** Empty if the row states none. */
  static Optional<StatedUnits> of(Row row) {
    String text = String.join(": ", row.cells().stream().filter(cell -> !cell.isEmpty()).toList());
    if (text.length() > Heading.LONGEST) {
      return Optional.empty();
    }
    List<String> words = List.of(Vocabulary.plain(text).split(" ", -1));
    Matcher title = TITLE_WITH_UNIT.matcher(text);
    Unit length =
        after(words, text, Unit::named, "states-sizes")
            .or(
                () ->
                    Optional.of(title)
                        .filter(
                            found ->
                                found.matches()
                                    && !Vocabulary.mentions("kerf", text)
                                    && !Vocabulary.mentions("thickness", text))
                        .flatMap(found -> Unit.named(found.group(1))))
            .orElse(null);
    WeightUnit weight = after(words, text, WeightUnit::named, "states-weights").orElse(null);
    String currency =
        Vocabulary.mentions("states-prices", text) && !text.matches(".*\\d.*")
            ? Currencies.in(text).orElse(null)
            : null;
    return length == null && weight == null && currency == null
        ? Optional.empty()
        : Optional.of(new StatedUnits(row, length, weight, currency));
  }

  /**
   * The first unit that follows one of some words, with no number between. The word "in" and single
   * letters must also end the line and follow a sign or "in", so that a "Unit M" states nothing.
   */
  private static <T> Optional<T> after(
      List<String> words, String text, Function<String, Optional<T>> named, String key) {
    int left = 0;
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      boolean doubtful = word.length() == 1 || word.equals("in") || word.equals("to");
      boolean plain =
          !doubtful
              || (i == words.size() - 1 && (text.matches(".*[:=(].*") || words.contains("in")));
      if (left > 0 && plain && named.apply(word).isPresent()) {
        return named.apply(word);
      }
      left =
          Vocabulary.has(key, word) || Vocabulary.has("states-units", word)
              ? BETWEEN
              : Row.startsAsNumber(word) ? 0 : left - 1;
    }
    return Optional.empty();
  }
}
