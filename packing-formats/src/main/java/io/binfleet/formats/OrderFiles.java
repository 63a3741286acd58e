package io.binfleet.formats;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.cutlist.CutList;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Note;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.JsonInstanceReader;
import io.binfleet.formats.program.ListFiles;
import io.binfleet.formats.program.PackingSolverFiles;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.research.NumberFiles;
import io.binfleet.formats.research.ResearchReaders;
import io.binfleet.formats.research.TwoBpReader;
import io.binfleet.formats.stock.Material;
import io.binfleet.formats.stock.Stock;
import io.binfleet.formats.table.XlsxPages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the files of a batch, in any known format, into its orders. */
final class OrderFiles {
  private static final Set<String> LISTS = Set.of("csv", "tsv");
  private static final Pattern OR_DATASETS = Pattern.compile("\"(Objects|Items)\"\\s*:");

  private final Function<Source, Reading> readings;
  private final Stock stock;
  private final Set<Note> ofStock;

  /**
   * What was read of one or more files.
   *
   * @param list null unless they are cut lists, whose sheets depend on the batch's other materials
   * @param finished the instances of any other format
   */
  private record Found(
      List<Reading> readings, @Nullable CutList list, List<NamedInstance> finished) {}

  OrderFiles(Function<Source, Reading> readings, @Nullable Source stockList) {
    this.readings = readings;
    Reading reading = stockList == null ? null : readings.apply(stockList);
    stock = reading == null ? Stock.NONE : reading.checked(() -> ListFiles.stock(reading));
    ofStock = reading == null ? Set.of() : reading.notes();
  }

  /** The instances of each order. Throws the faults of all the files together. */
  List<List<NamedInstance>> read(List<Source> sources, boolean oneOrder) {
    Map<String, Source> byName = new HashMap<>();
    sources.forEach(source -> byName.put(source.name(), source));
    Set<String> companions =
        sources.stream()
            .flatMap(source -> PackingSolverFiles.companionsOf(source.name()).stream())
            .collect(Collectors.toSet());
    List<Found> each = new ArrayList<>();
    Faults faults = new Faults();
    sources.stream()
        .filter(source -> !companions.contains(source.name()))
        .map(readings)
        .forEach(
            reading ->
                faults.attempt(() -> each.add(reading.checked(() -> readOne(reading, byName)))));
    List<Found> found = oneOrder ? joined(each, faults) : each;
    Map<Stock, Set<Material>> materials = new HashMap<>();
    found.stream()
        .flatMap(one -> Stream.ofNullable(one.list()))
        .forEach(
            list ->
                materials
                    .computeIfAbsent(list.stock(), unknown -> new LinkedHashSet<>())
                    .addAll(list.materials()));
    List<List<NamedInstance>> orders = new ArrayList<>();
    for (Found one : found) {
      CutList list = one.list();
      faults.attempt(
          () -> {
            if (list == null) {
              noted(one, one.finished()).forEach(instance -> orders.add(List.of(instance)));
            } else {
              orders.add(
                  noted(
                      one,
                      one.readings()
                          .get(0)
                          .checked(
                              () -> list.instances(requireNonNull(materials.get(list.stock()))))));
            }
          });
    }
    faults.raise();
    return orders;
  }

  /** The cut lists as one, in the place of the first. */
  private static List<Found> joined(List<Found> each, Faults faults) {
    faults.raise();
    List<Found> lists = each.stream().filter(one -> one.list() != null).toList();
    List<Found> found = new ArrayList<>();
    for (Found one : each) {
      if (one.list() == null) {
        one.readings()
            .get(0)
            .warn("this is no cut list, so --one-order leaves it an order of its own");
        found.add(one);
      } else if (one.equals(lists.get(0))) {
        found.add(
            new Found(
                lists.stream().flatMap(list -> list.readings().stream()).toList(),
                CutList.joined(lists.stream().map(list -> requireNonNull(list.list())).toList()),
                List.of()));
      }
    }
    return found;
  }

  /** With the notes of their files and their stock, warnings first. */
  private List<NamedInstance> noted(Found found, List<NamedInstance> instances) {
    List<Note> notes =
        Stream.concat(
                found.readings().stream().flatMap(reading -> reading.notes().stream()),
                instances.get(0).supply() == null ? Stream.empty() : ofStock.stream())
            .distinct()
            .sorted(Comparator.comparing(note -> !note.warning()))
            .toList();
    return instances.stream().map(one -> one.noted(notes)).toList();
  }

  /** The extension decides; where it says nothing, the text does. */
  private Found readOne(Reading reading, Map<String, Source> files) {
    Source source = reading.source();
    if (!PackingSolverFiles.companionsOf(source.name()).isEmpty()) {
      return new Found(List.of(reading), PackingSolverFiles.read(reading, files, stock), List.of());
    }
    List<NamedInstance> found =
        XlsxPages.isWorkbook(source) || LISTS.contains(source.extension())
            ? List.of()
            : otherThanAList(reading);
    if (found.isEmpty()) {
      return new Found(List.of(reading), ListFiles.parts(reading, source.stem(), stock), found);
    }
    if (!Stock.NONE.equals(stock) && found.get(0).supply() == null) {
      reading.note("the file's own bins are used, not those of the stock list");
    }
    return new Found(List.of(reading), null, found);
  }

  /** None if the file is a cut list. */
  private List<NamedInstance> otherThanAList(Reading reading) {
    String text = reading.text();
    String extension = reading.source().extension();
    return switch (Set.of("json", "jsonl", "2bp", "ins2d").contains(extension)
        ? extension
        : guess(text.stripLeading())) {
      case "json" ->
          List.of(
              OR_DATASETS.matcher(text).find()
                      && !text.contains("\"bins\"")
                      && text.contains("\"Length\"")
                  ? ResearchReaders.orDatasets(reading, text)
                  : json(reading, text));
      case "jsonl" -> jsonLines(reading, text);
      case "2bp" -> TwoBpReader.read(reading, text);
      case "ins2d" -> List.of(ResearchReaders.ins2d(reading, text));
      case "numbers" -> NumberFiles.read(reading, text);
      default -> List.of();
    };
  }

  private NamedInstance json(Reading reading, String text) {
    return JsonInstanceReader.read(
        reading, text, (name, material, items) -> stock.instance(reading, name, material, items));
  }

  /** A faulty line is read again behind the line breaks before it, so that its fault names it. */
  private List<NamedInstance> jsonLines(Reading reading, String text) {
    List<String> lines = text.lines().toList();
    List<NamedInstance> found = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      try {
        if (!lines.get(at).isBlank()) {
          found.add(json(reading, lines.get(at)));
        }
      } catch (InputException e) {
        found.add(json(reading, "\n".repeat(at) + lines.get(at)));
      }
    }
    return found;
  }

  private static String guess(String text) {
    if (text.startsWith("{") || text.startsWith("[")) {
      return "json";
    }
    return NumberFiles.isOne(text) ? "numbers" : "";
  }
}
