package io.binfleet.dispatch.decide;

import io.binfleet.dispatch.fair.Estimates;
import io.binfleet.dispatch.fair.Flow;
import io.binfleet.dispatch.fair.Shares;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.Dispatch;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Releases the jobs of the open batches in the order that {@link Shares} gives, and only as many as
 * the workers are about to need. It lives for one term of office, on one thread, and takes up its
 * predecessor's work from the batches and the cursors.
 */
public final class Dispatcher implements AutoCloseable {
  /** Of a pool, so that one round keeps no other waiting. */
  private static final int MOST_AT_ONCE = 1000;

  private static final Duration AUDIT_PERIOD = Duration.ofSeconds(5);

  /** A cursor that lies so many records back is written anew, so that a takeover stays short. */
  private static final long CURSOR_AGE = 100_000;

  /** And so many more for each cursor, so that most records are never cursors written anew. */
  private static final long AGE_FOR_EACH_CURSOR = 10;

  private final Agenda agenda = new Agenda();
  private final Map<Flow, Strand> current = new HashMap<>();
  private final Map<LaneGroup, Shares> shares = new EnumMap<>(LaneGroup.class);
  private final Estimates estimates = new Estimates();
  private final Outlet outlet;
  private final Roster roster;
  private final Windows windows;
  private final Notices notices;
  private final FleetClock clock;
  private final Duration retention;
  private FleetClock.Deadline auditDue;
  private boolean islands;

  /** Takes the time after which a batch has expired. */
  public Dispatcher(Outlet outlet, Roster roster, FleetClock clock, Duration retention) {
    this.outlet = outlet;
    this.roster = roster;
    this.clock = clock;
    this.retention = retention;
    windows = new Windows(clock);
    notices = new Notices(outlet, windows, clock);
    auditDue = clock.after(AUDIT_PERIOD);
  }

  /** Takes the next event of the batches topic, and its offset. */
  public void note(BatchEvent event, long place) {
    if (event instanceof BatchEvent.Submitted submitted) {
      Dispatch plan = submitted.batch().dispatch();
      if (plan != null) {
        agenda.add(submitted.batch(), plan.lanes(), place);
        for (Topic lane : plan.lanes()) {
          shares
              .computeIfAbsent(LaneGroup.of(lane), pool -> new Shares())
              .enter(Flow.of(submitted.batch(), lane));
        }
      }
    } else if (event instanceof BatchEvent.Ended ended) {
      close(ended.id(), notices::ended);
    } else if (event instanceof BatchEvent.Cancelled cancelled) {
      close(cancelled.id(), notices::withdrawn);
    } else if (event instanceof BatchEvent.Deleted deleted) {
      close(deleted.id(), notices::withdrawn);
    }
  }

  /** Keeps the checkpoint before a header, for a dispatcher of a newer release that can read it. */
  public void noteUnreadable(String id, long createdMillis, long place) {
    agenda.addUnreadable(id, createdMillis, place);
  }

  /** Takes a predecessor's cursor and its offset, after all batches and before the first round. */
  public void resume(String batch, Cursor cursor, long place) {
    agenda.move(batch, cursor, place);
  }

  /** The date of the oldest open batch. */
  public OptionalLong oldestMillis() {
    return agenda.firstCreatedMillis();
  }

  /** Takes a job's mark, and how long it held its slot if the mark says so. */
  public void finished(JobId job, OptionalDouble millis) {
    windows.finished(job, millis);
    current.values().forEach(strand -> strand.decided(job));
  }

  /** Whether it has released an island. */
  public boolean hasMetIslands() {
    return islands;
  }

  /** Releases what there is room for; false if that was nothing. */
  public boolean round() {
    notices.tick(agenda::firstReleaseMillis);
    if (auditDue.passed()) {
      audit();
      auditDue = clock.after(AUDIT_PERIOD);
    }
    boolean any = false;
    for (Map.Entry<LaneGroup, Shares> pool : shares.entrySet()) {
      any |= !pool.getValue().waiting().isEmpty() && release(pool.getKey(), pool.getValue());
    }
    return any;
  }

