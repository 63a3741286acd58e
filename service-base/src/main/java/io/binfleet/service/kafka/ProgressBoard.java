package io.binfleet.service.kafka;

import io.binfleet.formats.result.Result;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.UnreadableMessage;
import io.binfleet.protocol.Wire;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import jakarta.inject.Singleton;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The latest best-so-far of running jobs. Messages stay bytes until someone asks for one. */
@Singleton
public class ProgressBoard {
  private static final int LOOK_BACK = 200;
  private static final long MOST_BYTES = 32 << 20;

  private final Map<JobId, byte[]> latest = new LinkedHashMap<>();
  private long bytes;

  ProgressBoard(Cluster cluster, Loops loops, FleetClock clock) {
    new TopicFollower(
            cluster, clock, List.of(Topic.PROGRESS), TopicFollower.lastOf(LOOK_BACK, this::note))
        .start(loops);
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

  /** Empty if the message is unreadable: progress is only a courtesy, and the result follows. */
  public Optional<Result> read(byte[] message) {
    try {
      return Optional.of(Wire.decode(message, Result.class));
    } catch (UnreadableMessage e) {
      return Optional.empty();
    }
  }

  private synchronized void note(ConsumerRecord<String, byte[]> record) {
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
