package io.binfleet.protocol.job;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.Balance;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.option.BatchOptions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One job on several workers: which jobs are spread, and how their results become one. */
public final class Islands {
  private Islands() {}

  /** The island numbers of a variant's jobs: 0 alone, unless they are spread. */
  public static IntStream of(Variant variant, Tuning tuning) {
    boolean spread =
        tuning.islands() > 1
            && !Lanes.heuristic(variant)
            && !variant.algorithm().equals(Algorithm.GA.id());
    return spread ? IntStream.rangeClosed(1, tuning.islands()) : IntStream.of(0);
  }

  /** Whether no other island can improve on a result, so that the job is over. */
  public static boolean decides(Result result, Tuning tuning) {
    boolean moreToGain =
        result.front() != null
            || (result.algorithm().equals(Algorithm.LNS.id())
                && (tuning.get(BatchOptions.BALANCE) != null
                    || Objects.equals(tuning.get(BatchOptions.GATHER_OFFCUTS), true)));
    return result.status() == Status.SOLVED && result.optimal() && !moreToGain;
  }

  /** The best packing, with the best bound and the trade-offs of all islands. */
  public static Result merge(List<Result> results, Tuning tuning) {
    Result best =
        Collections.min(
            results,
            Result.BEST_FIRST
                .thenComparing(r -> !decides(r, tuning))
                .thenComparingDouble(
                    r ->
                        tuning.get(BatchOptions.BALANCE) == Balance.CENTROID
                            ? r.centroidOffset()
                            : r.cg()));
    if (best.bins().isEmpty() && best.unplaced().isEmpty()) {
      return results.stream().filter(result -> result.error() != null).findFirst().orElse(best);
    }
    List<Result.TradeOff> front = front(results);
    // Another island's bounds are taken unless they would prove this packing. What a proof takes
    // depends on the bin types, which a result does not have.
    int bound =
        results.stream()
            .mapToInt(Result::lowerBound)
            .filter(other -> other < best.binsUsed() && best.value() == null)
            .reduce(best.lowerBound(), Math::max);
    BigDecimal costBound =
        Stream.concat(
                Stream.ofNullable(best.costBound()),
                results.stream()
                    .flatMap(result -> Stream.ofNullable(result.costBound()))
                    .filter(other -> other.compareTo(best.cost()) < 0))
            .max(Comparator.naturalOrder())
            .orElse(null);
    boolean cancelled = results.stream().anyMatch(result -> result.status() == Status.CANCELLED);
    return new Result(
        best.instance(),
        best.algorithm(),
        cancelled ? Status.CANCELLED : best.status(),
        best.binsUsed(),
        bound,
        best.optimal(),
        best.cost(),
        costBound,
        best.cg(),
        best.centroidOffset(),
        best.waste(),
        best.cutCount(),
        best.cutLength(),
        best.stages(),
        best.offCentre(),
        best.value(),
        best.valueBound(),
        best.fits(),
        best.mostFit(),
        best.seed(),
        best.parameters(),
        best.heuristics(),
        results.stream().mapToLong(Result::millis).max().orElseThrow(),
        best.bins(),
        best.unplaced(),
        front.isEmpty() ? null : front,
        null,
        best.material(),
        best.warnings(),
        best.banding(),
        best.fields(),
        best.frozen(),
        Course.ofIslands(results, best),
        results.stream().anyMatch(result -> result.cutShort() != null) ? Boolean.TRUE : null,
        best.outside());
  }

  private static List<Result.TradeOff> front(List<Result> results) {
    List<Result.TradeOff> front = new ArrayList<>();
    results.stream()
        .flatMap(result -> Stream.ofNullable(result.front()).flatMap(List::stream))
        .sorted(
            Comparator.comparingInt(Result.TradeOff::binsUsed)
                .thenComparingDouble(Result.TradeOff::cg))
        .forEachOrdered(
            next -> {
              if (front.isEmpty() || next.cg() < front.get(front.size() - 1).cg()) {
                front.add(next);
              }
            });
    return front;
  }
}
