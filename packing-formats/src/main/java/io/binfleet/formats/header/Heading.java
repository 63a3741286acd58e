package io.binfleet.formats.header;

import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A header cell that is understood.
 *
 * @param rank among headings of one role the lowest is used: a cut size before a plain one, and
 *     that before a finished one; a total quantity before another; a usual header before a longer
 *     one
 * @param negated whether a yes below it means no, as under "No rotation"
 * @param piece which of the sides in its cells this is, from 0; {@link #WHOLE} for all of a cell
 */
public record Heading(
    int column,
    String text,
    ColumnRole role,
    int rank,
    @Nullable Unit unit,
    boolean negated,
    int piece) {
  static final int WHOLE = -1;
  public static final int MAPPED = -9;
  public static final int LONGEST = 200;
  private static final int WEAK = 2;
  private static final Map<String, ColumnRole> USUAL = phrases("");
  private static final Map<String, ColumnRole> OPPOSITE = phrases("-opposite");
  private static final Set<String> GIVE_WAY =
      Vocabulary.words("weak").stream().map(Heading::keyOf).collect(Collectors.toUnmodifiableSet());

  Heading(
      int column, String text, ColumnRole role, int rank, @Nullable Unit unit, boolean negated) {
    this(column, text, role, rank, unit, negated, WHOLE);
  }

  /** What a header cell means, if it is a usual one. */
  public static Optional<Heading> of(int column, String text) {
    if (text.isEmpty() || text.length() > LONGEST || Row.startsAsNumber(text)) {
      return Optional.empty();
    }
    HeaderWords words = HeaderWords.of(text);
    if (!SizeCells.sidesIn(text).isEmpty()) {
      int rank = words.words().stream().mapToInt(Heading::qualifier).sum();
      return Optional.of(new Heading(column, text, ColumnRole.SIZE, rank, words.unit(), false));
    }
    String key = HeaderWords.key(words.words());
    ColumnRole role = USUAL.getOrDefault(key, OPPOSITE.get(key));
    if (role != null) {
      int rank = !GIVE_WAY.contains(key) ? 0 : role.isSize() ? 1 : WEAK;
      return Optional.of(
          new Heading(column, text, role, rank, words.unit(), !USUAL.containsKey(key)));
    }
    return Arrays.stream(ColumnRole.values())
        .flatMap(one -> described(column, text, words, one).stream())
        .findFirst();
  }

  /** A column that the user has given a role. */
  static Heading mapped(int column, String text, ColumnRole role) {
    boolean negated = of(column, text).filter(own -> own.role == role && own.negated).isPresent();
    return new Heading(
        column,
        text,
        role,
        MAPPED,
        text.length() > LONGEST ? null : HeaderWords.of(text).unit(),
        negated);
  }

  /** A side that is named by its axis, as X or "Size Y" is. */
  static Optional<Heading> ofAxis(int column, String text) {
    if (text.length() > LONGEST || Row.startsAsNumber(text)) {
      return Optional.empty();
    }
    HeaderWords words = HeaderWords.of(text);
    int axis =
        List.copyOf(Vocabulary.words("axes"))
            .indexOf(
                HeaderWords.key(
                    words.words().stream()
                        .filter(word -> !Vocabulary.has("axis-with", word))
                        .toList()));
    return axis < 0
        ? Optional.empty()
        : Optional.of(
            new Heading(
                column,
                text,
                List.of(ColumnRole.LENGTH, ColumnRole.WIDTH, ColumnRole.HEIGHT).get(axis),
                0,
                words.unit(),
                false));
  }

  Heading as(ColumnRole other) {
    return new Heading(column, text, other, rank, unit, negated, piece);
  }

  /** How a word beside a size changes its rank. */
  static int qualifier(String word) {
    if (Vocabulary.has("of-sheet", word)) {
      return 2;
    }
    return Vocabulary.has("raw", word) ? -1 : Vocabulary.has("finished", word) ? 1 : 0;
  }

  /** A role's header among words that may stand beside it, as in "Allow rotation". */
  private static Optional<Heading> described(
      int column, String text, HeaderWords words, ColumnRole role) {
    List<String> core = new ArrayList<>();
    int rank = role.isSize() ? 0 : 1;
    boolean negated = false;
    for (String word : words.words()) {
      if (role.isSize() && qualifier(word) != 0) {
        rank += qualifier(word);
      } else if (role == ColumnRole.QUANTITY && Vocabulary.has("total", word)) {
        rank -= 2;
      } else if (Vocabulary.has(role.id() + "-not", word)) {
        negated = true;
      } else if (!Vocabulary.has("filler", word) && !Vocabulary.has(role.id() + "-with", word)) {
        core.add(word);
      }
    }
    String key = HeaderWords.key(core);
    if (key.isEmpty()
        && role == ColumnRole.QUANTITY
        && rank < 0
        && words.words().contains("pieces")) {
      key = "pieces";
    }
    // A total amount is money.
    if (USUAL.get(key) != role || (rank < 0 && key.equals("amount"))) {
      return Optional.empty();
    }
    boolean weak = !role.isSize() && GIVE_WAY.contains(key);
    return Optional.of(
        new Heading(column, text, role, rank + (weak ? WEAK : 0), words.unit(), negated));
  }

  private static Map<String, ColumnRole> phrases(String ending) {
    Map<String, ColumnRole> roles = new HashMap<>();
    for (ColumnRole role : ColumnRole.values()) {
      Vocabulary.words(role.id() + ending)
          .forEach(phrase -> roles.putIfAbsent(keyOf(phrase), role));
    }
    return roles;
  }

  private static String keyOf(String phrase) {
    return HeaderWords.key(List.of(phrase.split(" ", -1)));
  }
}
