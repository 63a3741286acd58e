package io.binfleet.protocol.submission;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Source;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import io.binfleet.protocol.option.OptionValues;
import java.util.ArrayList;
import java.util.List;

/** Writes the command that solves a batch again. */
final class Repetition {
  /** With more files, those of one folder and kind become a pattern. */
  private static final int MOST_FILES = 20;

  /** It travels in the batch's header, which every service reads. */
  private static final int LONGEST = 4000;

  private Repetition() {}

  /** For a POSIX shell, with the files by the names that they were given. */
  static String command(Inputs inputs, OptionValues options) {
    List<String> words = new ArrayList<>(List.of("./binfleet", "solve"));
    List<Source> files = inputs.files().stream().filter(file -> file.bytes().length > 0).toList();
    files.stream()
        .map(file -> files.size() <= MOST_FILES ? path(file.name()) : pattern(file))
        .distinct()
        .forEach(words::add);
    for (Option<?> option : BatchOptions.all()) {
      boolean solves =
          option.target() != Option.Target.NAME && !option.equals(BatchOptions.PRIORITY);
      for (String text :
          solves ? options.texts().getOrDefault(option.name(), List.of()) : List.<String>of()) {
        words.addAll(written(option, text));
      }
    }
    inputs.parts().stream()
        .skip(inputs.files().size())
        .forEach(
            part ->
                BatchOptions.all().stream()
                    .filter(option -> option.name().equals(part.getKey()))
                    .forEach(
                        option -> words.add(option.flag() + " " + path(part.getValue().name()))));
    String command = InputException.printable(String.join(" ", words));
    return command.length() <= LONGEST
        ? command
        : command.substring(0, command.lastIndexOf(' ', LONGEST)) + " ...";
  }

  private static List<String> written(Option<?> option, String text) {
    if (option.shape() != Option.Shape.FLAG) {
      return List.of(option.flag() + (text.startsWith("-") ? "=" : " ") + quoted(text));
    }
    if (text.equals("false")) {
      return option.target() == Option.Target.INSTANCES
          ? List.of("--no" + option.flag().substring(1))
          : List.of();
    }
    return List.of(option.flag());
  }

  private static String pattern(Source file) {
    String folder = file.name().substring(0, file.name().length() - file.base().length());
    return (folder.isEmpty() ? "" : path(folder))
        + "*"
        + quoted(file.base().substring(file.stem().length()));
  }

  private static String path(String name) {
    return quoted(name.matches("[-@].*") ? "./" + name : name);
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
