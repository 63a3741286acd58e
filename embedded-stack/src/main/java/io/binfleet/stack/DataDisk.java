package io.binfleet.stack;

import io.binfleet.service.SharedDisk;
import jakarta.inject.Singleton;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jboss.logging.Logger;

/** The disk of the data folder. */
@Singleton
public class DataDisk implements SharedDisk {
  private static final Logger LOG = Logger.getLogger(DataDisk.class);
  private static final int BLOCK = 1 << 20;

  private final Path folder;

  /** The command deletes it too, to have room for starting the stack. */
  private final Path ballast;

  DataDisk(StackConfig config) throws IOException {
    folder = Files.createDirectories(Path.of(config.data()));
    ballast = folder.resolve("reserved-room");
  }

  DiskBudget budget() {
    return budget(folder);
  }

  /** A file system that gives no size is taken to have room. */
  static DiskBudget budget(Path folder) {
    File disk = folder.toFile();
    long total = disk.getTotalSpace();
    return total == 0
        ? new DiskBudget(Long.MAX_VALUE, Long.MAX_VALUE)
        : new DiskBudget(total, disk.getUsableSpace());
  }

  @Override
  public Optional<String> lack(long bytes) {
    return budget().lack(bytes, folder.toString());
  }

  /** Its bytes are random, so that a file system that compresses gives them their full room. */
  void takeBallast() {
    long size = budget().ballast();
    if (size == 0 || Files.exists(ballast)) {
      return;
    }
    byte[] block = new byte[BLOCK];
    try (OutputStream out = Files.newOutputStream(ballast)) {
      for (long written = 0; written < size; written += BLOCK) {
        ThreadLocalRandom.current().nextBytes(block);
        out.write(block);
      }
    } catch (IOException e) {
      LOG.debug("Less room is held back than was meant", e);
    }
  }

  void dropBallast() throws IOException {
    Files.deleteIfExists(ballast);
  }
}
