package io.binfleet.dispatch.decide;

import io.binfleet.protocol.job.AttemptMark;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * Tells the workers which jobs to drop. They all read each notice, so a batch that ends in the
 * usual way gets none of its own.
 */
final class Notices {
  /** The marks of an ended batch's last jobs come within this time. */
  private static final Duration LINGER = Duration.ofSeconds(2);

  private static final Duration SETTLE_PERIOD = Duration.ofSeconds(5);

  private final Outlet outlet;
  private final Windows windows;
  private final FleetClock clock;
  private final Deque<Map.Entry<String, FleetClock.Deadline>> lingering = new ArrayDeque<>();
  private FleetClock.Deadline settleDue;
  private OptionalLong settled = OptionalLong.empty();
  private boolean anyClosed = true;

  Notices(Outlet outlet, Windows windows, FleetClock clock) {
    this.outlet = outlet;
    this.windows = windows;
    this.clock = clock;
    settleDue = clock.after(SETTLE_PERIOD);
  }

  /** A batch has been cancelled or deleted while it was open. */
  void withdrawn(String batch) {
    windows.free(batch);
    outlet.tell(batch, AttemptMark.CLOSED);
    anyClosed = true;
  }

  void ended(String batch) {
    if (windows.holds(batch)) {
      lingering.add(Map.entry(batch, clock.after(LINGER)));
    }
    anyClosed = true;
  }

  /** Takes what gives the date of the first release among the open batches. */
  void tick(Supplier<OptionalLong> firstRelease) {
    while (!lingering.isEmpty() && lingering.peek().getValue().passed()) {
      String batch = lingering.remove().getKey();
      if (windows.holds(batch)) {
        withdrawn(batch);
      }
    }
    if (settleDue.passed()) {
      // It is a period old, so the batches that it covers have had their own notices.
      settled.ifPresent(millis -> outlet.tell(String.valueOf(millis), AttemptMark.SETTLED));
      settled =
          anyClosed
              ? OptionalLong.of(firstRelease.get().orElse(clock.millis()))
              : OptionalLong.empty();
      anyClosed = false;
      settleDue = clock.after(SETTLE_PERIOD);
    }
  }
}
