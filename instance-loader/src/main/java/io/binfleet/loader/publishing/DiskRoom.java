package io.binfleet.loader.publishing;

import io.binfleet.protocol.BatchIds;
import io.binfleet.service.SharedDisk;
import io.binfleet.service.http.Refusal;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Refuses a batch whose results might not fit a {@link SharedDisk}, beside those still to come. */
@Singleton
public class DiskRoom {
  /** What a job's result takes in Kafka and the store together, with room to spare. */
  private static final long BYTES_OF_A_JOB = 2000;

  private static final long BYTES_OF_AN_ITEM = 100;

  /** Batches that have ended are looked for only once in so many, or when room is short. */
  private static final int TIDY_EVERY = 1000;

  private final List<SharedDisk> disks;
  private final BatchIndex index;
  private final Map<String, Long> promises = new HashMap<>();
  private final Set<String> publishing = new HashSet<>();
  private long promised;
  private int admitted;

  DiskRoom(@All List<SharedDisk> disks, BatchIndex index) {
    this.disks = disks;
    this.index = index;
  }

  /** The bytes that the results of so many jobs on an instance are expected to stay within. */
  static long bytesOfResults(long jobs, int items) {
    return jobs * (BYTES_OF_A_JOB + BYTES_OF_AN_ITEM * items);
  }

  /** The refusal of a request that brings so many bytes, if they do not fit. */
  public Optional<Refusal> refusal(long bytes) {
    return disks.stream()
        .flatMap(disk -> disk.lack(bytes).stream())
        .findFirst()
        .map(words -> new Refusal(503, words));
  }

  /** Keeps room for a batch until it has ended. Gives what says that its publishing is over. */
  Runnable admit(String batch, long bytes) {
    if (!disks.isEmpty()) {
      promise(batch, bytes);
    }
    return () -> {
      synchronized (this) {
        publishing.remove(batch);
      }
    };
  }

  private synchronized void promise(String batch, long bytes) {
    if (++admitted % TIDY_EVERY == 0 || refusal(promised + bytes).isPresent()) {
      promises.keySet().removeIf(id -> !publishing.contains(id) && !isOpen(id));
      promised = promises.values().stream().mapToLong(Long::longValue).sum();
      Optional<Refusal> refusal = refusal(promised + bytes);
      if (refusal.isPresent()) {
        throw refusal.get();
      }
    }
    promises.put(batch, bytes);
    publishing.add(batch);
    promised += bytes;
  }

  private boolean isOpen(String id) {
    return index
        .find(BatchIds.publicId(id))
        .filter(entry -> entry.open() && entry.id().equals(id))
        .isPresent();
  }
}
