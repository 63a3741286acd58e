package io.binfleet.cli.fleet;

import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.WorkerKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Tells the user, once each time, that a batch waits because no worker of its kind is up. */
final class WorkerNotices {
  /** A stack that has just started gets this long for its workers to be heard. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final Map<WorkerKind, Long> missingSince = new EnumMap<>(WorkerKind.class);
  private final Set<WorkerKind> told = EnumSet.noneOf(WorkerKind.class);

  /** What there is to say after a status that came at a {@link System#nanoTime}. */
  List<String> after(BatchStatus status, long now) {
    List<WorkerKind> missing = Objects.requireNonNullElse(status.missingWorkers(), List.of());
    missingSince.keySet().retainAll(missing);
    told.retainAll(missing);
    List<String> news = new ArrayList<>();
    for (WorkerKind kind : missing) {
      if (now - missingSince.computeIfAbsent(kind, first -> now) >= PATIENCE.toNanos()
          && told.add(kind)) {
        news.add(
            "the batch waits because no "
                + kind.id()
                + " worker is up; it goes on once one starts");
      }
    }
    return news;
  }
}
