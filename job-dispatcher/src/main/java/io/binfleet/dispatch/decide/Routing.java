package io.binfleet.dispatch.decide;

import io.binfleet.dispatch.fair.Flow;
import io.binfleet.dispatch.fair.Shares;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.option.BatchPriority;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Finds the room for each job of a {@link LaneGroup}, in one round. */
final class Routing {
  private final LaneGroup pool;
  private final Shares shares;
  private final Windows windows;
  private final Roster roster;
  private final int slots;
  private final Map<Topic, Windows.Room> queues = new EnumMap<>(Topic.class);
  private final Map<Topic, Windows.Room> bypasses = new EnumMap<>(Topic.class);

  /** Where a job goes, and whether it takes its worker's next free slot. */
  record Way(Windows.Room room, boolean ahead) {}

  Routing(LaneGroup pool, Shares shares, Windows windows, Roster roster) {
    this.pool = pool;
    this.shares = shares;
    this.windows = windows;
    this.roster = roster;
    slots = roster.stations(pool.large).stream().mapToInt(Station::slots).sum();
  }

  /**
   * Empty if the flow's next job must wait. Only the first jobs of a flow go ahead, one for each
   * slot. By the time that they end, the rest have come through the queue.
   */
  Optional<Way> wayOf(Flow flow) {
    boolean large = !flow.small() || shares.waiting().stream().anyMatch(other -> !other.small());
    Windows.Room queue =
        queues.computeIfAbsent(
            large ? pool.large : pool.small, lane -> windows.queue(lane, roster.stations(lane)));
    boolean early = pool.small != pool.large && shares.served(flow) < slots;
    boolean rush = early && flow.priority() == BatchPriority.HIGH;
    boolean passing = early && large && flow.small() && flow.priority() == BatchPriority.NORMAL;
    if ((rush || passing) && !queue.slotFree()) {
      Windows.Room bypass =
          bypasses.computeIfAbsent(
              large ? pool.small : pool.large, lane -> windows.bypass(lane, roster.stations(lane)));
      // Small batches leave half of it for a rush order that may come.
      if (bypass.left() && (rush || bypass.load() < slots / 2)) {
        return Optional.of(new Way(bypass, true));
      }
    }
    return queue.left() ? Optional.of(new Way(queue, rush)) : Optional.empty();
  }
}
