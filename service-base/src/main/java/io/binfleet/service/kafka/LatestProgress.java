package io.binfleet.service.kafka;

import io.binfleet.formats.result.Result;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.protocol.wire.Wire;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The latest best-so-far of running jobs. Messages stay bytes until someone asks for one. */
public final class LatestProgress {
  /** How many records before its end a partition is read from. */
  public static final int LOOK_BACK = 200;

  private static final long MOST_BYTES = 32 << 20;

  private final Map<JobId, byte[]> latest = new LinkedHashMap<>();
  private long bytes;

  /** Empty if the message is unreadable: progress is only a courtesy, and the result follows. */
  public static Optional<Result> read(byte[] message) {
    try {
      return Optional.of(Wire.decode(message, Result.class));
    } catch (UnreadableMessage e) {
      return Optional.empty();
    }
  }

  /** The messages of the jobs that pass a test. A newer message is another array. */
  public synchronized Map<JobId, byte[]> matching(Predicate<JobId> wanted) {
    Map<JobId, byte[]> found = new LinkedHashMap<>();
    latest.forEach(
        (id, message) -> {
          if (wanted.test(id)) {
            found.put(id, message);
          }
        });
    return found;
  }

  /** Takes the next record of the progress topic. */
  public synchronized void note(ConsumerRecord<String, byte[]> record) {
    Optional<JobId> id = JobId.of(record.key());
    if (id.isEmpty() || record.value() == null) {
      return;
    }
    byte[] older = latest.remove(id.get());
    latest.put(id.get(), record.value());
    bytes += record.value().length - (older == null ? 0 : older.length);
    for (Iterator<byte[]> oldest = latest.values().iterator();
        bytes > MOST_BYTES;
        oldest.remove()) {
      bytes -= oldest.next().length;
    }
  }
}
