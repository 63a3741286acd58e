package io.binfleet.formats.listing;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.header.HeaderWords;
import io.binfleet.formats.header.Heading;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.table.Page;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.DecimalMark;
import io.binfleet.formats.units.Length;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a list that are parts or sheets, among titles, comments, totals and further
 * tables. Every other row gets a remark.
 */
final class RowSieve {
  private static final Pattern COMMENT = Pattern.compile("#+\\s+\\D|//");

  /**
   * Reading words is slow, so in a list longer than this only the last rows are looked at whole.
   */
  private static final int LONG_LIST = 1000;

  private static final int LAST_ROWS = 10;

  private final Columns columns;
  private final RowRemarks remarks;
  private final List<Row> body;
  private final List<Row> kept = new ArrayList<>();
  private final List<Row> bands = new ArrayList<>();
  private final List<Row> titles = new ArrayList<>();

  /** Where the rows since the last total start among those that are kept. */
  private int sinceTotal;

  private @Nullable Row units;
  private final List<StatedUnits> stated = new ArrayList<>();

  RowSieve(Page page, Columns columns, RowRemarks remarks) {
    this.columns = columns;
    this.remarks = remarks;
    int header = columns.header().number();
    page.rows().stream()
        .takeWhile(row -> row.number() < columns.headerRows().get(0).number())
        .forEach(this::above);
    body = page.rows().stream().filter(row -> row.number() > header).toList();
    for (int i = 0; i < body.size(); i++) {
      if (!sized(body.get(i)) && startsAnotherTable(i)) {
        end(i);
        break;
      }
      sift(i);
    }
    if (!columns.has(ColumnRole.MATERIAL)
        && !columns.has(ColumnRole.DECOR)
        && !columns.choices().stock()
        && !kept.isEmpty()) {
      titles.stream()
          .filter(
              title ->
                  title.number() > kept.get(0).number()
                      && title.number() < kept.get(kept.size() - 1).number())
          .forEach(
              title ->
                  remarks.warn(
                      title,
                      "the parts above and below a title are nested together; if it names a"
                          + " material, add a material column"));
    }
  }

  List<Row> rows() {
    return kept;
  }

  /** The row of units right below the header, if there is one. */
  @Nullable Row units() {
    return units;
  }

  /** The lines outside the table that state units. */
  List<StatedUnits> stated() {
    return stated;
  }

  private boolean statesUnits(Row row) {
    Optional<StatedUnits> found = StatedUnits.of(row);
    found.ifPresent(stated::add);
    return found.isPresent();
  }

  private void above(Row row) {
    if (row.cells().stream()
        .filter(cell -> cell.length() <= Heading.LONGEST)
        .flatMap(cell -> HeaderWords.of(cell).words().stream())
        .anyMatch(word -> Vocabulary.has("kerf", word))) {
      remarks.warn(row, "above the header and not read; if it gives a kerf, use --kerf");
      statesUnits(row);
    } else if (!statesUnits(row)) {
      remarks.note(row, "passed over above the header");
    }
  }

  private void sift(int index) {
    Row row = body.get(index);
    if (!sized(row)
        && kept.isEmpty()
        && units == null
        && ListUnits.areIn(row, columns)
        && !Vocabulary.mentions("states-units", row.first())) {
      units = row;
      return;
    }
    if (row.filled() <= 2
        && !sized(row)
        && !Row.startsAsNumber(text(row, ColumnRole.LENGTH))
        && statesUnits(row)) {
      return;
    }
    String reason = reasonToSkip(row, index);
    if (columns.choices().stock() && isBand(row)) {
      bands.add(row);
      remarks.note(row, "read as an edge band");
    } else if (reason == null) {
      kept.add(row);
    } else {
      remarks.note(row, "left out " + reason);
    }
  }

  /** Those rows of a stock list that are edge bands. */
  List<Row> bands() {
    return bands;
  }

