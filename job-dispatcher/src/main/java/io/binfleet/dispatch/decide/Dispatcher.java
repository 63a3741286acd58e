package io.binfleet.dispatch.decide;

import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.Dispatch;
import io.binfleet.protocol.JobId;
import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Releases the jobs of the open batches into their lanes, oldest batch first, and only as many as
 * the workers are about to need. It lives for one term of office, on one thread, and takes up its
 * predecessor's work from the batches and the cursors.
 */
public final class Dispatcher implements AutoCloseable {
  /** Of a lane, so that one round keeps no other lane waiting. */
  private static final int MOST_AT_ONCE = 1000;

  private static final Duration AUDIT_PERIOD = Duration.ofSeconds(5);

  /** A cursor that lies so many records back is written anew, so that a takeover stays short. */
  private static final long CURSOR_AGE = 100_000;

  /** And so many more for each cursor, so that most records are never cursors written anew. */
  private static final long AGE_FOR_EACH_CURSOR = 10;

  private final Agenda agenda = new Agenda();
  private final Map<Topic, Strand> current = new EnumMap<>(Topic.class);
  private final Set<Topic> waiting = EnumSet.noneOf(Topic.class);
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
        waiting.addAll(plan.lanes());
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

  /** Takes a job's mark. */
  public void finished(JobId job) {
    windows.finished(job);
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
    for (Topic lane : List.copyOf(waiting)) {
      any |= release(lane);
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
    return new Checkpoint(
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
  private boolean release(Topic lane) {
    Windows.Room room = windows.room(lane, roster.stations(lane));
    List<Release> jobs = new ArrayList<>();
    List<Agenda.Entry> moved = new ArrayList<>();
    while (room.left() && jobs.size() < MOST_AT_ONCE && waiting.contains(lane)) {
      Strand strand =
          current.computeIfAbsent(lane, same -> agenda.first(lane, outlet).orElse(null));
      if (strand == null) {
        waiting.remove(lane);
      } else {
        moved.add(takeFrom(strand, room, jobs));
      }
    }
    if (!jobs.isEmpty()) {
      outlet.send(jobs);
      islands |= jobs.stream().anyMatch(job -> job.job().island() > 0);
    }
    moved.forEach(entry -> outlet.save(entry.batch(), entry.cursor()));
    return !jobs.isEmpty();
  }

  private Agenda.Entry takeFrom(Strand strand, Windows.Room room, List<Release> jobs) {
    long now = clock.millis();
    while (strand.advance() && room.left() && jobs.size() < MOST_AT_ONCE) {
      jobs.add(room.fill(inbox -> strand.take(inbox, now)));
    }
    Agenda.Entry entry = new Agenda.Entry(strand.batch().id(), strand.cursor());
    agenda.move(entry.batch(), entry.cursor(), outlet.cursorsFrom());
    if (!strand.advance()) {
      current.remove(entry.cursor().lane());
    }
    return entry;
  }

  private void save(Agenda.Entry entry) {
    agenda.move(entry.batch(), entry.cursor(), outlet.cursorsFrom());
    outlet.save(entry.batch(), entry.cursor());
  }

  /** Lost marks would fill a lane's window for good, so what Kafka knows is looked at too. */
  private void audit() {
    if (!waiting.isEmpty()) {
      windows.lanesHolding(AUDIT_PERIOD).forEach(lane -> outlet.lag(lane).forEach(windows::limit));
    }
  }
}
