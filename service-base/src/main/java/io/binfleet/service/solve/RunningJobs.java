package io.binfleet.service.solve;

import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.Heartbeat;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.FleetClock;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The jobs that are in a slot of this process. */
@Singleton
public class RunningJobs {
  private final List<Entry> entries = new ArrayList<>();
  private final FleetClock clock;

  /** One job's time in its slot. */
  final class Entry implements AutoCloseable {
    private final JobId id;
    private final WorkerKind kind;
    private final long start = clock.nanos();
    private volatile boolean alone = true;

    private Entry(JobId id, WorkerKind kind) {
      this.id = id;
      this.kind = kind;
    }

    /** Whether no other job has run beside it so far. */
    boolean alone() {
      return alone;
    }

    @Override
    public void close() {
      synchronized (RunningJobs.this) {
        entries.remove(this);
      }
    }
  }

  RunningJobs(FleetClock clock) {
    this.clock = clock;
  }

  synchronized Entry enter(JobId id, WorkerKind kind) {
    Entry entry = new Entry(id, kind);
    entries.add(entry);
    if (entries.size() > 1) {
      entries.forEach(each -> each.alone = false);
    }
    return entry;
  }

  /** Those of one kind, the longest running first. The embedded stack runs both kinds. */
  public synchronized List<Heartbeat.Run> of(WorkerKind kind) {
    long now = clock.nanos();
    return entries.stream()
        .filter(entry -> entry.kind == kind)
        .map(entry -> new Heartbeat.Run(entry.id, TimeUnit.NANOSECONDS.toMillis(now - entry.start)))
        .toList();
  }
}
