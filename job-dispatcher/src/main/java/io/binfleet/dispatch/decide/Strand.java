package io.binfleet.dispatch.decide;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.Islands;
import io.binfleet.protocol.job.JobId;
import java.util.List;

/** A batch's jobs for one lane, and how far they have been released. */
final class Strand {
  private final Batch batch;
  private final Topic lane;
  private final Outlet outlet;

  /** The batch's lanes that the same kind of worker reads. */
  private final List<Topic> kindred;

  private int job;
  private int islands;
  private int released;
  private long firstMillis;

  Strand(Batch batch, Cursor from, Outlet outlet) {
    this.batch = batch;
    this.outlet = outlet;
    lane = from.lane();
    job = from.job();
    islands = from.islands();
    released = from.released();
    firstMillis = from.firstMillis();
    kindred =
        requireNonNull(batch.dispatch()).lanes().stream()
            .filter(other -> WorkerKind.of(other) == WorkerKind.of(lane))
            .toList();
  }

  Batch batch() {
    return batch;
  }

  Cursor cursor() {
    return new Cursor(lane, job, islands, released, firstMillis);
  }

  /** Moves on to the lane's next job; false if there is none. */
  boolean advance() {
    while (job < batch.jobs() && !belongs()) {
      job++;
    }
    return job < batch.jobs();
  }

  /** Releases the job that {@link #advance} has found, or its next island. */
  Release take(Inbox inbox, long millis, boolean ahead) {
    int[] numbers = Islands.of(variant(), batch.tuning()).toArray();
    JobId id = new JobId(batch.id(), job, numbers[islands]);
    if (released == 0) {
      firstMillis = millis;
    }
    if (islands == 0) {
      released++;
    }
    long before = (released - 1L) * numbers.length + islands;
    if (++islands == numbers.length) {
      next();
    }
    return new Release(batch, id, inbox, millis, before, ahead);
  }

  /** Holds back the further islands of a job that one of them has decided. */
  void decided(JobId whole) {
    if (islands > 0 && whole.equals(new JobId(batch.id(), job, 0))) {
      next();
    }
  }

  private void next() {
    job++;
    islands = 0;
  }

  /** That of the job which {@link #advance} has found. */
  Variant variant() {
    return batch.variants().get(batch.variantOf(job));
  }

  /** The loader may be of another release, so a job can belong to a lane that it did not name. */
  private boolean belongs() {
    if (WorkerKind.of(variant()) != WorkerKind.of(lane)) {
      return false;
    }
    if (kindred.size() == 1) {
      return true;
    }
    Topic own = Lanes.of(batch, variant(), outlet.items(batch, batch.instanceOf(job)));
    return lane == (kindred.contains(own) ? own : kindred.get(0));
  }
}