  /**
   * It holds once all that the outlet has been given is written.
   *
   * @param batchesRead the offset of the next event
   */
  public Checkpoint checkpoint(long batchesRead) {
    long marksRead = outlet.cursorsFrom();
    agenda.dropUnreadableBefore(clock.millis() - retention.toMillis());
    if (agenda.firstSaved().orElse(marksRead) < marksRead - CURSOR_AGE) {
      long old = marksRead - CURSOR_AGE - AGE_FOR_EACH_CURSOR * agenda.cursors();
      agenda.savedBefore(old, MOST_AT_ONCE).forEach(this::save);
    }
    return Checkpoint.of(
        agenda.firstPlace().orElse(batchesRead),
        Math.min(marksRead, agenda.firstSaved().orElse(marksRead)),
        batchesRead,
        agenda.waiting());
  }

  @Override
  public void close() {
    agenda.close();
  }

  private void close(String batch, Consumer<String> notice) {
    if (agenda.remove(batch)) {
      current.values().removeIf(strand -> strand.batch().id().equals(batch));
      notice.accept(batch);
    }
  }

  /** A cursor is written only after its jobs, so a crash between the two repeats a few. */
  private boolean release(LaneGroup pool, Shares turns) {
    Routing routing = new Routing(pool, turns, windows, roster);
    List<Release> jobs = new ArrayList<>();
    Set<Strand> moved = new LinkedHashSet<>();
    for (Optional<Flow> next = turns.next();
        next.isPresent() && jobs.size() < MOST_AT_ONCE;
        next = turns.next()) {
      Flow flow = next.get();
      Strand strand = advance(flow, turns, moved);
      if (strand != null) {
        Routing.Way way = routing.wayOf(flow).orElse(null);
        if (way == null) {
          break;
        }
        jobs.add(
            way.room()
                .fill(
                    lend(flow, strand, turns),
                    inbox -> strand.take(inbox, clock.millis(), way.ahead())));
        moved.add(strand);
        advance(flow, turns, moved);
      }
    }
    if (!jobs.isEmpty()) {
      outlet.send(jobs);
      islands |= jobs.stream().anyMatch(job -> job.job().island() > 0);
    }
    for (Strand strand : moved) {
      if (strand.advance()) {
        agenda.move(strand.batch().id(), strand.cursor(), outlet.cursorsFrom());
      }
      outlet.save(strand.batch().id(), strand.cursor());
    }
    return !jobs.isEmpty();
  }

  /** The strand that has a flow's next job. If there is none, the flow stops waiting. */
  private @Nullable Strand advance(Flow flow, Shares turns, Set<Strand> moved) {
    while (true) {
      Strand strand =
          current.computeIfAbsent(flow, same -> agenda.first(flow, outlet).orElse(null));
      if (strand == null) {
        turns.leave(flow);
        return null;
      }
      if (strand.advance()) {
        return strand;
      }
      current.remove(flow);
      agenda.move(strand.batch().id(), strand.cursor(), outlet.cursorsFrom());
      moved.add(strand);
    }
  }

  /**
   * A long job is charged no time, which would keep its team out for hours. The team that holds the
   * fewest slots then goes next.
   */
  private Loan lend(Flow flow, Strand strand, Shares turns) {
    if (flow.lane().holdsLongJobs()) {
      DoubleConsumer free = turns.lend(flow, 0);
      return new Loan(0, took -> free.accept(0));
    }
    Estimates.Estimate estimate = estimates.of(flow, strand.batch(), strand.variant());
    DoubleConsumer charge = turns.lend(flow, estimate.millis());
    return new Loan(
        estimate.millis(),
        took -> {
          charge.accept(took.orElse(estimate.millis()));
          took.ifPresent(estimate.learner());
        });
  }

  private void save(Agenda.Entry entry) {
    agenda.move(entry.batch(), entry.cursor(), outlet.cursorsFrom());
    outlet.save(entry.batch(), entry.cursor());
  }

  /** Lost marks would fill a lane's window for good, so what Kafka knows is looked at too. */
  private void audit() {
    if (shares.values().stream().anyMatch(pool -> !pool.waiting().isEmpty())) {
      windows.lanesHolding(AUDIT_PERIOD).forEach(lane -> outlet.lag(lane).forEach(windows::limit));
    }
  }
}
