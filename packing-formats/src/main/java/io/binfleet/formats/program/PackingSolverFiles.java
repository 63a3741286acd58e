package io.binfleet.formats.program;

import io.binfleet.formats.cutlist.CutList;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.DefectOption;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.stock.Stock;
import io.binfleet.formats.table.CsvPages;
import io.binfleet.formats.table.Page;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Length;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * PackingSolver keeps an instance in up to four files, whose names differ only in their ends. Those
 * of items and bins are read as a cut list and its stock.
 */
public final class PackingSolverFiles {
  static final String ITEMS = "items.csv";
  static final String BINS = "bins.csv";
  private static final String DEFECTS = "defects.csv";
  private static final String PARAMETERS = "parameters.csv";
  private static final List<String> PLACE = List.of("X", "Y", "WIDTH", "HEIGHT");

  private PackingSolverFiles() {}

  /** The names of the files that belong to this one; none unless it is a file of items. */
  public static List<String> companionsOf(String name) {
    return name.endsWith(ITEMS)
        ? Stream.of(BINS, DEFECTS, PARAMETERS).map(ending -> beside(name, ending)).toList()
        : List.of();
  }

  /** Reads a file of items with those of its companions that are among the files. */
  public static CutList read(Reading reading, Map<String, Source> files, Stock given) {
    Function<String, Optional<Reading>> companion =
        ending ->
            Optional.ofNullable(files.get(beside(reading.source().name(), ending)))
                .map(reading::of);
    PackingSolverParameters parameters = new PackingSolverParameters();
    companion.apply(PARAMETERS).ifPresent(parameters::read);
    Optional<Reading> bins = companion.apply(BINS);
    if (bins.isPresent() && !given.isEmpty()) {
      reading.note("the file's own bins are used, not those of the stock list");
    }
    Stock plain = bins.map(ListFiles::stock).orElse(given);
    Map<Integer, List<DefectOption>> defects =
        companion
            .apply(DEFECTS)
            .map(file -> defects(file, bins.isPresent() ? plain.size() : 0))
            .orElse(Map.of());
    Stock stock =
        plain.changed(
            (i, bin) -> {
              BinOption marked = defects.containsKey(i) ? bin.withDefects(defects.get(i)) : bin;
              return parameters.openLength() ? marked.asRoll() : marked;
            });
    parameters.reportOn(reading, stock.size(), !defects.isEmpty());
    Overrides rules = parameters.rules();
    Reading aimed =
        reading.overrides().objective() == null
            ? reading.under(reading.overrides().withObjective(rules.objective()))
            : reading;
    String stem = reading.source().stem();
    return ListFiles.parts(aimed, bins.isPresent() ? stem.replaceFirst("_items$", "") : stem, stock)
        .under(rules);
  }

  /** By the position of their bin. */
  private static Map<Integer, List<DefectOption>> defects(Reading reading, int bins) {
    Page page =
        CsvPages.read(reading, reading.text(), row -> row.cells().containsAll(PLACE) ? 1 : 0);
    List<String> header = page.rows().isEmpty() ? List.of() : page.rows().get(0).cells();
    int bin =
        IntStream.range(0, header.size())
            .filter(i -> header.get(i).matches("BIN(_TYPE)?(_ID)?"))
            .findFirst()
            .orElse(-1);
    if (bin < 0 || !header.containsAll(PLACE)) {
      throw reading
          .source()
          .fault(
              1,
              "PackingSolver's defects need the header BIN,X,Y,WIDTH,HEIGHT; add it, or rename the"
                  + " file");
    }
    Map<Integer, List<DefectOption>> defects = new HashMap<>();
    if (bins == 0 && page.rows().size() > 1) {
      reading.unmet("the defects are not used, as there is no file of bins beside them");
      return defects;
    }
    for (Row row : page.rows().subList(1, page.rows().size())) {
      BiFunction<Integer, Function<String, BigDecimal>, BigDecimal> number =
          (column, parser) -> {
            try {
              return parser.apply(row.cell(column));
            } catch (IllegalArgumentException e) {
              throw reading
                  .source()
                  .fault(row.number(), page.place(row), header.get(column) + " " + e.getMessage());
            }
          };
      List<Length> place =
          PLACE.stream()
              .map(
                  name ->
                      new Length(
                          number.apply(
                              header.indexOf(name),
                              text ->
                                  name.length() == 1
                                      ? Numbers.notNegative(text, reading.limits())
                                      : Numbers.positive(text, reading.limits())),
                          null))
              .toList();
      defects
          .computeIfAbsent(
              number
                  .apply(bin, text -> BigDecimal.valueOf(Numbers.whole(text, 0, bins - 1L)))
                  .intValue(),
              unknown -> new ArrayList<>())
          .add(new DefectOption(place.get(0), place.get(1), place.get(2), place.get(3)));
    }
    return defects;
  }

  private static String beside(String items, String ending) {
    return items.substring(0, items.length() - ITEMS.length()) + ending;
  }
}
