package io.binfleet.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to solve. They stay text here: the loader's own code reads them. */
@SuppressWarnings("UnusedVariable") // They are read through picocli's model.
final class JobArguments {
  @Option(
      names = "--algorithm",
      paramLabel = "A,B",
      description = "One or more algorithms, or all for those that apply (lns).")
  private List<String> algorithm = List.of();

  @Option(
      names = "--rotate",
      negatable = true,
      description = "Items may turn by 90 degrees, unless the item forbids it.")
  private boolean rotate;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "For each job: 500ms, 10s, 5m (2s for lns; the others end by themselves).")
  private @Nullable String timeLimit;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "A work budget in place of time; with one thread, layouts are repeatable.")
  private @Nullable String iterations;

  @Option(
      names = "--seed",
      paramLabel = "N,M",
      description = "One seed, or several for a sweep (0).")
  private List<String> seed = List.of();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for each job (the jobs share out the cores).")
  private @Nullable String threads;

  @Option(
      names = "--islands",
      paramLabel = "N",
      description = "Spreads each SOMA, MOGA or lns job over N evolution workers (1).")
  private @Nullable String islands;

  @Option(
      names = "--population",
      paramLabel = "N,M",
      description = "Of the genetic algorithms; several for a sweep (60).")
  private List<String> population = List.of();

  @Option(
      names = "--generations",
      paramLabel = "N,M",
      description = "Of the genetic algorithms; several for a sweep (40).")
  private List<String> generations = List.of();

  @Option(
      names = "--genes",
      paramLabel = "tp,fc",
      description = "Further heuristics for the genetic algorithms to decode with.")
  private List<String> genes = List.of();

  @Option(
      names = "--balance",
      paramLabel = "cg|centroid",
      description = "lns takes the fewest bins first, then lowers this measure.")
  private @Nullable String balance;

  @Option(
      names = "--bin",
      paramLabel = "WxH",
      description =
          "The bin, for files that name none, as 2440x1220 or 800x600:cost=0:stock=1. Repeat it for"
              + " several.")
  private List<String> bin = List.of();

  @Option(
      names = "--kerf",
      paramLabel = "X",
      description = "The gap between items; there is none at the bin's edge.")
  private @Nullable String kerf;

  @Option(names = "--trim", paramLabel = "X", description = "The margin on each side of a bin.")
  private @Nullable String trim;

  @Option(names = "--guillotine", negatable = true, description = "Edge-to-edge cuts only.")
  private boolean guillotine;

  @Option(
      names = "--gather-offcuts",
      description = "lns spends its remaining time gathering the waste into large pieces.")
  private boolean gatherOffcuts;

  @Option(
      names = "--min-offcut",
      paramLabel = "X",
      description = "The shortest side of a listed offcut (a tenth of the bin's shorter side).")
  private @Nullable String minOffcut;

  @Option(
      names = "--columns",
      paramLabel = "ROLE=HEADER,...",
      description = "Unusual headers of a cut list, as length=A,width=B,quantity=Pcs.")
  private List<String> columns = List.of();

  @Option(
      names = "--unit",
      paramLabel = "mm|cm|m|in|ft",
      description = "The unit of numbers that have none.")
  private @Nullable String unit;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "Settles numbers such as 1,220.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of text files with no byte-order mark (UTF-8, else Windows-1252).")
  private @Nullable String encoding;
}
