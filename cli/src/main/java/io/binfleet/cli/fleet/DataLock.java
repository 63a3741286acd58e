package io.binfleet.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.input.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Optional;

/** Keeps two stacks out of one data folder. */
final class DataLock implements AutoCloseable {
  private static final long PREDECESSOR_SECONDS = 40;

  private final FileChannel channel;

  /**
   * Locks the folder, and waits for a stack that is still stopping after its command was killed.
   */
  DataLock(Path folder) throws IOException, InterruptedException {
    try {
      channel =
          FileChannel.open(
              Files.createDirectories(folder).resolve("stack.lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new InputException(
          "--data "
              + InputException.quote(folder.toString())
              + " cannot be written; name a folder that can");
    }
    if (channel.tryLock() == null) {
      channel.close();
      throw new InputException(
          "--data "
              + InputException.quote(folder.toString())
              + " is in use by another stack; stop that, or name another folder");
    }
    ByteBuffer bytes = ByteBuffer.allocate(100);
    channel.read(bytes);
    String note = new String(bytes.array(), 0, bytes.position(), UTF_8);
    Optional<ProcessHandle> predecessor =
        note.matches("\\d{1,18} .*")
            ? ProcessHandle.of(Long.parseLong(note.substring(0, note.indexOf(' '))))
            : Optional.empty();
    for (int waited = 0;
        waited < 10 * PREDECESSOR_SECONDS && predecessor.filter(p -> running(p, note)).isPresent();
        waited++) {
      Thread.sleep(100);
    }
  }

  /** Notes the stack's process for whoever locks the folder next. */
  void heldBy(ProcessHandle stack) throws IOException {
    channel.truncate(0).write(ByteBuffer.wrap(note(stack).getBytes(UTF_8)), 0);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /** A process that has ended but was not yet collected has no command. */
  private static boolean running(ProcessHandle process, String note) {
    return process.isAlive() && process.info().command().isPresent() && note(process).equals(note);
  }

  private static String note(ProcessHandle process) {
    return process.pid() + " " + process.info().startInstant().map(Instant::toString).orElse("");
  }
}
