package io.binfleet.formats.units;

import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Currencies in one spelling: a sign that every font has, or else the code of three letters. */
public final class Currencies {
  /** The codes that a sign can stand for. */
  private static final Map<String, String> SIGNS = Map.of("$", "..D|MXN", "€", "EUR", "£", "GBP");

  private static final Map<String, String> SPELLINGS =
      spellings(
          "€",
          "EUR euro euros",
          "£",
          "GBP",
          "$",
          "¥",
          "USD us$",
          "BRL r$",
          "CAD c$ ca$",
          "AUD a$ au$",
          "PLN zł zl",
          "RUB ₽ руб р",
          "UAH ₴ грн",
          "TRY ₺ tl",
          "INR ₹ rs",
          "CZK kč",
          "CHF fr sfr",
          "SEK",
          "NOK",
          "DKK",
          "HUF",
          "RON lei",
          "kr");
  private static final Set<String> CODES =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(Collectors.toUnmodifiableSet());
  private static final Pattern WORDS = Pattern.compile("\\p{L}*\\$|\\p{L}+|\\p{Sc}");

  private Currencies() {}

  /** The currency that a sign or a code stands for. */
  public static Optional<String> named(String text) {
    String word = text.replaceFirst("\\.$", "");
    return Optional.ofNullable(SPELLINGS.get(word.toLowerCase(Locale.ROOT)))
        .or(
            () ->
                Optional.of(word).filter(code -> CODES.contains(code) || code.matches("\\p{Sc}")));
  }

  /** The currency among the words of a header. A rare code counts only in brackets. */
  public static Optional<String> in(String text) {
    return WORDS
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(word -> !word.matches("\\p{L}"))
        .filter(
            word ->
                SPELLINGS.containsKey(word.toLowerCase(Locale.ROOT))
                    || word.length() == 1
                    || text.contains("(" + word)
                    || text.contains("[" + word))
        .flatMap(word -> named(word).stream())
        .findFirst();
  }

  /** The different ones. A sign beside its code is that currency. */
  public static List<String> distinct(Stream<String> currencies) {
    List<String> all = new ArrayList<>(currencies.distinct().toList());
    SIGNS.forEach(
        (sign, codes) -> {
          if (all.stream().anyMatch(code -> code.matches(codes))) {
            all.remove(sign);
          }
        });
    return all;
  }

  private static Map<String, String> spellings(String... groups) {
    Map<String, String> all = new HashMap<>();
    for (String group : groups) {
      List<String> words = List.of(group.split(" ", -1));
      words.forEach(word -> all.put(word.toLowerCase(Locale.ROOT), words.get(0)));
    }
    return all;
  }
}
