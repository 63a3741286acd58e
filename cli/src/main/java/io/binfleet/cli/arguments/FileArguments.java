package io.binfleet.cli.arguments;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The files of a batch. There are none where {@code --fit} takes their place. */
public final class FileArguments {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description = "Instance files, or folders of them.")
  private List<Path> files = List.of();

  public List<Path> paths() {
    return files;
  }
}
