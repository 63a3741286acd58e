package io.binfleet.formats.listing;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.header.EdgeColumns;
import io.binfleet.formats.header.GrainWords;
import io.binfleet.formats.header.HeaderWords;
import io.binfleet.formats.header.Heading;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names the columns that were not used, and warns of each that looks like a rule. */
final class UnusedColumns {
  private static final int MOST_NAMED = 20;

  /** So many different values tell what a column holds. */
  private static final int SAMPLE = 50;

  /** As a share of a side, the most that edges and allowances change it by. */
  private static final double NEARLY = 0.25;

  private static final int SHORT_LIST = 5;
  private static final Pattern COUNT =
      Pattern.compile(
          "[x\u00D7]?\\d{1,3}([.,]0+)? ?([x\u00D7]|pcs?|st\\p{L}*|szt|\u0448\u0442)?\\.?");

  private static final List<ColumnRole> RULES_OF_PARTS =
      List.of(
          ColumnRole.GRAIN,
          ColumnRole.ROTATE,
          ColumnRole.THICKNESS,
          ColumnRole.QUANTITY,
          ColumnRole.MATERIAL,
          ColumnRole.DECOR,
          ColumnRole.ENABLED);
  private static final List<ColumnRole> RULES_OF_STOCK =
      List.of(
          ColumnRole.THICKNESS,
          ColumnRole.COST,
          ColumnRole.QUANTITY,
          ColumnRole.MATERIAL,
          ColumnRole.DECOR,
          ColumnRole.ENABLED,
          ColumnRole.TRIM,
          ColumnRole.DEFECTS);

  private final Listing listing;
  private final Columns columns;
  private final int column;
  private final List<String> words;
  private final List<String> values;

  private UnusedColumns(Listing listing, int column) {
    this.listing = listing;
    this.column = column;
    columns = listing.columns();
    String header = columns.header().cell(column);
    words = header.length() > Heading.LONGEST ? List.of() : HeaderWords.of(header).words();
    values =
        listing.rows().stream()
            .map(row -> row.cell(column))
            .filter(cell -> !cell.isEmpty())
            .distinct()
            .limit(SAMPLE)
            .toList();
  }

