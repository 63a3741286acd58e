package io.binfleet.cli.fleet;

import io.binfleet.formats.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The room that a stack needs on the disk of its folder, in order to start at all. */
final class DataRoom {
  private static final long MIB = 1 << 20;
  private static final long LEAST = 3 * MIB;

  /** Below this a stack has probably ended for lack of room. It frees up to 16 MiB as it tries. */
  private static final long SHORT = 20 * MIB;

  private DataRoom() {}

  /** Frees what the last stack has held back for this, and refuses a disk that is still full. */
  static void make(Path data) throws IOException {
    Files.deleteIfExists(data.resolve("reserved-room"));
    if (hasLessThan(data, LEAST)) {
      throw new InputException(
          "the disk of "
              + InputException.quote(data.toString())
              + " is full; make at least "
              + LEAST / MIB
              + " MiB of room on it, or move the folder to a larger disk");
    }
  }

  static boolean isShort(Path data) {
    return hasLessThan(data, SHORT);
  }

  private static boolean hasLessThan(Path data, long bytes) {
    return data.toFile().getTotalSpace() > 0 && data.toFile().getUsableSpace() < bytes;
  }
}