  /**
   * It has a name, and a price or a thickness. Its type says so, or it has no length and is no
   * roll.
   */
  private boolean isBand(Row row) {
    String type = text(row, ColumnRole.TYPE);
    String name = label(row).isEmpty() ? text(row, ColumnRole.MATERIAL) : label(row);
    if (name.isEmpty()
        || isComment(row)
        || Vocabulary.mentions("total", name)
        || Vocabulary.has("no", text(row, ColumnRole.ENABLED))
        || Stream.of(ColumnRole.COST, ColumnRole.THICKNESS)
            .noneMatch(role -> text(row, role).matches(".*\\d.*"))) {
      return false;
    }
    boolean called =
        Stream.of(type, text(row, ColumnRole.MATERIAL))
            .anyMatch(
                cell -> Vocabulary.has("hardware", cell) && Vocabulary.mentions("of-edge", cell));
    boolean roll =
        Vocabulary.has("roll", type) || Vocabulary.has("yes", text(row, ColumnRole.ROLL));
    return called
        || (!roll
            && !Vocabulary.has("hardware", type)
            && isNoSize(text(row, ColumnRole.LENGTH))
            && (isNoSize(text(row, ColumnRole.WIDTH)) || Vocabulary.mentions("of-edge", name)));
  }

  private @Nullable String reasonToSkip(Row row, int index) {
    boolean sized = sized(row);
    if (isComment(row)) {
      return "as a comment";
    }
    if (columns.has(ColumnRole.ENABLED)
        && Vocabulary.has(
            columns.heading(ColumnRole.ENABLED).orElseThrow().negated() ? "yes" : "no",
            text(row, ColumnRole.ENABLED))) {
      return "as disabled";
    }
    if (Vocabulary.has("hardware", text(row, ColumnRole.TYPE))
        || Vocabulary.has("hardware", text(row, ColumnRole.MATERIAL))) {
      return "as hardware or edging";
    }
    if (isTotal(row, index, sized)) {
      sinceTotal = kept.size();
      return "as a total";
    }
    if (sized) {
      return continuesThePartAbove(row) ? "as a further line of the merged row above it" : null;
    }
    if (repeatsHeader(row)) {
      return "as a repeated header";
    }
    boolean title = isTitle(row);
    if (title) {
      titles.add(row);
    }
    return title
            || (isNoSize(text(row, ColumnRole.LENGTH)) && isNoSize(text(row, ColumnRole.WIDTH)))
        ? "for having no sizes"
        : null;
  }

  /**
   * Whether all that tells one part from another lies in cells that are merged with the row above.
   */
  private boolean continuesThePartAbove(Row row) {
    return !row.inherited().isEmpty()
        && Stream.of(
                ColumnRole.LENGTH,
                ColumnRole.WIDTH,
                ColumnRole.NAME,
                ColumnRole.ID,
                ColumnRole.QUANTITY,
                ColumnRole.MATERIAL)
            .allMatch(role -> text(row, role).isEmpty() || row.inherited().get(columns.of(role)));
  }

  private static boolean isNoSize(String cell) {
    return cell.matches("(?i)|[-\u2013\u2014]|n/?a");
  }

  /** "#3" is a name where the row has sizes. */
  private boolean isComment(Row row) {
    String first = row.first();
    return (first.startsWith("#") || first.startsWith("/"))
        && (COMMENT.matcher(first).lookingAt()
            || (first.startsWith("#")
                && !first.matches("#[A-Z/0]+[!?]?")
                && !hasASize(row, first)));
  }

  /** A name that starts with # must not hide a fault in the sizes beside it. */
  private boolean hasASize(Row row, String first) {
    return !first.equals(text(row, ColumnRole.LENGTH))
        && !first.equals(text(row, ColumnRole.WIDTH))
        && (Row.startsAsNumber(text(row, ColumnRole.LENGTH))
            || Row.startsAsNumber(text(row, ColumnRole.WIDTH)));
  }

  /** One cell of words. "716 mm" alone is a part with a side missing. */
  private static boolean isTitle(Row row) {
    if (row.filled() - row.inherited().cardinality() > 1
        || row.first().chars().noneMatch(Character::isLetter)) {
      return false;
    }
    try {
      Length.parse(row.first(), DecimalMark.POINT, Limits.STANDARD);
      return false;
    } catch (IllegalArgumentException e) {
      return true;
    }
  }

