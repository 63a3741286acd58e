package io.binfleet.cli.arguments;

import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Prints a command's options under headings, by what they are about. */
public final class GroupedOptions implements CommandLine.IHelpSectionRenderer {
  private static final String RULES = "The material and its rules";
  private static final String READING = "Reading files";
  private static final String SEARCH = "The search";
  private static final String COMPARING = "Comparing algorithms";
  private static final String OUTPUT = "Output";
  private static final String OTHER = "Other options";
  private static final Map<Option.Target, String> BY_TARGET =
      Map.of(
          Option.Target.INSTANCES,
          RULES,
          Option.Target.NAME,
          OUTPUT,
          Option.Target.FILES,
          READING,
          Option.Target.JOBS,
          SEARCH,
          Option.Target.LNS,
          SEARCH,
          Option.Target.BATCH,
          COMPARING,
          Option.Target.GENETIC,
          COMPARING);
  private static final Map<String, String> BY_FLAG =
      Map.of(
          "--jobs",
          SEARCH,
          "--islands",
          SEARCH,
          "--records",
          COMPARING,
          "--min-offcut",
          OUTPUT,
          "--help",
          OTHER,
          "--version",
          OTHER,
          "--server",
          OTHER);
  private static final List<String> ORDER =
      List.of(RULES, OUTPUT, READING, SEARCH, COMPARING, OTHER);

  @Override
  public String render(CommandLine.Help help) {
    if (help.commandSpec().findOption(BatchOptions.BIN.flag()) == null) {
      return help.optionList();
    }
    Map<String, List<OptionSpec>> groups =
        help.commandSpec().options().stream()
            .collect(Collectors.groupingBy(GroupedOptions::heading));
    return ORDER.stream()
        .filter(groups::containsKey)
        .map(
            heading ->
                help.createHeading("%n" + heading + ":%n")
                    + help.optionListExcludingGroups(groups.get(heading)))
        .collect(Collectors.joining());
  }

  private static String heading(OptionSpec spec) {
    return BY_FLAG.getOrDefault(
        spec.longestName(),
        BatchOptions.all().stream()
            .filter(option -> option.flag().equals(spec.longestName()))
            .findFirst()
            .map(option -> BY_TARGET.get(option.target()))
            .orElse(OUTPUT));
  }
}
