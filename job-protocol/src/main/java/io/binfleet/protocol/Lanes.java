package io.binfleet.protocol;

import io.binfleet.formats.result.Parameters;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.protocol.option.BatchOptions;
import java.util.Objects;

/** Chooses a job's topic, so that small batches pass large ones and long jobs hold up no others. */
public final class Lanes {
  private static final long LONG_JOB_MILLIS = 10_000;
  private static final long QUICK_BATCH_MILLIS = 60_000;
  private static final int QUICK_BATCH_JOBS = 200;
  private static final long USUAL_JOB_MILLIS = 2_000;
  private static final long ITERATIONS_A_MILLI = 100;

  /** A heuristic job spends longer on its round trips to the broker than in its slot. */
  private static final int HEURISTIC_JOBS_A_SLOT = 24;

  private Lanes() {}

  /** How many of a lane's jobs a worker keeps in hand, so that no slot idles between two. */
  public static int inHand(Topic lane, int slots) {
    if (lane.holdsHeuristicJobs()) {
      return HEURISTIC_JOBS_A_SLOT * slots;
    }
    return lane.holdsLongJobs() ? slots : slots + 1;
  }

  /** Whether a variant's jobs go to the heuristic worker. That hands in outside results too. */
  public static boolean heuristic(Variant variant) {
    return variant.brought()
        || Algorithm.byId(variant.algorithm()).map(Algorithm::isHeuristic).orElse(false);
  }

  /** The topic for a job with this many items. */
  public static Topic of(Batch batch, Variant variant, int items) {
    if (heuristic(variant)) {
      return batch.jobs() <= QUICK_BATCH_JOBS
          ? Topic.JOBS_HEURISTIC_QUICK
          : Topic.JOBS_HEURISTIC_BULK;
    }
    long millis = expectedMillis(batch.tuning(), variant, items);
    if (millis > LONG_JOB_MILLIS) {
      return Topic.JOBS_EVOLUTION_LONG;
    }
    boolean quick = batch.jobs() <= QUICK_BATCH_JOBS && millis * batch.jobs() <= QUICK_BATCH_MILLIS;
    return quick ? Topic.JOBS_EVOLUTION_QUICK : Topic.JOBS_EVOLUTION_BULK;
  }

  /** Whether a job has a time limit, given or usual, that is no longer than this. */
  public static boolean endsWithin(Tuning tuning, Variant variant, long millis) {
    Long given = tuning.get(BatchOptions.TIME_LIMIT);
    if (given != null) {
      return given <= millis;
    }
    return variant.algorithm().equals(Algorithm.LNS.id())
        && tuning.get(BatchOptions.ITERATIONS) == null
        && USUAL_JOB_MILLIS <= millis;
  }

  /** About how long an evolution job with so many items takes. */
  public static long expectedMillis(Tuning tuning, Variant variant, int items) {
    Long given = tuning.get(BatchOptions.TIME_LIMIT);
    Long iterations = tuning.get(BatchOptions.ITERATIONS);
    long limit = Objects.requireNonNullElse(given, tuning.ceiling().orElse(Long.MAX_VALUE));
    Parameters genetic = variant.parameters();
    if (genetic != null) {
      // About a microsecond for each item of each individual.
      return Math.min(
          limit, (long) (genetic.population() * (genetic.generations() + 1.0) * items / 1000));
    }
    if (iterations != null) {
      return Math.min(limit, iterations / ITERATIONS_A_MILLI);
    }
    return Objects.requireNonNullElse(given, Math.min(limit, USUAL_JOB_MILLIS));
  }
}