  private boolean isTotal(Row row, int index, boolean sized) {
    if (sized && body.size() >= LONG_LIST && index < body.size() - LAST_ROWS) {
      return Vocabulary.has("total", label(row));
    }
    if (row.cells().stream().anyMatch(cell -> Vocabulary.has("total", cell))) {
      return true;
    }
    if (Vocabulary.mentions("total", label(row)) || Vocabulary.mentions("total", row.first())) {
      boolean sums =
          !sized || addsUp(row, ColumnRole.LENGTH, 1) || addsUp(row, ColumnRole.QUANTITY, 2);
      if (!sums) {
        remarks.warn(
            row, "read like the other rows, though named like a total; delete it if it is one");
      }
      return sums;
    }
    if (index == body.size() - 1
        && label(row).isEmpty()
        && addsUp(row, ColumnRole.LENGTH, 2)
        && addsUp(row, ColumnRole.WIDTH, 2)) {
      if (kept.stream().noneMatch(other -> label(other).isEmpty())) {
        return true;
      }
      remarks.warn(
          row,
          "read like the other rows, though its sizes are their sums; delete it if it is a total");
    }
    return false;
  }

  /** Whether a cell is the sum of at least so many above it: of all, or of those since a total. */
  private boolean addsUp(Row row, ColumnRole role, int least) {
    int column = columns.of(role);
    return row.roughly(column) > 0
        && Stream.of(kept, kept.subList(sinceTotal, kept.size()))
            .anyMatch(
                rows ->
                    rows.size() >= least
                        && Math.abs(
                                rows.stream().mapToDouble(other -> other.roughly(column)).sum()
                                    - row.roughly(column))
                            < 1e-6);
  }

  /**
   * A row of words alone, some of which are headers. A part with bad sizes must not pass for one.
   */
  private boolean startsAnotherTable(int index) {
    Row row = body.get(index);
    if (kept.isEmpty()
        || row.filled() < 2
        || isComment(row)
        || row.cells().stream().anyMatch(Row::startsAsNumber)) {
      return false;
    }
    Row before = body.get(index - 1);
    if (repeatsHeader(row)) {
      return !columns.choices().stock()
          && isTitle(before)
          && Vocabulary.has("stock-sheet", before.first());
    }
    boolean apart = before.number() < row.number() - 1 || isTitle(before);
    boolean underSizes =
        !text(row, ColumnRole.LENGTH).isEmpty() || !text(row, ColumnRole.WIDTH).isEmpty();
    long known = row.cells().stream().filter(cell -> Heading.of(0, cell).isPresent()).count();
    if (known >= 2) {
      return apart || underSizes;
    }
    boolean goesOn = index + 1 < body.size() && sized(body.get(index + 1));
    return apart && underSizes && !goesOn && row.filled() != columns.header().filled();
  }

  private void end(int index) {
    Row row = body.get(index);
    int unread = body.size() - index - 1;
    String text =
        "a second table ends the list, and "
            + (unread == 1 ? "the 1 row" : "the " + unread + " rows")
            + " below its header "
            + (unread == 1 ? "is" : "are")
            + " not read";
    boolean mayHoldMore =
        Columns.likeness(row, columns.choices()) > 0
            || body.subList(index, body.size()).stream().anyMatch(this::repeatsHeader);
    if (mayHoldMore) {
      remarks.warn(row, text + " (if it is needed, move it to a file of its own)");
    } else {
      remarks.note(row, text);
    }
  }

  private boolean repeatsHeader(Row row) {
    return columns.headerRows().stream()
        .anyMatch(
            header ->
                IntStream.range(0, Math.max(row.cells().size(), header.cells().size()))
                    .allMatch(i -> row.cell(i).equalsIgnoreCase(header.cell(i))));
  }

  private boolean sized(Row row) {
    return Row.startsAsNumber(text(row, ColumnRole.LENGTH))
        && Row.startsAsNumber(text(row, ColumnRole.WIDTH));
  }

  private String label(Row row) {
    return text(row, ColumnRole.NAME).isEmpty()
        ? text(row, ColumnRole.ID)
        : text(row, ColumnRole.NAME);
  }

  private String text(Row row, ColumnRole role) {
    return columns.text(row, role);
  }
}
