package io.binfleet.cli.arguments;

import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A batch's options on the command line. They stay text here: the loader's own code reads them. */
final class JobArguments {
  private JobArguments() {}

  /** The options as a mixin. */
  static CommandSpec spec() {
    CommandSpec spec = CommandSpec.create();
    for (Option<?> option : BatchOptions.all()) {
      OptionSpec.Builder builder =
          OptionSpec.builder(option.flag())
              .description(option.help().replace("%", "%%") + ".")
              .paramLabel(option.label());
      spec.addOption(
          (switch (option.shape()) {
                // A file can switch a rule on, so the command line can switch it off.
                case FLAG ->
                    builder
                        .type(boolean.class)
                        .initialValue(false)
                        .negatable(option.target() == Option.Target.INSTANCES);
                case ONE -> builder.type(String.class);
                case LIST, REPEATED -> builder.type(List.class).auxiliaryTypes(String.class);
                case FILE -> builder.type(Path.class);
              })
              .build());
    }
    return spec;
  }

  /** What was written, by the options' names, without the paths of files. */
  static Map<String, List<String>> texts(ParseResult parsed) {
    Map<String, List<String>> texts = new TreeMap<>();
    for (Option<?> option : BatchOptions.all()) {
      OptionSpec given = parsed.matchedOption(option.flag());
      if (given != null && file(parsed, option) == null) {
        texts.put(
            option.name(),
            option.shape() == Option.Shape.FLAG
                ? List.of(given.getValue().toString())
                : given.originalStringValues());
      }
    }
    return texts;
  }

  /** The file that an option names, or null. */
  static @Nullable Path file(ParseResult parsed, Option<?> option) {
    OptionSpec given = parsed.matchedOption(option.flag());
    return given != null
            && option.shape() == Option.Shape.FILE
            && !option.type().words().contains(given.originalStringValues().get(0))
        ? given.getValue()
        : null;
  }
}
