package io.binfleet.formats.program;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.cutlist.CutList;
import io.binfleet.formats.header.ColumnChoices;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.listing.Listings;
import io.binfleet.formats.reading.Hints;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.reading.TrimOption;
import io.binfleet.formats.stock.Stock;
import io.binfleet.formats.table.Page;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.DecimalMark;
import io.binfleet.formats.units.Length;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * optiCutter's form, whose first column says what each row is: N the name, K the kerf, S a sheet, P
 * a part, LT, RT, BT and TT the trims, and @ a comment, which usually is the header of what
 * follows.
 */
final class OptiCutterForm {
  private static final Pattern KEY = Pattern.compile("@|[A-Z]{1,2}");
  private static final Map<String, String> TRIMS =
      Map.of("LT", "left", "RT", "right", "BT", "bottom", "TT", "top");
  private static final List<String> SHEET_HEADER = List.of("Length", "Width", "Quantity");
  private static final List<String> PART_HEADER =
      List.of("Length", "Width", "Quantity", "Label", "Can turn");

  private final Reading reading;
  private final Page page;

  private OptiCutterForm(Reading reading, Page page) {
    this.reading = reading;
    this.page = page;
  }

  /** A list whose parts are named A, B and so on has a header of its own, and is none. */
  static boolean isOne(Page page) {
    return page.rows().stream().allMatch(row -> KEY.matcher(row.cell(0)).matches())
        && page.rows().stream()
            .anyMatch(row -> row.cell(0).equals("P") && Row.startsAsNumber(row.cell(1)))
        && page.rows().stream()
            .limit(Page.HEADER_WITHIN)
            .allMatch(
                row -> row.cell(0).equals("@") || Columns.likeness(row, ColumnChoices.NONE) == 0);
  }

  static CutList read(Reading reading, Page page, String name, Stock given) {
    return new OptiCutterForm(reading, page).instances(name, given);
  }

  private CutList instances(String fileName, Stock given) {
    String name = fileName;
    Length kerf = null;
    Map<String, Length> trims = new HashMap<>();
    for (Row row : page.rows()) {
      String key = row.cell(0);
      if (key.equals("P") && !Row.startsAsNumber(row.cell(3))) {
        throw reading
            .source()
            .fault(
                row.number(),
                page.place(row),
                "a part needs a length, a width and a quantity; add what is missing. optiCutter's"
                    + " form for bars cannot be packed");
      } else if (row.filled() < 2 || Set.of("@", "S", "P").contains(key)) {
        continue;
      }
      switch (key) {
        case "N" -> name = row.cell(1);
        case "K" -> kerf = length(row, "kerf");
        case "LT", "RT", "BT", "TT" ->
            trims.put(requireNonNull(TRIMS.get(key)), length(row, "trim"));
        case "M", "O" -> reading.note(describe(row) + " is not used");
        default -> reading.warn(describe(row) + " is not used, and may be a rule of optiCutter's");
      }
    }
    trims.values().removeIf(trim -> trim.value().signum() == 0);
    Overrides rules =
        new Overrides(null, kerf, null, null, null, null, null, null, List.of(), Hints.NONE);
    return ListFiles.parts(reading, name, List.of(table("P", PART_HEADER)), stock(given, trims))
        .under(rules);
  }

  private Stock stock(Stock given, Map<String, Length> trims) {
    boolean own = page.rows().stream().anyMatch(row -> row.cell(0).equals("S"));
    if (own && !given.isEmpty()) {
      reading.note("the file's sheets are left out, as a stock list is given");
    }
    Stock stock =
        own && given.isEmpty()
            ? Stock.of(
                Listings.atLeastOne(
                    reading,
                    List.of(table("S", SHEET_HEADER)),
                    ColumnChoices.forStock(reading),
                    ListFiles.DIALECTS))
            : given;
    if (!trims.isEmpty() && !reading.overrides().bins().isEmpty()) {
      reading.warn(
          "the file's trims do not apply to --bin; give that its own, as in --bin"
              + " 2440x1220:trim=10");
    }
    return trims.isEmpty()
        ? stock
        : stock.changed((i, bin) -> bin.trim() == null ? bin.withTrim(new TrimOption(trims)) : bin);
  }

  /** The rows of a key as a list, under the comment above them if that is a header. */
  private Page table(String key, List<String> usual) {
    List<Row> rows = page.rows().stream().filter(row -> row.cell(0).equals(key)).toList();
    int first = page.rows().indexOf(rows.get(0));
    Row above = page.rows().get(Math.max(0, first - 1));
    List<String> names = new ArrayList<>(List.of(""));
    names.addAll(
        above.cell(0).equals("@") && Columns.likeness(above, ColumnChoices.NONE) > 0
            ? above.cells().subList(1, above.cells().size())
            : usual);
    int turn =
        IntStream.range(0, names.size())
            .filter(i -> Vocabulary.plain(names.get(i)).equals("can turn"))
            .findFirst()
            .orElse(0);
    List<Row> table = new ArrayList<>(List.of(new Row(rows.get(0).number() - 1, names, Row.TEXT)));
    for (Row row : rows) {
      List<String> cells = new ArrayList<>(row.cells());
      cells.addAll(Collections.nCopies(Math.max(0, names.size() - cells.size()), ""));
      // The form has a box to tick, so an empty cell forbids turning.
      cells.set(turn, cells.get(turn).isEmpty() ? "no" : cells.get(turn));
      cells.set(0, "");
      table.add(new Row(row.number(), cells, row.typed()));
    }
    return new Page(page.name(), page.separator(), table);
  }

  private Length length(Row row, String what) {
    try {
      if (row.filled() > 2) {
        throw Numbers.refuse(
            row.cell(1), "has more cells after it; write one length, with a point for decimals");
      }
      return Length.parse(
          row.cell(1),
          Objects.requireNonNullElse(
              reading.overrides().hints().mark(),
              row.cell(1).contains(",") ? DecimalMark.COMMA : DecimalMark.POINT),
          reading.limits());
    } catch (IllegalArgumentException e) {
      throw reading.source().fault(row.number(), page.place(row), what + " " + e.getMessage());
    }
  }

  private String describe(Row row) {
    return page.place(row) + " (" + InputException.quote(row.cell(0) + " " + row.cell(1)) + ")";
  }
}
