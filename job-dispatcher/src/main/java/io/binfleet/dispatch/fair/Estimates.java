package io.binfleet.dispatch.fair;

import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Lanes;
import io.binfleet.service.Recent;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** How long a job is expected to hold a slot, by what jobs like it have taken. */
public final class Estimates {
  private static final int REMEMBERED = 2000;

  /** It is too long for most, so that only a few go out before one has been timed. */
  private static final double UNKNOWN_HEURISTIC_MILLIS = 250;

  private static final int USUAL_ITEMS = 100;
  private static final double LEAST_MILLIS = 0.05;

  /** The weight of the latest job in the mean. */
  private static final double LATEST = 0.1;

  private final Map<String, Double> means = Recent.map(REMEMBERED);

  /** A job's expected time, and what is to be told its true time if that becomes known. */
  public record Estimate(double millis, DoubleConsumer learner) {}

  /**
   * Small batches of heuristics end before their own times could help, so a team's count as one.
   */
  public Estimate of(Flow flow, Batch batch, Variant variant) {
    boolean heuristic = flow.lane().holdsHeuristicJobs();
    String key = (heuristic && flow.small() ? flow.team() : batch.id()) + "/" + variant.metered();
    Double mean = means.get(key);
    if (mean == null) {
      mean =
          heuristic
              ? UNKNOWN_HEURISTIC_MILLIS
              : (double) Lanes.expectedMillis(batch.tuning(), variant, USUAL_ITEMS);
    }
    return new Estimate(
        Math.max(LEAST_MILLIS, mean),
        took -> means.merge(key, took, (before, latest) -> before + LATEST * (latest - before)));
  }
}
