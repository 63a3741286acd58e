package io.binfleet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.cli.arguments.BatchArguments;
import io.binfleet.cli.arguments.FileArguments;
import io.binfleet.cli.output.OutputArguments;
import io.binfleet.cli.terminal.Interruption;
import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Subject;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.report.table.Benchmark;
import io.binfleet.report.table.LatexTable;
import io.binfleet.report.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures algorithms over several seeds. */
@Command(
    footer = {"  binfleet bench examples/study.2bp --time-limit 1s --threads 1"},
    name = "bench",
    sortOptions = false,
    description =
        "Runs seeds 1, 2 and 3 (or those of --seed) in this process, and prints means beside a"
            + " reference.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BenchCommand implements Callable<Integer> {
  @Mixin private FileArguments files;
  @Mixin private BatchArguments batch;

  @Option(
      names = "--records",
      paramLabel = "FILE",
      description = "Appends each result that beats the reference to this jsonl file.")
  private @Nullable Path records;

  @Option(
      names = "--format",
      paramLabel = "table|jsonl|csv|latex",
      description = "Standard output: the means, or with jsonl every result (table).")
  private OutputArguments.Format format = OutputArguments.Format.TABLE;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    Submission submission = batch.readToSolve(files.paths(), Map.of("seed", List.of("1,2,3")));
    submission.notices().forEach(Terminal::say);
    int variants = submission.variants().size();
    List<Benchmark.Run> runs = new ArrayList<>();
    try (Interruption interruption = new Interruption()) {
      new LocalRun(submission, batch.slots(submission), interruption::requested)
          .run(
              result -> {
                Subject subject = submission.subjects().get(runs.size() / variants);
                Benchmark.Run run =
                    Benchmark.Run.of(runs.size() / variants, runs.size() % variants, result);
                runs.add(run);
                if (format == OutputArguments.Format.JSONL) {
                  System.out.write(Json.write(result.withoutCourse()));
                  System.out.write('\n');
                }
                if (records != null
                    && result.status() == Status.SOLVED
                    && run.against(
                            subject.reference(), submission.referenceCosts().get(subject.name()))
                        < 0) {
                  Files.writeString(
                      records,
                      new String(Json.write(result.withoutCourse()), UTF_8) + "\n",
                      StandardOpenOption.CREATE,
                      StandardOpenOption.APPEND);
                }
              },
              format != OutputArguments.Format.JSONL);
      System.out.print(text(submission, runs));
    }
    long troubled = runs.stream().filter(run -> run.score().status() != Status.SOLVED).count();
    long stopped = runs.stream().filter(run -> run.score().cutShort()).count();
    if (stopped > 0) {
      Terminal.say(
          "the time limit cut "
              + stopped
              + " jobs short, so they did less than their settings ask");
    }
    if (troubled > 0) {
      Terminal.say(troubled + " jobs were not solved whole; binfleet solve shows why");
    }
    return troubled == 0 ? Terminal.SOLVED : Terminal.TROUBLE;
  }

  private String text(Submission submission, List<Benchmark.Run> runs) {
    Table means =
        Benchmark.allMeans(
            submission.subjects(), submission.referenceCosts(), submission.variants(), runs);
    return switch (format) {
      case TABLE ->
          Table.text(
              Benchmark.tables(
                  submission.subjects(), submission.referenceCosts(), submission.variants(), runs));
      case CSV -> SpreadsheetCsv.of(means.withHeader());
      case LATEX -> LatexTable.of(List.of(means));
      case JSONL -> "";
    };
  }
}
