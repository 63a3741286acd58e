package io.binfleet.aggregator.intake;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.ResultChecker;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Instance;
import io.binfleet.protocol.job.JobOutcome;
import java.util.List;

/** Decides what to store for an attempt at a job. No layout is taken on trust. */
final class Review {
  private Review() {}

  /** The faults of an outcome; empty if it is sound. */
  static List<String> faults(String name, Instance instance, Variant variant, JobOutcome outcome) {
    Result result = outcome.result();
    if (result == null) {
      return List.of();
    }
    if (!result.isOf(name, variant)) {
      return List.of("the result is of another job");
    }
    try {
      return ResultChecker.faults(instance, result);
    } catch (RuntimeException e) {
      return List.of("the result is incomplete (" + e + ")");
    }
  }

  /** The worker's result if it is sound; else one that says why there is none. */
  static Result result(String name, Variant variant, JobOutcome outcome, List<String> faults) {
    if (!faults.isEmpty()) {
      return Result.without(
          name, variant, "the worker's layout is invalid: " + String.join("; ", faults));
    }
    return outcome.result() == null
        ? Result.without(name, variant, outcome.failure())
        : outcome.result();
  }
}
