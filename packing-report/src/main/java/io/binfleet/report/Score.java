package io.binfleet.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.binfleet.formats.result.Improvement;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.packing.objective.Standing;
import java.util.List;
import java.util.Objects;

/**
 * A result without its layouts.
 *
 * @param instance the position of its instance in the batch
 * @param variant the position of its variant in the batch
 */
public record Score(
    int instance,
    int variant,
    Status status,
    int bins,
    int lowerBound,
    boolean optimal,
    double cg,
    double centroidOffset,
    long millis,
    @JsonIgnore Standing standing,
    @JsonIgnore List<Improvement> improvements,
    @JsonIgnore boolean cutShort) {
  /** Of a job whose course is not known. */
  public Score(
      int instance,
      int variant,
      Status status,
      int bins,
      int lowerBound,
      boolean optimal,
      double cg,
      double centroidOffset,
      long millis,
      Standing standing) {
    this(
        instance,
        variant,
        status,
        bins,
        lowerBound,
        optimal,
        cg,
        centroidOffset,
        millis,
        standing,
        List.of(),
        false);
  }

  /** The score of a result. */
  public static Score of(int instance, int variant, Result result) {
    return new Score(
        instance,
        variant,
        result.status(),
        result.binsUsed(),
        result.lowerBound(),
        result.optimal(),
        result.cg(),
        result.centroidOffset(),
        result.millis(),
        result.standing(),
        Objects.requireNonNullElse(result.improvements(), List.of()),
        result.cutShort() != null);
  }
}
