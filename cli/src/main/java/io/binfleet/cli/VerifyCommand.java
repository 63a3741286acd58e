package io.binfleet.cli;

import io.binfleet.cli.arguments.BatchArguments;
import io.binfleet.cli.arguments.FileArguments;
import io.binfleet.cli.arguments.LocalFiles;
import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.outside.ResultFile;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.packing.Objective;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks anyone's results. */
@Command(
    footer = {"  binfleet verify examples/study.2bp --results mine.jsonl --rotate --stages 3"},
    name = "verify",
    sortOptions = false,
    description =
        "Checks results under the rules of the files and the options, and names what is wrong.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class VerifyCommand implements Callable<Integer> {
  @Mixin private FileArguments files;

  @Option(
      names = "--results",
      required = true,
      paramLabel = "JSONL",
      description = "The results to check, one on each line; - for standard input.")
  private Path results;

  @Mixin private BatchArguments batch;

  private long checked;
  private long invalid;
  private long partial;

  @Override
  public Integer call() {
    Limits limits = Limits.from(System::getenv);
    List<NamedInstance> instances = batch.instances(files.paths(), limits, Terminal::say);
    Set<String> unanswered =
        instances.stream()
            .map(NamedInstance::name)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    try (InputStream in =
        results.toString().equals("-") ? System.in : Files.newInputStream(results)) {
      new ResultFile(results.toString(), instances, limits)
          .check(
              in,
              one -> {
                unanswered.remove(one.named().name());
                report(one);
              });
    } catch (IOException e) {
      throw LocalFiles.unreadable(results, e);
    }
    System.out.print(
        WorkshopPlan.counted(checked, "result")
            + " checked: "
            + (invalid == 0 ? "all valid" : invalid + " invalid")
            + "."
            + (partial == 0
                ? ""
                : " Of the valid ones, " + partial + " left items out and said so.")
            + "\n");
    if (!unanswered.isEmpty()) {
      Terminal.say(
          "there is no result for "
              + unanswered.size()
              + " of the instances, such as "
              + InputException.quote(unanswered.iterator().next()));
    }
    return invalid == 0 ? Terminal.SOLVED : Terminal.TROUBLE;
  }

  private void report(ResultFile.Checked one) {
    checked++;
    if (!one.verdict().valid()) {
      invalid++;
    } else if (!one.unplaced().isEmpty() && one.named().instance().objective() == Objective.COST) {
      partial++;
    }
    for (String fault : one.verdict().faults()) {
      System.out.print(
          "line "
              + one.line()
              + ", "
              + one.names()
              + ": "
              + InputException.printable(fault)
              + "\n");
    }
  }
}
