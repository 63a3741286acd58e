package io.binfleet.cli.arguments;

import static java.util.Objects.requireNonNull;

import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.program.PackingSolverFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads files into memory, within the limit for one submission. */
public final class LocalFiles {
  private final Limits limits;
  private long total;

  public LocalFiles(Limits limits) {
    this.limits = limits;
  }

  /** The files, and those of the folders that have one of the extensions. */
  List<Source> readAll(List<Path> paths, Set<String> extensions) {
    List<Source> sources = new ArrayList<>();
    Faults faults = new Faults();
    for (Path path : paths) {
      faults.attempt(
          () ->
              (Files.isDirectory(path) ? inFolder(path, extensions) : List.of(path))
                  .forEach(file -> sources.add(read(file))));
    }
    // PackingSolver's other files come along with its file of items.
    Set<String> named = sources.stream().map(Source::name).collect(Collectors.toSet());
    List.copyOf(sources).stream()
        .flatMap(source -> PackingSolverFiles.companionsOf(source.name()).stream())
        .filter(name -> !named.contains(name) && Files.isRegularFile(Path.of(name)))
        .forEach(name -> faults.attempt(() -> sources.add(read(Path.of(name)))));
    faults.raise();
    return sources;
  }

  public Source read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      long room = limits.of(Limit.UPLOAD_BYTES) - total;
      long size = Files.size(file);
      byte[] bytes =
          size > Math.min(room, Integer.MAX_VALUE) ? new byte[0] : read(in, (int) size, room);
      if (in.read() >= 0) {
        throw named(file)
            .fault(
                0,
                "with this file the input is "
                    + limits.describe(Limit.UPLOAD_BYTES)
                    + "; split it, or raise the limit");
      }
      total += bytes.length;
      return new Source(file.toString(), bytes);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** A file goes into one array of its size, which halves the memory. A pipe has no size. */
  private static byte[] read(InputStream in, int size, long room) throws IOException {
    if (size == 0) {
      return in.readNBytes((int) Math.min(room, Integer.MAX_VALUE));
    }
    byte[] bytes = new byte[size];
    int read = in.readNBytes(bytes, 0, size);
    return read == size ? bytes : Arrays.copyOf(bytes, read);
  }

  private static List<Path> inFolder(Path folder, Set<String> extensions) {
    try (Stream<Path> entries = Files.list(folder)) {
      Map<Boolean, List<Path>> wanted =
          entries
              .sorted()
              .collect(
                  Collectors.partitioningBy(
                      path ->
                          Files.isRegularFile(path)
                              && extensions.contains(named(path).extension())));
      List<Path> files = requireNonNull(wanted.get(true));
      String kinds = String.join(", ", new TreeSet<>(extensions));
      if (files.isEmpty()) {
        throw named(folder)
            .fault(
                0,
                "this folder has no files of the kinds " + kinds + "; name the files themselves");
      }
      int others = requireNonNull(wanted.get(false)).size();
      if (others > 0) {
        Terminal.say(
            folder + ": passing over " + others + " entries that are not of the kinds " + kinds);
      }
      return files;
    } catch (IOException e) {
      throw unreadable(folder, e);
    }
  }

  /** The fault of a file that cannot be opened or read. */
  public static InputException unreadable(Path path, IOException e) {
    if (e instanceof NoSuchFileException) {
      return named(path).fault(0, "there is no such file; check the name and the folder");
    }
    if (Files.isDirectory(path) && !(e instanceof AccessDeniedException)) {
      return named(path).fault(0, "it is a folder; give a file in it, such as its results.jsonl");
    }
    return named(path)
        .fault(
            0,
            "it cannot be read ("
                + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage())
                + "); check the file");
  }

  private static Source named(Path path) {
    return new Source(path.toString(), new byte[0]);
  }
}
