package io.binfleet.service.team;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The teams as their file has them now. While it is broken, the last good one stays in force. */
public final class TeamsFile {
  private static final Logger LOG = Logger.getLogger(TeamsFile.class);

  private final @Nullable Path path;
  private volatile Teams teams;
  private volatile @Nullable String trouble;

  /** Takes null for no file. Throws {@link InputException} for a broken one. */
  public TeamsFile(@Nullable Path path) {
    this.path = path;
    teams = path == null ? Teams.NONE : read(path);
  }

  /** Whether there is a file. */
  public boolean given() {
    return path != null;
  }

  public Teams now() {
    return teams;
  }

  /** Why the file is not in force, with its line and the remedy. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  /** Reads it again. */
  public void reload() {
    if (path == null) {
      return;
    }
    try {
      Teams read = read(path);
      if (trouble != null || !read.equals(teams)) {
        LOG.infof(
            "The file of teams is read anew: %d teams with %d tokens",
            read.listed().size(), read.tokens().size());
      }
      teams = read;
      trouble = null;
    } catch (InputException e) {
      String words = "The last good file of teams stays in force: " + e.getMessage();
      if (!words.equals(trouble)) {
        LOG.warn(words);
      }
      trouble = words;
    }
  }

  private static Teams read(Path path) {
    try {
      return TeamsReader.read(new Source(path.toString(), Files.readAllBytes(path)));
    } catch (IOException e) {
      throw new InputException(
          "BINFLEET_TEAMS names "
              + InputException.printable(path.toString())
              + ", which "
              + (Files.notExists(path) ? "does not exist" : "cannot be read")
              + "; name a file that this service may read");
    }
  }
}
