package io.binfleet.formats.listing;

import io.binfleet.formats.header.ColumnChoices;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.table.CsvPages;
import io.binfleet.formats.table.Page;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.table.XlsxPages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the lists in a CSV file or a workbook. */
public final class Listings {
  private Listings() {}

  public static List<Page> pages(Reading reading, ColumnChoices choices) {
    return XlsxPages.isWorkbook(reading.source())
        ? XlsxPages.read(reading)
        : List.of(CsvPages.read(reading, reading.text(), row -> Columns.likeness(row, choices)));
  }

  /** Makes a first table that is titled as the stock a page of its own, if another follows it. */
  public static List<Page> withStockApart(Page page, ColumnChoices choices) {
    List<Row> rows = page.rows();
    int title =
        IntStream.range(0, Math.min(rows.size() - 1, Page.HEADER_WITHIN))
            .filter(
                i ->
                    rows.get(i).filled() == 1 && Vocabulary.has("stock-sheet", rows.get(i).first()))
            .findFirst()
            .orElse(-1);
    if (title < 0
        || rows.subList(0, title).stream().anyMatch(row -> Columns.likeness(row, choices) > 0)) {
      return List.of(page);
    }
    int next =
        IntStream.range(title + 2, rows.size())
            .filter(
                i ->
                    rows.get(i).cells().stream().noneMatch(Row::startsAsNumber)
                        && Columns.likeness(rows.get(i), choices) > 0)
            .findFirst()
            .orElse(-1);
    if (next < 0) {
      return List.of(page);
    }
    int end = rows.get(next - 1).filled() == 1 ? next - 1 : next;
    return List.of(
        new Page(
            page.name(),
            page.separator(),
            Stream.concat(rows.subList(0, title).stream(), rows.subList(end, rows.size()).stream())
                .toList()),
        new Page(rows.get(title).first(), page.separator(), rows.subList(title + 1, end)));
  }

  /** The pages that have a header. Each other one gets a note. */
  public static List<Listing> among(
      Reading reading, List<Page> pages, ColumnChoices choices, Dialect.Finder dialects) {
    List<Listing> listings = new ArrayList<>();
    for (Page page : pages) {
      Optional<Columns> columns = Columns.find(reading, page, choices);
      columns.ifPresent(
          found ->
              listings.add(
                  new Listing(
                      reading, page, found, dialects.of(reading.source(), found.header()))));
      if (columns.isEmpty() && !page.rows().isEmpty()) {
        reading.note(
            "sheet "
                + InputException.quote(page.name())
                + " is left out, as no row names a length and a width");
      }
    }
    return listings;
  }

  /** The same, but there must be one. */
  public static List<Listing> atLeastOne(
      Reading reading, List<Page> pages, ColumnChoices choices, Dialect.Finder dialects) {
    List<Listing> listings = among(reading, pages, choices, dialects);
    if (!listings.isEmpty()) {
      return listings;
    }
    List<String> first =
        pages.stream()
            .flatMap(page -> page.rows().stream())
            .findFirst()
            .map(Row::cells)
            .orElse(List.of());
    String option =
        first.stream().filter(Row::startsAsNumber).count() < 2
            ? ", or name yours with --columns length=HEADER,width=HEADER (or size=HEADER if one"
                + " cell holds both)"
            : choices.stock()
                ? ""
                : ", or name the columns by their letters, as in --columns \"length=column"
                    + " A,width=column B,quantity=column C\"";
    throw reading
        .source()
        .fault(
            0,
            "no row names two sides, such as Length and Width (the first is "
                + InputException.quote(String.join(", ", first))
                + "); give each side a column with such a header"
                + option);
  }
}