  static void report(Listing listing) {
    Row header = listing.columns().header();
    int width =
        listing.rows().stream()
            .mapToInt(row -> row.cells().size())
            .reduce(header.cells().size(), Math::max);
    List<String> names = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      UnusedColumns unused =
          listing.columns().uses(column) ? null : new UnusedColumns(listing, column);
      if (unused != null && !(unused.values.isEmpty() && header.cell(column).isEmpty())) {
        names.add(
            header.cell(column).isEmpty()
                ? Row.letter(column) + " (no header)"
                : InputException.quote(header.cell(column)));
        unused.warn();
      }
    }
    warnOfAnIdThatCounts(listing);
    if (!names.isEmpty()) {
      listing
          .reading()
          .note(
              listing.page().prefix()
                  + "columns not used: "
                  + String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                  + (names.size() > MOST_NAMED
                      ? " and " + (names.size() - MOST_NAMED) + " more"
                      : "")
                  + (listing.columns().choices().stock()
                      ? ""
                      : "; their texts stay with the parts"));
    }
  }

  /** "No" or "#" behind the sizes is as often a quantity as a row's number. */
  private static void warnOfAnIdThatCounts(Listing listing) {
    Columns columns = listing.columns();
    int id = columns.of(ColumnRole.ID);
    if (id > columns.of(ColumnRole.WIDTH)
        && columns.heading(ColumnRole.ID).orElseThrow().rank() != Heading.MAPPED
        && Vocabulary.has("id-or-count", columns.header().cell(id))
        && new UnusedColumns(listing, id).mayBeTheQuantity()) {
      listing
          .reading()
          .warn(
              listing.page().prefix()
                  + columns.name(id)
                  + " is taken as the name, but looks like the quantity; if it is, add "
                  + columns.advice(ColumnRole.QUANTITY, id));
    }
  }

  private void warn() {
    String start = listing.page().prefix() + columns.name(column) + " is not used";
    Optional<Boolean> limits =
        listing
            .dialect()
            .limitsAPlan(
                columns.header().cell(column),
                listing.rows().stream().map(row -> row.cell(column)).toList());
    if (limits.isPresent()) {
      if (limits.get()) {
        listing.reading().unmet(start);
      }
    } else if (!values.isEmpty() && !EdgeColumns.isNamed(columns.header(), column)) {
      (EdgeColumns.isNumberedSide(words)
              ? asASide()
              : byName().or(this::asASide).or(this::byValues))
          .ifPresent(advice -> listing.reading().warn(start + ", but " + advice));
    }
  }

  private Optional<String> byName() {
    Optional<Heading> heading = Heading.of(column, columns.header().cell(column));
    ColumnRole own = heading.map(Heading::role).orElse(null);
    boolean cuttingWidth =
        own == ColumnRole.WIDTH
            && heading.orElseThrow().rank() < 0
            && columns.heading(ColumnRole.WIDTH).orElseThrow().rank() == 0;
    if ((cuttingWidth || words.stream().anyMatch(word -> Vocabulary.has("kerf", word)))
        && Row.startsAsNumber(values.get(0))) {
      return Optional.ofNullable(
          listing.reading().overrides().kerf() == null
              ? "looks like the kerf; if it is, give it with --kerf"
              : null);
    }
    if (namesMatchedSets()) {
      return Optional.of(
          "looks like sets whose grain runs on; if it is, add --match-grain "
              + InputException.quote(columns.header().cell(column)));
    }
    if (own != null && columns.choices().dropped(own)) {
      return Optional.empty();
    }
    if (columns.choices().stock() && own == ColumnRole.GRAIN) {
      boolean usual =
          values.stream()
              .allMatch(
                  value ->
                      Stream.of("yes", "no", "open", "free", "along")
                          .anyMatch(key -> Vocabulary.has(key, value)));
      return Optional.ofNullable(
          usual
              ? null
              : "a sheet's grain is taken to run along its first side; swap the sides of a sheet"
                  + " whose grain does not");
    }
    if (words.contains("stock")
        && !columns.has(ColumnRole.MATERIAL)
        && !all(value -> value.matches("\\d+"))) {
      return Optional.of(advice(ColumnRole.MATERIAL));
    }
    return (columns.choices().stock() ? RULES_OF_STOCK : RULES_OF_PARTS)
        .stream()
            .filter(
                role ->
                    !columns.choices().dropped(role)
                        && (own == null ? hintsAt(role) : own == role && differsFrom(role)))
            .findFirst()
            .map(this::advice);
  }

  private boolean namesMatchedSets() {
    return !columns.choices().stock()
        && words.stream().anyMatch(word -> Vocabulary.has("grain", word))
        && words.stream().anyMatch(word -> word.matches("group|set|match(ing)?|gruppe"));
  }

  private boolean hintsAt(ColumnRole role) {
    boolean open = !columns.has(role) || role == ColumnRole.GRAIN || role == ColumnRole.ROTATE;
    return open
        && (role != ColumnRole.DECOR || values.size() > 1)
        && words.stream()
            .anyMatch(
                word ->
                    (word.length() > 2
                            && Vocabulary.has(role.id(), word)
                            && !Vocabulary.has("weak", word))
                        || Vocabulary.words("like-" + role.id()).stream()
                            .anyMatch(word::startsWith));
  }

  /** A finished thickness beside a raw one is no surprise. */
  private boolean differsFrom(ColumnRole role) {
    boolean chosen =
        columns
            .heading(role)
            .filter(heading -> role.isSize() || heading.rank() == Heading.MAPPED)
            .isPresent();
    return !chosen
        && listing.rows().stream()
            .anyMatch(row -> !row.cell(column).equals(listing.text(row, role)));
  }

  /** A second length that is nearly the first could be the size to cut. */
  private Optional<String> asASide() {
    if (Heading.of(column, columns.header().cell(column)).isPresent()) {
      return Optional.empty();
    }
    return Stream.of(ColumnRole.LENGTH, ColumnRole.WIDTH)
        .flatMap(role -> columns.heading(role).stream())
        .filter(
            side ->
                side.rank() >= 0
                    && words.stream().anyMatch(word -> Vocabulary.has(side.role().id(), word)))
        .filter(
            side ->
                listing.rows().stream()
                        .anyMatch(row -> row.roughly(column) != row.roughly(side.column()))
                    && listing.rows().stream()
                        .allMatch(
                            row ->
                                Math.abs(row.roughly(column) / row.roughly(side.column()) - 1)
                                    < NEARLY))
        .findFirst()
        .map(
            side ->
                "is nearly the "
                    + side.role().id()
                    + "; if it is the size to cut, add "
                    + columns.advice(side.role(), column));
  }

  private Optional<String> byValues() {
    ColumnRole own =
        Heading.of(column, columns.header().cell(column))
            .map(Heading::role)
            .orElse(ColumnRole.NAME);
    if (own != ColumnRole.NAME && own != ColumnRole.TYPE) {
      return Optional.empty();
    }
    if (mayBeTheQuantity()) {
      return Optional.of(advice(ColumnRole.QUANTITY));
    }
    if (values.size() > 1
        && !columns.has(ColumnRole.MATERIAL)
        && ((own == ColumnRole.TYPE && columns.choices().stock())
            || values.stream().anyMatch(value -> Vocabulary.mentions("known-material", value)))) {
      return Optional.of(advice(ColumnRole.MATERIAL));
    }
    if (values.size() > 1
        && !columns.has(ColumnRole.THICKNESS)
        && all(value -> value.matches("[1-4]?\\d([.,]\\d+)? ?mm"))) {
      return Optional.of(advice(ColumnRole.THICKNESS));
    }
    return byWords();
  }

  private Optional<String> byWords() {
    Predicate<String> answer =
        value ->
            Stream.of("yes", "no", "open", "free", "locked")
                .anyMatch(key -> Vocabulary.has(key, value));
    if (all(value -> Vocabulary.has("open", value) || value.equals("-"))) {
      return Optional.empty();
    }
    if (columns.choices().stock()) {
      return Optional.ofNullable(
          all(answer) && !columns.has(ColumnRole.ENABLED) ? advice(ColumnRole.ENABLED) : null);
    }
    if (all(answer)) {
      return Optional.of(
          "holds yes and no, as a rule does; add "
              + columns.advice(ColumnRole.ROTATE, column)
              + " if yes lets a part turn, "
              + columns.advice(ColumnRole.GRAIN, column)
              + " if yes forbids that, or "
              + columns.advice(ColumnRole.ENABLED, column)
              + " if no leaves a part out");
    }
    return Optional.ofNullable(
        all(answer.or(GrainWords::namesAWay)) ? advice(ColumnRole.GRAIN) : null);
  }

  private boolean mayBeTheQuantity() {
    return !columns.has(ColumnRole.QUANTITY)
        && all(value -> COUNT.matcher(value).matches())
        && !all(value -> value.equals("0"))
        && !countsTheRows();
  }

  /**
   * In a short list, quantities count up by chance, so the rows' numbers must start it at 0 or 1.
   */
  private boolean countsTheRows() {
    return values.size() == Math.min(SAMPLE, listing.rows().size())
        && IntStream.range(1, values.size())
            .allMatch(i -> Row.roughly(values.get(i)) == Row.roughly(values.get(i - 1)) + 1)
        && (values.size() > SHORT_LIST || (Row.roughly(values.get(0)) <= 1 && column == 0));
  }

  private boolean all(Predicate<String> test) {
    return values.stream().allMatch(test);
  }

  private String advice(ColumnRole role) {
    if (role == ColumnRole.ROTATE && values.stream().anyMatch(GrainWords::namesAWay)) {
      return advice(ColumnRole.GRAIN);
    }
    String add = "add " + columns.advice(role, column);
    if (role == ColumnRole.ROTATE) {
      return "looks like a rule for turning; "
          + add
          + " if yes lets a part turn, or "
          + columns.advice(ColumnRole.GRAIN, column)
          + " if yes forbids that";
    }
    return (role == ColumnRole.ENABLED
            ? "looks as if it says which rows count; if it does, "
            : "looks like the " + role.id() + "; if it is, ")
        + add;
  }
}
