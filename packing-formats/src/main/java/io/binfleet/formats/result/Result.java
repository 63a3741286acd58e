package io.binfleet.formats.result;

import io.binfleet.packing.Layout;
import io.binfleet.packing.Measures;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Packing;
import io.binfleet.packing.Placement;
import io.binfleet.packing.Unplaced;
import io.binfleet.packing.objective.Criterion;
import io.binfleet.packing.objective.Standing;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of {@code jsonl}.
 *
 * @param costBound null in a result with no packing, and in one that an older release made
 * @param waste null there too
 * @param cutCount with the next two, only for guillotine cuts
 * @param value with its bound, not for the objective cost
 * @param fits for a count: how many are placed. No layout holds more than {@code mostFit}
 * @param heuristics those that produced the packing, for algorithms that choose among several
 * @param front from a multi-objective algorithm, its non-dominated packings
 * @param error why the job failed
 * @param material of its order, with the thickness
 * @param warnings why the plan may be wrong: a doubt about its files, or stock that runs short
 */
public record Result(
    String instance,
    String algorithm,
    Status status,
    int binsUsed,
    int lowerBound,
    boolean optimal,
    BigDecimal cost,
    @Nullable BigDecimal costBound,
    double cg,
    double centroidOffset,
    @Nullable Double waste,
    @Nullable Long cutCount,
    @Nullable BigDecimal cutLength,
    @Nullable Integer stages,
    @Nullable Double offCentre,
    @Nullable BigDecimal value,
    @Nullable BigDecimal valueBound,
    @Nullable Long fits,
    @Nullable Long mostFit,
    long seed,
    @Nullable Parameters parameters,
    @Nullable List<String> heuristics,
    long millis,
    List<Layout> bins,
    List<Unplaced> unplaced,
    @Nullable List<TradeOff> front,
    @Nullable String error,
    @Nullable String material,
    @Nullable List<String> warnings,
    @Nullable List<BandLength> banding) {
  /** How much of an edge band the placed pieces take, along their finished sides. */
  public record BandLength(String id, BigDecimal length) {}

  /** Orders the results of one instance by its objective. */
  public static final Comparator<Result> BEST_FIRST = Comparator.comparing(Result::standing);

  /** A packing that no other found beats in both bins and cg. */
  public record TradeOff(
      int binsUsed, double cg, double centroidOffset, List<String> heuristics, List<Layout> bins) {
    static TradeOff of(Packing packing) {
      Measures measures = packing.measures();
      return new TradeOff(
          measures.bins(),
          measures.cg(),
          measures.centroidOffset(),
          packing.heuristics(),
          packing.layouts());
    }
  }

  /** The result of a job that has a packing. */
  public static Result of(
      String instance, Variant variant, Packing packing, boolean cancelled, long millis) {
    Objective objective = packing.instance().objective();
    boolean valued = objective != Objective.COST;
    Function<BigDecimal, Long> copies =
        value -> value.divideToIntegralValue(packing.instance().items().get(0).value()).longValue();
    Status ended = valued || packing.unplaced().isEmpty() ? Status.SOLVED : Status.PARTIAL;
    Measures measures = packing.measures();
    boolean sawn = packing.instance().guillotine();
    return new Result(
        instance,
        variant.algorithm(),
        cancelled ? Status.CANCELLED : ended,
        measures.bins(),
        packing.lowerBound(),
        packing.optimal(),
        measures.cost(),
        packing.costBound(),
        measures.cg(),
        measures.centroidOffset(),
        measures.waste(),
        sawn ? measures.cutCount() : null,
        sawn ? measures.cutLength() : null,
        sawn ? measures.stages() : null,
        measures.offCentre(),
        valued ? measures.value() : null,
        valued ? packing.valueBound() : null,
        objective == Objective.COUNT ? copies.apply(measures.value()) : null,
        objective == Objective.COUNT ? copies.apply(packing.valueBound()) : null,
        variant.seed(),
        variant.parameters(),
        packing.heuristics().isEmpty() ? null : packing.heuristics(),
        millis,
        packing.layouts(),
        packing.unplaced(),
        packing.front().isEmpty() ? null : packing.front().stream().map(TradeOff::of).toList(),
        null,
        null,
        null,
        null);
  }

  /** The result of a job that has no packing: it failed, or with no error it was skipped. */
  public static Result without(String instance, Variant variant, @Nullable String error) {
    return new Result(
        instance,
        variant.algorithm(),
        error == null ? Status.CANCELLED : Status.FAILED,
        0,
        0,
        false,
        BigDecimal.ZERO,
        null,
        0,
        0,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        variant.seed(),
        variant.parameters(),
        null,
        0,
        List.of(),
        List.of(),
        null,
        error,
        null,
        null,
        null);
  }

  /** How good this is beside others of its instance. A partial result needs its layouts for it. */
  public Standing standing() {
    if (value != null) {
      return standing(Criterion.VALUE, value);
    }
    return hasPacking() ? standing(Criterion.COST, BigDecimal.ZERO) : Standing.NONE;
  }

  private Standing standing(Criterion criterion, BigDecimal worth) {
    return criterion.standing(
        unplaced.isEmpty(), this::packedArea, worth.doubleValue(), cost, binsUsed);
  }

  /** Summed exactly, so that the same items in another order have the same area. */
  private double packedArea() {
    BigDecimal area = BigDecimal.ZERO;
    for (Layout layout : bins) {
      for (Placement item : layout.items()) {
        area =
            area.add(
                item.width().multiply(item.height()).multiply(BigDecimal.valueOf(layout.count())));
      }
    }
    return area.doubleValue();
  }

  /** False if the job failed, or was cancelled before it started. */
  public boolean hasPacking() {
    return binsUsed > 0 || !unplaced.isEmpty();
  }

  /** Whether this is the result of a variant on the instance of that name. */
  public boolean isOf(String name, Variant variant) {
    return name.equals(instance) && variant.equals(new Variant(algorithm, seed, parameters));
  }

  /**
   * The same, but not called optimal. A bound that met the bins would say so too, and is lowered.
   */
  Result unproved() {
    return copy(
        status,
        millis,
        optimal ? Math.max(0, Math.min(lowerBound, binsUsed - 1)) : lowerBound,
        false,
        true,
        material,
        warnings);
  }

  /** The same of a material, and with further warnings. */
  public Result warned(@Nullable String ofOrder, List<String> further) {
    List<String> all =
        Stream.concat(Stream.ofNullable(warnings).flatMap(List::stream), further.stream())
            .distinct()
            .toList();
    return copy(status, millis, lowerBound, optimal, true, ofOrder, all.isEmpty() ? null : all);
  }

  /** The same packing as the end of a job that has taken so long. */
  public Result endedAfter(long allMillis) {
    Status ended = value != null || unplaced.isEmpty() ? Status.SOLVED : Status.PARTIAL;
    return copy(ended, allMillis, lowerBound, optimal, true, material, warnings);
  }

  /** The same, of a job that has taken so long. */
  public Result after(long allMillis) {
    return copy(status, allMillis, lowerBound, optimal, true, material, warnings);
  }

  /**
   * The same bins in another order or with other ids of equal parts, and the bands that they take.
   */
  public Result forTheWorkshop(List<Layout> layouts, List<BandLength> bands) {
    return new Result(
        instance,
        algorithm,
        status,
        binsUsed,
        lowerBound,
        optimal,
        cost,
        costBound,
        cg,
        centroidOffset,
        waste,
        cutCount,
        cutLength,
        stages,
        offCentre,
        value,
        valueBound,
        fits,
        mostFit,
        seed,
        parameters,
        heuristics,
        millis,
        layouts,
        unplaced,
        front,
        error,
        material,
        warnings,
        bands.isEmpty() ? null : bands);
  }

  /** The figures alone. */
  public Result withoutLayouts() {
    return copy(status, millis, lowerBound, optimal, false, material, warnings);
  }

  private Result copy(
      Status outcome,
      long took,
      int bound,
      boolean proved,
      boolean layouts,
      @Nullable String ofOrder,
      @Nullable List<String> doubts) {
    return new Result(
        instance,
        algorithm,
        outcome,
        binsUsed,
        bound,
        proved,
        cost,
        costBound,
        cg,
        centroidOffset,
        waste,
        cutCount,
        cutLength,
        stages,
        offCentre,
        value,
        valueBound,
        fits,
        mostFit,
        seed,
        parameters,
        heuristics,
        took,
        layouts ? bins : List.of(),
        unplaced,
        layouts ? front : null,
        error,
        ofOrder,
        doubts,
        banding);
  }
}
