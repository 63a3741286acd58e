package io.binfleet.formats.listing;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.table.Page;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.DecimalMark;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.WeightUnit;
import io.binfleet.packing.Objective;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A page with a header, whose cells are read by role. Faults name the row, the column and the
 * value.
 */
public final class Listing {
  private static final int MOST_DECIMALS = 7;
  private static final Pattern COUNT =
      Pattern.compile(
          "(?iu)[x\u00D7]? ?([-+]?\\d[\\d., ]*?(?:e[-+]?\\d+)?)"
              + " ?([x\u00D7]|pcs?|pieces?|st(k|\u00FCck|ueck)?|ea|off|u(ds?|n)?|pz|p\u00E7s?|adet|szt|stuks?|\u0448\u0442)?\\.?");

  private static final List<ColumnRole> NUMERIC =
      List.of(
          ColumnRole.LENGTH,
          ColumnRole.WIDTH,
          ColumnRole.THICKNESS,
          ColumnRole.WEIGHT,
          ColumnRole.MAXWEIGHT,
          ColumnRole.COST,
          ColumnRole.VALUE);

  private final Reading reading;
  private final Page page;
  private final Columns columns;
  private final List<Row> rows;
  private final List<Row> bands;
  private final RowRemarks remarks;
  private final ListUnits units;
  private final Map<String, String> thicknesses = new HashMap<>();
  private final Dialect dialect;

  /** Whether some row has just the header's cells, so that a longer one has slipped. */
  private final boolean tidyRows;

  private final @Nullable DecimalMark mark;

  Listing(Reading reading, Page page, Columns columns, Dialect dialect) {
    this.reading = reading;
    this.page = page;
    this.columns = columns;
    remarks = new RowRemarks(page, columns);
    RowSieve sieve = new RowSieve(page, columns, remarks);
    rows = sieve.rows();
    bands = sieve.bands();
    this.dialect = dialect;
    if (!valued()) {
      columns.pass(ColumnRole.VALUE);
    }
    if (columns.has(ColumnRole.TYPE)
        && page.rows().stream()
            .map(row -> text(row, ColumnRole.TYPE))
            .distinct()
            .noneMatch(
                type ->
                    Stream.of("hardware", "timber", "sheet-goods", "roll")
                        .anyMatch(key -> Vocabulary.has(key, type)))) {
      columns.pass(ColumnRole.TYPE);
    }
    units = new ListUnits(reading, page, columns, sieve);
    Set<DecimalMark> shown = EnumSet.noneOf(DecimalMark.class);
    for (ColumnRole role : NUMERIC.stream().filter(columns::has).toList()) {
      for (Row row : rows) {
        if (!row.typed().get(columns.of(role))) {
          Length.markOf(text(row, role)).ifPresent(shown::add);
        }
      }
    }
    int width = columns.header().cells().size();
    tidyRows = rows.stream().anyMatch(row -> row.cells().size() == width);
    DecimalMark stated = reading.overrides().hints().mark();
    mark = stated == null && shown.size() == 1 ? shown.iterator().next() : stated;
  }

  public Reading reading() {
    return reading;
  }

  public Page page() {
    return page;
  }

  public Columns columns() {
    return columns;
  }

  /** Whether the parts' values count. */
  public boolean valued() {
    return reading.overrides().objective() == Objective.VALUE;
  }

  /** The rows that are parts or sheets. */
  public List<Row> rows() {
    return rows;
  }

  /** The rows of a stock list that are edge bands. */
  public List<Row> bands() {
    return bands;
  }

  public RowRemarks remarks() {
    return remarks;
  }

