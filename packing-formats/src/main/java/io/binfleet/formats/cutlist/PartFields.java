package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.header.Heading;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.reading.Hints;
import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.table.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a cut list that name its sets, and those whose texts stay with each part as its
 * fields.
 */
final class PartFields {
  private final Listing listing;
  private final int together;
  private final int match;
  private final Map<String, Integer> fields = new LinkedHashMap<>();

  /** The fields are the columns that nothing else reads. */
  PartFields(Listing listing) {
    this.listing = listing;
    Hints hints = listing.reading().overrides().hints();
    together = named(hints.together(), "--keep-together");
    match = named(hints.match(), "--match-grain");
    Columns columns = listing.columns();
    List<String> header = columns.header().cells();
    for (int column = 0; column < header.size(); column++) {
      String text = header.get(column);
      boolean spareId = column == columns.of(ColumnRole.ID) && columns.has(ColumnRole.NAME);
      boolean size =
          Heading.of(column, text).filter(heading -> heading.role().isSize()).isPresent();
      if (Vocabulary.has("of-order", text)) {
        fields.putIfAbsent(Mark.ORDER, column);
      } else if (spareId
          || (!columns.uses(column)
              && !text.isEmpty()
              && text.length() <= Heading.LONGEST
              && !size)) {
        fields.putIfAbsent(text.toLowerCase(Locale.ROOT), column);
      }
    }
  }

  /** By their headers in lower case, the cells that are not empty. */
  Map<String, String> of(Row row) {
    Map<String, String> texts = new LinkedHashMap<>();
    fields.forEach((name, column) -> texts.put(name, row.cell(column)));
    texts.values().removeIf(text -> text.isEmpty() || text.equals(Row.NO_VALUE));
    return texts.isEmpty() ? Map.of() : texts;
  }

  @Nullable String together(Row row) {
    return set(row.cell(together));
  }

  @Nullable String match(Row row) {
    return set(row.cell(match));
  }

  private static @Nullable String set(String cell) {
    return cell.matches("[-\u2013\u2014]?") ? null : cell;
  }

  private int named(@Nullable String name, String option) {
    if (name == null) {
      return -1;
    }
    Row header = listing.columns().header();
    int column = listing.columns().choices().column(header, name);
    if (column < 0) {
      throw listing
          .reading()
          .source()
          .fault(
              header.number(),
              listing.page().place(header),
              "there is no column "
                  + InputException.quote(name)
                  + " for "
                  + option
                  + "; use one of "
                  + InputException.printable(String.join(", ", header.cells())));
    }
    return column;
  }

  /** The columns that name sets. */
  IntStream ofSets() {
    return IntStream.of(together, match);
  }
}
