package io.binfleet.protocol.job;

import io.binfleet.formats.result.Improvement;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Monitor;
import io.binfleet.packing.Packing;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records when a job improves, in a fixed size. Calls may come from several threads. */
final class Course implements Monitor {
  static final int MOST_STEPS = 24;
  private static final double NANOS_A_TENTH = 1e5;

  private final Monitor others;
  private final @Nullable String measure;
  private final LongSupplier elapsedNanos;
  private final List<Improvement> steps = new ArrayList<>();

  /** Takes the monitor that it stands in front of, and what the instance is compared by. */
  Course(Monitor others, @Nullable String measure, LongSupplier elapsedNanos) {
    this.others = others;
    this.measure = measure;
    this.elapsedNanos = elapsedNanos;
  }

  @Override
  public boolean cancelled() {
    return others.cancelled();
  }

  @Override
  public void improved(Supplier<Packing> packing) {
    others.improved(packing);
  }

  @Override
  public List<Layout> incoming() {
    return others.incoming();
  }

  @Override
  public synchronized void reached(int bins, BigDecimal cost, BigDecimal value) {
    double millis = Math.ceil(elapsedNanos.getAsLong() / NANOS_A_TENTH) / 10;
    add(steps, new Improvement(millis, figure(bins, cost, value)), Subject.VALUE.equals(measure));
  }

  /** The steps that lead to the job's result, which is the last. */
  synchronized List<Improvement> upTo(Result result) {
    BigDecimal value = Objects.requireNonNullElse(result.value(), BigDecimal.ZERO);
    BigDecimal last = figure(result.binsUsed(), result.cost(), value);
    // A figure that was rounded for the search can be a little better than the true one.
    steps.replaceAll(
        step ->
            better(step.figure(), last, result.value() != null)
                ? new Improvement(step.millis(), last)
                : step);
    reached(result.binsUsed(), result.cost(), value);
    return merged(steps.stream(), result.value() != null);
  }

  /** The best that any of a job's islands had at each moment; null if they recorded nothing. */
  static @Nullable List<Improvement> ofIslands(List<Result> islands, Result best) {
    List<Improvement> all =
        merged(
            islands.stream()
                .filter(one -> one.unplaced().isEmpty() || one.value() != null || one.equals(best))
                .flatMap(one -> of(one).stream()),
            best.value() != null);
    return all.isEmpty() ? null : all;
  }

  /** A run that went on from another, with its steps counted from the start of that one. */
  static Result after(Result first, Result next) {
    return next.reachedBy(
        merged(
            Stream.concat(
                of(first).stream(),
                of(next).stream()
                    .map(step -> new Improvement(step.millis() + first.millis(), step.figure()))),
            next.value() != null),
        next.cutShort() != null);
  }

  private static List<Improvement> of(Result result) {
    return Objects.requireNonNullElse(result.improvements(), List.of());
  }

  private BigDecimal figure(int bins, BigDecimal cost, BigDecimal value) {
    return measure == null
        ? BigDecimal.valueOf(bins)
        : Decimals.plain(measure.equals(Subject.COST) ? cost : value);
  }

  private static List<Improvement> merged(Stream<Improvement> all, boolean rising) {
    List<Improvement> kept = new ArrayList<>();
    all.sorted(Comparator.comparingDouble(Improvement::millis))
        .forEachOrdered(step -> add(kept, step, rising));
    return List.copyOf(kept);
  }

  /**
   * With too many, the step goes whose neighbours are closest on a logarithmic scale. The first and
   * the last stay.
   */
  private static void add(List<Improvement> kept, Improvement step, boolean rising) {
    if (kept.isEmpty() || better(step.figure(), kept.get(kept.size() - 1).figure(), rising)) {
      kept.add(step);
    }
    if (kept.size() > MOST_STEPS) {
      int crowded =
          IntStream.range(1, kept.size() - 1)
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      at -> (1 + kept.get(at + 1).millis()) / (1 + kept.get(at - 1).millis())))
              .orElseThrow();
      kept.remove(crowded);
    }
  }

  private static boolean better(BigDecimal one, BigDecimal other, boolean rising) {
    return rising ? one.compareTo(other) > 0 : one.compareTo(other) < 0;
  }
}