  ListUnits units() {
    return units;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** Whether a cell asks for the default. */
  public boolean unset(Row row, ColumnRole role) {
    return dialect.isUnset(text(row, role));
  }

  /** Hands each row to a reader, and then says what was not used. Bad rows go to the faults. */
  public void read(Faults faults, Consumer<Row> reader) {
    for (Row row : rows) {
      faults.attempt(
          () -> {
            requireValues(row);
            // The rows that say no are gone; this refuses words that are neither yes nor no.
            answer(row, ColumnRole.ENABLED);
            requireAligned(row);
            reader.accept(row);
          });
    }
    UnusedColumns.report(this);
    remarks.report(reading);
  }

  /** The name of a row, or else its id; empty if it has neither. */
  public String label(Row row) {
    return text(row, ColumnRole.NAME).isEmpty()
        ? text(row, ColumnRole.ID)
        : text(row, ColumnRole.NAME);
  }

  /** The thickness in one spelling, so that equal ones are equal. Takes the role that holds it. */
  public String thickness(Row row, ColumnRole role) {
    return columns.has(role)
        ? thicknesses.computeIfAbsent(text(row, role), unknown -> spelled(row, role))
        : "";
  }

  public String text(Row row, ColumnRole role) {
    return columns.text(row, role);
  }

  private void requireValues(Row row) {
    for (int column = 0; page.separator() == 0 && column < row.cells().size(); column++) {
      if (row.cell(column).equals(Row.NO_VALUE) && columns.uses(column)) {
        throw fault(
            row,
            column,
            "the formula has no saved value; open the workbook in a spreadsheet, and save it"
                + " again");
      }
    }
  }

  /** Refuses a CSV row whose cells do not lie under the header's. */
  private void requireAligned(Row row) {
    int width = columns.header().cells().size();
    if (page.separator() != 0
        && row.cells().size() > width
        && (slipped(row)
            || !row.cells().subList(width, row.cells().size()).stream()
                .allMatch(String::isEmpty))) {
      throw fault(
          row,
          width,
          InputException.quote(row.cell(width))
              + " lies beyond the header's "
              + width
              + " columns; put quotes round a value that holds the separator");
    }
    if (page.separator() != 0 && row.cells().size() <= columns.of(ColumnRole.QUANTITY)) {
      throw fault(
          row,
          columns.of(ColumnRole.QUANTITY),
          "the row ends before this column; it may be cut off, so complete it");
    }
  }

  /** A length above 0, with the unit of its cell, its row or its column. */
  public Length length(Row row, ColumnRole role) {
    return parse(
        row,
        role,
        text -> {
          if (text.isEmpty()) {
            throw new IllegalArgumentException(
                columns.inOneCell()
                    ? "the cell lacks a side; write two or three, such as 716x297x18"
                    : "the cell is empty; write a length, such as 716.5");
          }
          Length length = Length.parse(text, markFor(row, role), reading.limits());
          if (length.value().signum() == 0) {
            throw Numbers.refuse(text, "is not above 0; write the length, or remove the row");
          }
          if (length.value().scale() > MOST_DECIMALS && row.typed().get(columns.of(role))) {
            reading.notice(
                "numbers with endless decimals, as formulas give, are rounded up at four places");
            length = new Length(Decimals.plain(length.value().setScale(4, RoundingMode.UP)), null);
          }
          if (length.value().scale() > MOST_DECIMALS) {
            throw Numbers.refuse(text, "has more than " + MOST_DECIMALS + " decimals; round it");
          }
          return length
              .assuming(rowUnit(row))
              .assuming(units.ofLength(role))
              .assuming(reading.overrides().hints().unit());
        });
  }

  /** A cell that holds several lengths, which may be 0. Null if it is empty. */
  public <T> @Nullable T compound(
      Row row, ColumnRole role, BiFunction<String, Function<String, Length>, T> parser) {

    Function<String, Length> lengths =
        text ->
            Length.parse(text, markFor(row, role), reading.limits())
                .assuming(rowUnit(row))
                .assuming(units.ofLength(role));
    return text(row, role).isEmpty() ? null : parse(row, role, text -> parser.apply(text, lengths));
  }

  /** Text that is no length stays as it is. */
  private String spelled(Row row, ColumnRole role) {
    try {
      Length length =
          Length.parse(
              text(row, role),
              Objects.requireNonNullElse(markFor(row, role), DecimalMark.POINT),
              reading.limits());
      return length
          .in(
              length.unit() != null && length.unit().metric() ? Unit.MM : null,
              RoundingMode.UNNECESSARY)
          .toPlainString();
    } catch (IllegalArgumentException e) {
      return text(row, role);
    }
  }

  /** Null for an empty cell. */
  public @Nullable Integer count(Row row) {
    return text(row, ColumnRole.QUANTITY).isEmpty()
        ? null
        : parse(
            row,
            ColumnRole.QUANTITY,
            text -> Numbers.quantity(counted(row, text).toPlainString(), 0, reading.limits()));
  }

  /** Yes or no, turned round under a header such as "No rotation". Null for an empty cell. */
  public @Nullable Boolean answer(Row row, ColumnRole role) {
    return answer(row, role, text(row, role));
  }

  /** The same for a part of the cell. */
  public @Nullable Boolean answer(Row row, ColumnRole role, String text) {
    if (text.isEmpty()) {
      return null;
    }
    boolean yes = Vocabulary.has("yes", text);
    if (!yes && !Vocabulary.has("no", text)) {
      throw fault(
          row,
          columns.of(role),
          InputException.quote(text)
              + " is not understood; write yes or no"
              + (columns.choices().stock()
                  ? ""
                  : ", or pass over the whole column with --columns " + role.id() + "="));
    }
    return yes != columns.heading(role).orElseThrow().negated();
  }

  public InputException fault(Row row, int column, String message) {
    String label = text(row, ColumnRole.NAME);
    return reading
        .source()
        .fault(
            row.number(),
            column + 1,
            page.place(row)
                + (label.isEmpty() ? "" : " (" + InputException.quote(label) + ")")
                + ", "
                + columns.name(column),
            message);
  }

  /** An unquoted decimal comma pushes a number into the column after the sizes. */
  private boolean slipped(Row row) {
    return tidyRows
        && page.separator() == ','
        && text(row, ColumnRole.LENGTH).matches("\\d+")
        && row.cell(
                1
                    + Math.max(
                        columns.of(ColumnRole.QUANTITY),
                        Math.max(columns.of(ColumnRole.LENGTH), columns.of(ColumnRole.WIDTH))))
            .matches("\\d+");
  }

  private @Nullable Unit rowUnit(Row row) {
    String text = text(row, ColumnRole.UNIT);
    if (text.isEmpty()) {
      return null;
    }
    Optional<Unit> unit = Unit.named(text).or(() -> Unit.named(Vocabulary.plain(text)));
    if (unit.isEmpty() && WeightUnit.named(text).isEmpty()) {
      reading.note(
          "the unit " + InputException.quote(text) + " is no unit of length, and is passed over");
    }
    return unit.orElse(null);
  }

  private BigDecimal counted(Row row, String text) {
    Matcher matcher = COUNT.matcher(text);
    if (text.length() > 80 || !matcher.matches()) {
      throw Numbers.refuse(text, "is not understood; write a whole number, such as 4");
    }
    return Length.parse(matcher.group(1), markFor(row, ColumnRole.QUANTITY), reading.limits())
        .value();
  }

  /**
   * Where commas part the cells, a point is a decimal one; but 1.220 with its idle zero may be
   * thousands, unless it is in inches.
   */
  @Nullable DecimalMark markFor(Row row, ColumnRole role) {
    String text = text(row, role);
    boolean plainPoint =
        mark == null
            && page.separator() == ','
            && text.indexOf('.') >= 0
            && (units.ofLength(role) == Unit.IN || !text.matches(".*\\.\\d\\d0\\D*"));
    return plainPoint || (columns.has(role) && row.typed().get(columns.of(role)))
        ? DecimalMark.POINT
        : mark;
  }

  <T> T parse(Row row, ColumnRole role, Function<String, T> parser) {
    try {
      return parser.apply(text(row, role));
    } catch (IllegalArgumentException e) {
      throw fault(row, columns.of(role), String.valueOf(e.getMessage()));
    }
  }
}
