package io.binfleet.cli.arguments;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Submission;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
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
    Limits limits = Limits.from(System::getenv);
    return read(inputs(files, limits, false), Map.of(), limits);
  }

  /** The instances alone, under the rules of the options. */
  public List<NamedInstance> instances(List<Path> files, Limits limits, Consumer<String> notices) {
    OptionValues options =
        new OptionValues(JobArguments.texts(command.commandLine().getParseResult()), true, limits);
    return Submission.instances(inputs(files, limits, true), options, limits, notices);
  }

  /** The same for this process to solve, with defaults for some options. */
  public Submission readToSolve(List<Path> files, Map<String, List<String>> defaults) {
    long heap = Runtime.getRuntime().maxMemory();
    Limits limits = Limits.from(System::getenv).solvedIn(heap);
    return read(inputs(files, limits, true), defaults, limits).submission();
  }

  private Request read(Inputs inputs, Map<String, List<String>> defaults, Limits limits) {
    Map<String, List<String>> options = JobArguments.texts(command.commandLine().getParseResult());
    defaults.forEach(options::putIfAbsent);
    return new Request(
        inputs, options, Submission.read(inputs, new OptionValues(options, true, limits), limits));
  }

  /** Outside results that are sent nowhere may be of any size. */
  private Inputs inputs(List<Path> files, Limits limits, boolean local) {
    ParseResult arguments = command.commandLine().getParseResult();
    LocalFiles reader = new LocalFiles(limits);
    List<Source> sources = reader.readAll(files, INSTANCE_FILES);
    Map<String, Source> attached = new HashMap<>();
    for (io.binfleet.protocol.option.Option<?> option : BatchOptions.all()) {
      Path path = JobArguments.file(arguments, option);
      if (path != null) {
        attached.put(
            option.name(),
            (local && option.equals(BatchOptions.WITH_RESULTS)
                    ? new LocalFiles(Limits.NONE)
                    : reader)
                .read(path));
      }
    }
    return Inputs.of(sources, attached);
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
