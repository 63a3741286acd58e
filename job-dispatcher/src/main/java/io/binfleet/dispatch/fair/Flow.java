package io.binfleet.dispatch.fair;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.option.BatchPriority;

/**
 * Jobs that go in the order of their batches.
 *
 * @param lane one of the usual lanes, which says what kind of job they are
 */
public record Flow(String team, BatchPriority priority, Topic lane) {
  /** That of a batch's jobs of one lane. */
  public static Flow of(Batch batch, Topic lane) {
    return new Flow(batch.team(), batch.priority(), lane);
  }

  /** Whether its batches are small. */
  public boolean small() {
    return lane == Topic.JOBS_HEURISTIC_QUICK || lane == Topic.JOBS_EVOLUTION_QUICK;
  }
}
