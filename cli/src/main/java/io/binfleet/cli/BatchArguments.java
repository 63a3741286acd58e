package io.binfleet.cli;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.protocol.submission.BatchOptions;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.OptionValues;
import io.binfleet.protocol.submission.Submission;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The files and options of a batch. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BatchArguments {
  private static final String AREA = "area";
  private static final Set<String> INSTANCE_FILES = Set.of("2bp", "json", "ins2d");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Instance files, or folders of them.")
  private List<Path> files;

  @Mixin private JobArguments job;

  @Option(
      names = "--stock",
      paramLabel = "FILE",
      description = "The sheets and offcuts for cut lists, as CSV or XLSX.")
  private @Nullable Path stock;

  @Option(
      names = "--reference",
      paramLabel = "CSV|area",
      description =
          "What extra bins are counted from: a file of instance,bins, or the area bound (the best"
              + " lower bound).")
  private @Nullable String reference;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      converter = Counts.class,
      description = "Jobs at a time on this machine (the cores, divided by the threads).")
  private @Nullable Integer jobs;

  /** The batch as the loader takes it, and as it reads it. */
  record Request(Inputs inputs, Map<String, List<String>> options, Submission submission) {}

  /** Reads and checks everything, and says how the files were read. */
  Request read(Map<String, List<String>> defaults) {
    Limits limits = Limits.from(System::getenv);
    Map<String, List<String>> options = options();
    defaults.forEach(options::putIfAbsent);
    BatchOptions parsed = BatchOptions.parse(new OptionValues(options, true), limits);
    LocalFiles reader = new LocalFiles(limits);
    List<Source> sources = reader.readAll(files, INSTANCE_FILES);
    Source referenceFile =
        reference == null || reference.equals(AREA) ? null : reader.read(Path.of(reference));
    Inputs inputs = new Inputs(sources, referenceFile, stock == null ? null : reader.read(stock));
    Submission submission = Submission.read(inputs, parsed, limits);
    submission.notices().forEach(Binfleet::say);
    return new Request(inputs, options, submission);
  }

  boolean jobsGiven() {
    return jobs != null;
  }

  /** How many jobs to run at a time. */
  int slots(Submission submission) {
    int threads = Objects.requireNonNullElse(submission.tuning().threads(), 1);
    return Objects.requireNonNullElse(
        jobs, Math.max(1, Runtime.getRuntime().availableProcessors() / threads));
  }

  private Map<String, List<String>> options() {
    Map<String, List<String>> options = new TreeMap<>();
    Set<String> own =
        CommandSpec.forAnnotatedObject(job.getClass()).options().stream()
            .map(OptionSpec::longestName)
            .collect(Collectors.toSet());
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptionsSet()) {
      if (own.contains(option.longestName())) {
        String name =
            Pattern.compile("-(\\w)")
                .matcher(option.longestName().substring(2))
                .replaceAll(m -> m.group(1).toUpperCase(Locale.ROOT));
        options.put(
            name,
            option.typeInfo().isBoolean()
                ? List.of(option.getValue().toString())
                : option.originalStringValues());
      }
    }
    if (AREA.equals(reference)) {
      options.put("reference", List.of(AREA));
    }
    return options;
  }
}
