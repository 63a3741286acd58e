package io.binfleet.cli.arguments;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Submission;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The options of a batch. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class BatchArguments {
  private static final Set<String> INSTANCE_FILES = Set.of("2bp", "json", "ins2d");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @SuppressWarnings("UnusedVariable") // Its values are read from the result of parsing.
  @Mixin
  private CommandSpec job = JobArguments.spec();

  @Option(
      names = "--jobs",
      paramLabel = "N",
      converter = Counts.class,
      description = "Jobs at a time on this machine (the cores, divided by the threads).")
  private @Nullable Integer jobs;

  /** The batch as the loader takes it, and as it reads it. */
  public record Request(Inputs inputs, Map<String, List<String>> options, Submission submission) {}

  /** Reads and checks everything, for a fleet to solve. */
  public Request read(List<Path> files) {
    return read(files, Map.of(), Limits.from(System::getenv));
  }

  /** The same for this process to solve, with defaults for some options. */
  public Submission readToSolve(List<Path> files, Map<String, List<String>> defaults) {
    long heap = Runtime.getRuntime().maxMemory();
    return read(files, defaults, Limits.from(System::getenv).solvedIn(heap)).submission();
  }

  private Request read(List<Path> files, Map<String, List<String>> defaults, Limits limits) {
    ParseResult arguments = command.commandLine().getParseResult();
    Map<String, List<String>> options = JobArguments.texts(arguments);
    defaults.forEach(options::putIfAbsent);
    OptionValues parsed = new OptionValues(options, true, limits);
    LocalFiles reader = new LocalFiles(limits);
    List<Source> sources = reader.readAll(files, INSTANCE_FILES);
    Map<String, Source> attached = new HashMap<>();
    BatchOptions.all()
        .forEach(
            option ->
                Optional.ofNullable(JobArguments.file(arguments, option))
                    .ifPresent(path -> attached.put(option.name(), reader.read(path))));
    Inputs inputs = Inputs.of(sources, attached);
    Submission submission = Submission.read(inputs, parsed, limits);

    return new Request(inputs, options, submission);
  }

  public boolean jobsGiven() {
    return jobs != null;
  }

  /** How many jobs to run at a time. */
  public int slots(Submission submission) {
    int threads = Objects.requireNonNullElse(submission.tuning().get(BatchOptions.THREADS), 1);
    return Objects.requireNonNullElse(
        jobs, Math.max(1, Runtime.getRuntime().availableProcessors() / threads));
  }
}
