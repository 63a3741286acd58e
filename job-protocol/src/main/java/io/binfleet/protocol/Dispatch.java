package io.binfleet.protocol;

import java.util.List;

/**
 * What the dispatcher needs to turn a batch into jobs. A header that lacks it is from a loader
 * before release 0.3.0, which put all the jobs into their lanes itself.
 *
 * @param lanes those in which the batch has jobs
 * @param firstInstanceOffset a hint, as in a {@code JobMessage}
 */
public record Dispatch(List<Topic> lanes, long firstInstanceOffset) {
  /** Refuses a message that lacks the lanes. */
  public Dispatch {
    lanes = List.copyOf(lanes);
  }
}
