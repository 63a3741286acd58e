package io.binfleet.dispatch.decide;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;

/**
 * How far a batch's jobs for one lane have been released. The dispatcher writes it down, for the
 * one that follows it.
 *
 * @param job the next to look at
 * @param islands how many of that job's islands have gone
 * @param released how many jobs have gone, wholly or in part
 * @param firstMillis when the first went
 */
public record Cursor(Topic lane, int job, int islands, int released, long firstMillis) {
  /** Follows the batch's id in the record's key. */
  public static final String SUFFIX = "/cursor";

  /** Refuses a message that lacks the lane. */
  public Cursor {
    requireNonNull(lane);
  }
}
