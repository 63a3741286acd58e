package io.binfleet.protocol.option;

import static io.binfleet.protocol.option.Option.Target.BATCH;
import static io.binfleet.protocol.option.Option.Target.FILES;
import static io.binfleet.protocol.option.Option.Target.GENETIC;
import static io.binfleet.protocol.option.Option.Target.INSTANCES;
import static io.binfleet.protocol.option.Option.Target.JOBS;
import static io.binfleet.protocol.option.Option.Target.LNS;
import static io.binfleet.protocol.option.Option.Task.COMPARING;
import static io.binfleet.protocol.option.Option.Task.LOADING;
import static io.binfleet.protocol.option.Option.Task.SHEETS;

import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.result.AlgorithmNames;
import io.binfleet.formats.units.DecimalMark;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.Balance;
import io.binfleet.packing.FirstCut;
import io.binfleet.packing.Options;
import io.binfleet.protocol.option.Option.Shape;
import io.binfleet.protocol.option.Option.Task;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every option of a batch. The command line, the HTTP parser, the OpenAPI document and the
 * dashboard's form all come from these declarations, in their order.
 */
public final class BatchOptions {
  public static final String ALL_ALGORITHMS = "all";
  private static final List<Option<?>> DECLARED = new ArrayList<>();

  public static final Option<String> ALGORITHM =
      declare("algorithm", ValueType.word("A", algorithms()), BATCH)
          .help("One or more algorithms, or all for those that apply to every instance")
          .shape(Shape.LIST)
          .standard(Algorithm.LNS.id())
          .upFront("Algorithms", "", COMPARING)
          .choiceTitles(algorithmTitles());
  public static final Option<String> TITLE =
      declare("title", ValueType.TITLE, Option.Target.NAME)
          .help("The batch's name (the names of its files)");
  public static final Option<ValueType.Tag> TAG =
      declare("tag", ValueType.TAG, Option.Target.NAME)
          .help("A mark of your own, such as order=SO-77. Repeat for several")
          .shape(Shape.REPEATED)
          .further("Tags, one on each line", "order=SO-77");
  public static final Option<BatchPriority> PRIORITY =
      declare("priority", ValueType.constant(BatchPriority.class), BATCH)
          .help("On a server, which of a team's batches go first")
          .standard("normal");
  public static final Option<BinOption> BIN =
      declare("bin", ValueType.BIN, INSTANCES)
          .help("For files that name no bin: 2440x1220, 800x600:cost=0:stock=1. Repeat for several")
          .shape(Shape.REPEATED)
          .upFront("Size of the sheet or pallet", "such as 1600x1230", Task.FIT);
  public static final Option<BinOption> ROLL =
      declare("roll", ValueType.ROLL, INSTANCES)
          .help("A roll in place of a bin: 1500, 1500:length=50000:cost=0.01. Repeat for several")
          .shape(Shape.REPEATED)
          .further("Roll", "its width");
  public static final Option<String> STOCK =
      declare("stock", ValueType.file("FILE"), INSTANCES)
          .help("The sheets and offcuts for files that name no bin, as CSV or XLSX")
          .shape(Shape.FILE)
          .further("Stock list", "");
  public static final Option<Boolean> ONE_ORDER =
      declare("oneOrder", ValueType.FLAG, FILES)
          .help("The cut lists are one order, which is cut from one stock")
          .upFront("All lists are one order", "", SHEETS, Task.ROLL, LOADING);
  public static final Option<Length> KERF =
      declare("kerf", ValueType.LENGTH, INSTANCES)
          .help("The gap between items; there is none at the bin's edge")
          .upFront("Kerf, or gap between parts", "0", SHEETS, Task.ROLL, Task.FIT);
  public static final Option<Length> TRIM =
      declare("trim", ValueType.LENGTH, INSTANCES)
          .help("The margin on each side of a bin")
          .upFront("Trim at each edge", "0", SHEETS, Task.ROLL, Task.FIT);
  public static final Option<Boolean> ROTATE =
      declare("rotate", ValueType.FLAG, INSTANCES)
          .help("Items may turn by 90 degrees, unless the item forbids it")
          .upFront("Parts may turn by 90\u00B0", "", Task.values());
  public static final Option<Boolean> GUILLOTINE =
      declare("guillotine", ValueType.FLAG, INSTANCES)
          .help("Every cut runs from edge to edge")
          .upFront("Edge-to-edge cuts only", "", SHEETS, Task.ROLL, Task.FIT, COMPARING);
  public static final Option<Integer> STAGES =
      declare("stages", ValueType.count(2, Integer.MAX_VALUE), INSTANCES)
          .help("Edge-to-edge cuts in at most this many stages, from 2 (no limit)")
          .upFront("Most stages of cuts", "no limit", SHEETS);
  public static final Option<FirstCut> FIRST_CUT =
      declare("firstCut", ValueType.constant(FirstCut.class), INSTANCES)
          .help("The way that stage 1 of edge-to-edge cuts runs; horizontal is along x (any)")
          .further("First cut", "not set");
  public static final Option<Length> MIN_STRIP =
      declare("minStrip", ValueType.LENGTH, INSTANCES)
          .help("The least width of a strip that stage 1 cuts. It needs a fixed first cut")
          .further("Narrowest strip", "no limit");
  public static final Option<Length> MAX_STRIP =
      declare("maxStrip", ValueType.LENGTH, INSTANCES)
          .help("The greatest width of such a strip")
          .further("Widest strip", "no limit");
  public static final Option<String> OBJECTIVE =
      declare("objective", ValueType.word("cost|value", List.of("cost", "value")), INSTANCES)
          .help("All the items at the least cost, or the most value from the stock (cost)")
          .upFront("Aim", "not set", LOADING)
          .choiceTitles(
              Map.of("cost", "everything, at least cost", "value", "the most value that fits"));
  public static final Option<BigDecimal> MAX_OFF_CENTRE =
      declare("maxOffCentre", ValueType.SHARE, INSTANCES)
          .help("How far each load's centre of gravity may be off its bin's centre, such as 5%")
          .upFront("Most off centre", "such as 5%", LOADING);
  public static final Option<BinOption> FIT =
      declare("fit", ValueType.SIZE, INSTANCES)
          .help("In place of files: counts how many items of this size fit the bin")
          .upFront("Size of the item", "such as 137x95", Task.FIT);
  public static final Option<String> START_FROM =
      declare("startFrom", ValueType.file("JSONL"), INSTANCES)
          .help("Goes on from earlier results of the order, which may have changed since")
          .shape(Shape.FILE)
          .further("Earlier results to go on from", "");
  public static final Option<String> FROZEN =
      declare("frozen", ValueType.FROZEN, INSTANCES)
          .help("So many of their first bins are already cut. Repeat as MATERIAL=N for several")
          .shape(Shape.REPEATED)
          .further("Sheets of those that are cut", "0");
  public static final Option<Long> TIME_LIMIT =
      declare("timeLimit", ValueType.TIME, JOBS)
          .help("For each job: 500ms, 10s, 5m, 2h (2s for lns; the others end by themselves)")
          .upFront("Time to search", "2s", SHEETS, Task.ROLL, LOADING, COMPARING)
          .travelsAs("timeLimitMillis")
          .tunes((options, millis) -> options.withTimeLimit(Duration.ofMillis(millis)));
  public static final Option<Long> ITERATIONS =
      declare("iterations", ValueType.whole(1, Long.MAX_VALUE / 2), JOBS)
          .help("A work budget in place of time; with one thread, layouts are repeatable")
          .tunes(Options::withIterations);
  public static final Option<Long> SEED =
      declare("seed", ValueType.SEED, JOBS)
          .help("One seed, or several as 1,2,3 or 1-5")
          .withRanges()
          .standard("0")
          .upFront("Seeds", "", COMPARING);
  public static final Option<Integer> THREADS =
      declare("threads", ValueType.count(1, 1024), JOBS)
          .help("Threads for each job (the jobs share out the cores)")
          .tunes(Options::withThreads);
  public static final Option<Integer> ISLANDS =
      declare("islands", ValueType.count(1, 256), BATCH)
          .help("Spreads each SOMA, MOGA or lns job over this many evolution workers")
          .standard("1")
          .travelsAs("islands");
  public static final Option<Integer> POPULATION =
      declare("population", ValueType.count(2, 100_000), GENETIC)
          .help("Individuals in a generation; several numbers for a sweep")
          .shape(Shape.LIST)
          .standard("60")
          .further("Populations", "");
  public static final Option<Integer> GENERATIONS =
      declare("generations", ValueType.count(0, 100_000_000), GENETIC)
          .help("Generations to breed; several numbers for a sweep")
          .shape(Shape.LIST)
          .standard("40");
  public static final Option<String> GENES =
      declare("genes", ValueType.word("tp|fc", List.of("tp", "fc")), GENETIC)
          .help("Further heuristics for the genetic algorithms to decode with")
          .shape(Shape.LIST)
          .tunesWithAll(BatchOptions::withGenes);
  public static final Option<Balance> BALANCE =
      declare("balance", ValueType.constant(Balance.class), LNS)
          .help("lns takes the fewest bins first, then lowers this measure")
          .upFront("Balance the load", "no", LOADING)
          .choiceTitles(Map.of("centroid", "centre of gravity", "cg", "the thesis\u2019s cg"))
          .tunes(Options::withBalance);
  public static final Option<Boolean> GATHER_OFFCUTS =
      declare("gatherOffcuts", ValueType.FLAG, LNS)
          .help("lns spends its remaining time gathering the waste into large pieces")
          .upFront("Take time for large offcuts", "", SHEETS)
          .tunes(Options::withGatherOffcuts);
  public static final Option<BigDecimal> MIN_OFFCUT =
      declare("minOffcut", ValueType.POSITIVE, JOBS)
          .help("The shortest side of a listed offcut (a tenth of the bin's shorter side)")
          .tunes((options, side) -> options.withMinOffcut(side.doubleValue()));
  public static final Option<ValueType.Column> COLUMNS =
      declare("columns", ValueType.COLUMN, FILES)
          .help("Unusual headers of a cut list or stock list, as length=A,width=B,quantity=Pcs")
          .partedBy(",(?= *[a-zA-Z]+ *=)")
          .further("Unusual headers", "length=A,width=B");
  public static final Option<String> SIZES =
      declare("sizes", ValueType.word("cut|finished", List.of("cut", "finished")), FILES)
          .help(
              "With finished, a part's edge bands are taken off its sizes (as the headers say, else"
                  + " cut)")
          .further("Sizes in the list", "as its headers say")
          .choiceTitles(Map.of("cut", "to cut", "finished", "finished, with edge bands"));
  public static final Option<String> KEEP_TOGETHER =
      declare("keepTogether", ValueType.HEADER, FILES)
          .help("Parts with the same text in this column lie in one bin")
          .further("Column of sets for one bin", "its header");
  public static final Option<String> MATCH_GRAIN =
      declare("matchGrain", ValueType.HEADER, FILES)
          .help("Parts with the same text in this column lie in one row, so that the grain runs on")
          .further("Column of sets with matched grain", "its header");
  public static final Option<Unit> UNIT =
      declare("unit", ValueType.constant(Unit.class), FILES)
          .help("The unit of numbers that have none")
          .upFront("Unit of the sizes", "not set", SHEETS, Task.ROLL, LOADING);
  public static final Option<DecimalMark> DECIMAL =
      declare("decimal", ValueType.constant(DecimalMark.class), FILES)
          .help("Settles numbers such as 1,220")
          .further("Decimal mark", "not set");
  public static final Option<Charset> ENCODING =
      declare("encoding", ValueType.ENCODING, FILES)
          .help("Of text files with no byte-order mark (UTF-8, else a code page of Windows)");
  public static final Option<String> REFERENCE =
      declare("reference", ValueType.file("CSV|area", "area"), BATCH)
          .help("Counts extra bins from a file of instance,bins or the area bound (the best bound)")
          .shape(Shape.FILE)
          .further("Reference (instance,bins)", "");

