package io.binfleet.protocol.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a report says of the program and the machine that solved a job. */
public final class Machine {
  /** The release's number. */
  public static final String VERSION = release();

  /** In one line, with no name or address of the host. */
  public static final String HERE =
      "binfleet %s, Java %s, %s %s, %s%d cores"
          .formatted(
              VERSION,
              System.getProperty("java.version"),
              System.getProperty("os.name"),
              System.getProperty("os.arch"),
              processor(),
              Runtime.getRuntime().availableProcessors());

  private Machine() {}

  private static String release() {
    try (InputStream in = requireNonNull(Machine.class.getResourceAsStream("release.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Only Linux tells it. */
  private static String processor() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.replaceFirst(".*?: *", "") + ", ")
          .findFirst()
          .orElse("");
    } catch (IOException | UncheckedIOException e) {
      return "";
    }
  }
}
