package io.binfleet.formats;

import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Names;
import io.binfleet.formats.input.Note;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.JsonInstanceReader;
import io.binfleet.formats.program.ListFiles;
import io.binfleet.formats.program.PackingSolverFiles;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.research.NumberFiles;
import io.binfleet.formats.research.ResearchReaders;
import io.binfleet.formats.research.TwoBpReader;
import io.binfleet.formats.stock.SharedStock;
import io.binfleet.formats.stock.Stock;
import io.binfleet.formats.table.XlsxPages;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Rotation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads instance files of any known format, and applies the options to them. */
public final class InstanceFiles {
  private static final Set<String> LISTS = Set.of("csv", "tsv");
  private static final Pattern OR_DATASETS = Pattern.compile("\"(Objects|Items)\"\\s*:");

  private InstanceFiles() {}

  /** All instances, under names that differ. Throws the faults of all the files together. */
  public static List<NamedInstance> read(
      List<Source> sources,
      @Nullable Source stockList,
      Overrides overrides,
      Limits limits,
      Consumer<String> notices) {
    Function<Source, Reading> reading = source -> new Reading(source, overrides, limits, notices);
    Reading stockReading = stockList == null ? null : reading.apply(stockList);
    Stock stock = stockReading == null ? Stock.NONE : ListFiles.stock(stockReading);
    Map<String, Source> byName = new HashMap<>();
    sources.forEach(source -> byName.put(source.name(), source));
    Set<String> companions =
        sources.stream()
            .flatMap(source -> PackingSolverFiles.companionsOf(source.name()).stream())
            .collect(Collectors.toSet());
    List<NamedInstance> found = new ArrayList<>();
    Faults faults = new Faults();
    for (Source source :
        sources.stream().filter(source -> !companions.contains(source.name())).toList()) {
      Reading own = reading.apply(source);
      faults.attempt(
          () -> {
            List<NamedInstance> read =
                own.checked(
                    () ->
                        PackingSolverFiles.companionsOf(source.name()).isEmpty()
                            ? readOne(own, stock)
                            : PackingSolverFiles.read(own, byName, stock));
            if (stockReading != null && read.get(0).supply() != null) {
              own.notes().addAll(stockReading.notes());
            }
            List<Note> notes =
                own.notes().stream().sorted(Comparator.comparing(note -> !note.warning())).toList();
            read.forEach(one -> found.add(one.noted(notes)));
          });
    }
    faults.raise();
    Names names = new Names(found.stream().map(NamedInstance::name).toList(), "#%d");
    SharedStock shared = new SharedStock(notices);
    List<NamedInstance> apart =
        found.stream()
            .map(
                one ->
                    new NamedInstance(
                        names.unique(one.name()),
                        one.problemClass(),
                        one.unit(),
                        underOptions(one, overrides),
                        shared.next(one),
                        one.notes()))
            .toList();
    apart.forEach(one -> faults.attempt(() -> requireRoomInsideTheTrim(one)));
    faults.raise();
    IntStream.range(0, found.size())
        .filter(i -> !apart.get(i).name().equals(found.get(i).name()))
        .findFirst()
        .ifPresent(
            i ->
                notices.accept(
                    "instances that repeat a name are numbered, as "
                        + InputException.quote(apart.get(i).name())));
    return apart;
  }

  /** The question how many items of a size fit the one bin of the options. */
  public static NamedInstance howManyFit(
      BinOption size, Overrides overrides, Limits limits, Consumer<String> notices) {
    if (overrides.bins().size() != 1 || overrides.objective() != null) {
      throw new InputException(
          "fit counts the items in one bin; give exactly one --bin, such as --bin 1200x800, and no"
              + " --objective");
    }
    Reading reading = new Reading(new Source(size.id(), new byte[0]), overrides, limits, notices);
    Unit unit = reading.unit(size.width().unit(), List.of());
    BigDecimal width = size.width().in(unit, RoundingMode.UP);
    BigDecimal height = size.height().in(unit, RoundingMode.UP);
    Item item =
        new Item(
            "1", width, height, 1, BigDecimal.ONE, Rotation.AS_INSTANCE, width.multiply(height));
    Instance count =
        reading.checked(
            () -> Instance.howManyFit(item, reading.bins(overrides.bins(), unit).get(0)));
    if (count.pieces() > limits.of(Limit.ITEMS)) {
      throw reading
          .source()
          .fault(
              0,
              "about "
                  + count.pieces()
                  + " fit, which is "
                  + limits.describe(Limit.ITEMS)
                  + "; check the units, or raise the limit");
    }
    NamedInstance named =
        new NamedInstance(size.id(), null, unit, overrides.applyTo(count, unit), null);
    requireRoomInsideTheTrim(named);
    return named;
  }

  private static Instance underOptions(NamedInstance named, Overrides overrides) {
    try {
      return overrides.applyTo(named.instance(), named.unit());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "instance " + InputException.quote(named.name()) + ": " + e.getMessage());
    }
  }

  /** A trim that leaves nothing of some small offcuts only rules those out. */
  private static void requireRoomInsideTheTrim(NamedInstance named) {
    Instance instance = named.instance();
    BigDecimal both = instance.trim().add(instance.trim());
    if (instance.bins().stream()
        .allMatch(
            bin ->
                bin.trim() == null
                    && both.compareTo(bin.endless() ? bin.height() : bin.width().min(bin.height()))
                        >= 0)) {
      BinType bin = instance.bins().get(0);
      throw new InputException(
          "instance "
              + InputException.quote(named.name())
              + ": trim "
              + instance.trim().toPlainString()
              + " is not allowed; it leaves nothing of "
              + (bin.endless() ? "a width of " : bin.width().toPlainString() + " x ")
              + bin.height().toPlainString()
              + ", so trim less");
    }
  }

  /** The extension decides; where it says nothing, the text does. */
  private static List<NamedInstance> readOne(Reading reading, Stock stock) {
    Source source = reading.source();
    if (XlsxPages.isWorkbook(source) || LISTS.contains(source.extension())) {
      return ListFiles.parts(reading, source.stem(), stock);
    }
    String text = reading.text();
    String format =
        Set.of("json", "2bp", "ins2d").contains(source.extension())
            ? source.extension()
            : guess(text.stripLeading());
    List<NamedInstance> found =
        switch (format) {
          case "json" ->
              List.of(
                  OR_DATASETS.matcher(text).find()
                          && !text.contains("\"bins\"")
                          && text.contains("\"Length\"")
                      ? ResearchReaders.orDatasets(reading, text)
                      : JsonInstanceReader.read(
                          reading, text, (name, items) -> stock.instance(reading, name, items)));
          case "2bp" -> TwoBpReader.read(reading, text);
          case "ins2d" -> List.of(ResearchReaders.ins2d(reading, text));
          case "numbers" -> NumberFiles.read(reading, text);
          default -> ListFiles.parts(reading, source.stem(), stock);
        };
    if (!Stock.NONE.equals(stock) && found.get(0).supply() == null) {
      reading.note("the file's own bins are used, not those of the stock list");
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