  public static final Option<String> WITH_RESULTS =
      declare("withResults", ValueType.file("JSONL"), BATCH)
          .help("Results from elsewhere, which are checked and then compared under their own names")
          .shape(Shape.FILE)
          .upFront("Your own results (jsonl)", "", COMPARING);

  private BatchOptions() {}

  /** In the order of their declaration. */
  public static List<Option<?>> all() {
    return Collections.unmodifiableList(DECLARED);
  }

  private static <T> Option<T> declare(String name, ValueType<T> type, Option.Target target) {
    Option<T> option = new Option<>(name, type, target);
    DECLARED.add(option);
    return option;
  }

  private static List<String> algorithms() {
    Stream<String> ids = Arrays.stream(Algorithm.values()).map(Algorithm::id);
    return Stream.concat(ids, Stream.of(ALL_ALGORITHMS)).toList();
  }

  private static Map<String, String> algorithmTitles() {
    Map<String, String> titles = new HashMap<>(AlgorithmNames.byId());
    titles.put(ALL_ALGORITHMS, "All that apply");
    return titles;
  }

  private static Options withGenes(Options options, List<String> ids) {
    return options.withExtraGenes(
        ids.stream()
            .map(id -> ValueType.constant(Algorithm.class, id))
            .collect(Collectors.toSet()));
  }
}
