package io.binfleet.formats.program;

import io.binfleet.formats.cutlist.CutList;
import io.binfleet.formats.header.ColumnChoices;
import io.binfleet.formats.header.Columns;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.listing.Dialect;
import io.binfleet.formats.listing.Listings;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.stock.Stock;
import io.binfleet.formats.table.Page;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the parts and the stock in a CSV file or a workbook, whichever program wrote it. */
public final class ListFiles {
  static final Dialect.Finder DIALECTS = PackingSolverDialect::orUsual;

  private ListFiles() {}

  /** A workbook's own sheet of stock serves where no stock list is given. */
  public static CutList parts(Reading reading, String name, Stock given) {
    ColumnChoices choices = ColumnChoices.forParts(reading, Set.of());
    List<Page> pages =
        Listings.pages(reading, choices).stream()
            .flatMap(page -> Listings.withStockApart(page, choices).stream())
            .toList();
    if (!pages.isEmpty() && OptiCutterForm.isOne(pages.get(0))) {
      pages.stream()
          .skip(1)
          .filter(page -> !page.rows().isEmpty())
          .forEach(
              page ->
                  reading.note(
                      "sheet "
                          + InputException.quote(page.name())
                          + " is left out, as optiCutter's form has one sheet"));
      return OptiCutterForm.read(reading, pages.get(0), name, given);
    }
    List<Page> lists =
        pages.stream().filter(page -> !Vocabulary.has("stock-sheet", page.name())).toList();
    List<Page> own =
        pages.stream().filter(page -> Vocabulary.has("stock-sheet", page.name())).toList();
    if (own.isEmpty()
        || lists.stream()
            .allMatch(
                page ->
                    Columns.find(
                            reading, page, ColumnChoices.forParts(reading, headersIn(own, given)))
                        .isEmpty())) {
      return parts(reading, name, pages, given);
    }
    if (!given.isEmpty()) {
      reading.note(
          "the sheet "
              + InputException.quote(own.get(0).name())
              + " is left out, as a stock list is given");
    }
    return parts(
        reading,
        name,
        lists,
        given.isEmpty()
            ? Stock.of(Listings.among(reading, own, ColumnChoices.forStock(reading), DIALECTS))
            : given);
  }

  /** The parts on some pages, with their stock. */
  static CutList parts(Reading reading, String name, List<Page> pages, Stock stock) {
    return CutList.read(
        reading,
        name,
        Listings.atLeastOne(
            reading, pages, ColumnChoices.forParts(reading, stock.headers()), DIALECTS),
        stock);
  }

  /** Reads a file whose rows are bins. An empty quantity is no limit. */
  public static Stock stock(Reading reading) {
    ColumnChoices choices = ColumnChoices.forStock(reading);
    List<Page> pages = Listings.pages(reading, choices);
    if (!pages.isEmpty() && OptiCutterForm.isOne(pages.get(0))) {
      throw reading
          .source()
          .fault(
              0,
              "this is optiCutter's form, with parts and stock; give it as the order, without"
                  + " --stock");
    }
    // In a workbook that has a sheet of stock, the other sheets hold parts.
    List<Page> named =
        pages.stream().filter(page -> Vocabulary.has("stock-sheet", page.name())).toList();
    pages.stream()
        .filter(page -> !named.isEmpty() && !named.contains(page) && !page.rows().isEmpty())
        .forEach(
            page ->
                reading.note(
                    "sheet "
                        + InputException.quote(page.name())
                        + " is left out, as another is named as the stock"));
    Stock stock =
        Stock.of(Listings.atLeastOne(reading, named.isEmpty() ? pages : named, choices, DIALECTS));
    if (stock.isEmpty()) {
      reading.note("there is no sheet below the header");
    }
    return stock;
  }

  /** Whatever could be a header of the stock. */
  private static Set<String> headersIn(List<Page> own, Stock given) {
    Stream<String> cells =
        own.stream()
            .flatMap(page -> page.rows().stream().limit(Page.HEADER_WITHIN))
            .flatMap(row -> row.cells().stream());
    return Stream.concat(given.headers().stream(), cells.map(Vocabulary::plain))
        .collect(Collectors.toSet());
  }
}
