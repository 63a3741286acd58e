package io.binfleet.formats.result;

import io.binfleet.packing.Instance;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Measures;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Packing;
import io.binfleet.packing.Placement;
import io.binfleet.packing.Unplaced;
import io.binfleet.packing.number.Decimals;
import io.binfleet.packing.objective.Criterion;
import io.binfleet.packing.objective.Standing;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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
 * @param fields by their ids, those of the items that have any. They say whose part an id meant
 * @param frozen how many of its first bins were already cut; null if none was
 * @param improvements when the job found better packings, up to this one. They go from a worker to
 *     the report, and users' results lack them
 * @param cutShort true if the time limit ended an algorithm that ends by itself, and else null
 * @param outside true if a user has brought it, and else null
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
    @Nullable List<BandLength> banding,
    @Nullable Map<String, Map<String, String>> fields,
    @Nullable Integer frozen,
    @Nullable List<Improvement> improvements,
    @Nullable Boolean cutShort,
    @Nullable Boolean outside) {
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
    ResultCopy copy =
        new ResultCopy(
            measured(
                instance,
                variant,
                packing.instance(),
                packing.layouts(),
                packing.unplaced(),
                packing.measures()));
    copy.status = cancelled ? Status.CANCELLED : copy.status;
    copy.lowerBound = packing.lowerBound();
    copy.optimal = packing.optimal();
    copy.costBound = packing.costBound();
    copy.limitValue(packing.instance(), packing.valueBound());
    copy.heuristics = packing.heuristics().isEmpty() ? null : packing.heuristics();
    copy.millis = millis;
    copy.front =
        packing.front().isEmpty() ? null : packing.front().stream().map(TradeOff::of).toList();
    return copy.result();
  }

  /**
   * Valid layouts from elsewhere, with our measures and with no bounds but those that take no
   * search.
   */
  public static Result ofLayouts(
      String name,
      Variant variant,
      Instance instance,
      List<Layout> layouts,
      List<Unplaced> unplaced,
      int areaBound) {
    Measures measures = Measures.of(instance, layouts);
    ResultCopy copy =
        new ResultCopy(measured(name, variant, instance, layouts, unplaced, measures));
    BigDecimal all =
        instance.items().stream()
            .map(item -> item.value().multiply(BigDecimal.valueOf(item.quantity())))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    copy.limitValue(instance, Decimals.plain(all));
    copy.lowerBound = instance.objective() == Objective.COUNT ? 0 : areaBound;
    copy.optimal =
        instance.objective() == Objective.COST
            ? unplaced.isEmpty()
                && Subject.measureOf(instance) == null
                && areaBound == measures.bins()
            : all.compareTo(measures.value()) == 0;
    return copy.result();
  }

  private static Result measured(
      String name,
      Variant variant,
      Instance instance,
      List<Layout> layouts,
      List<Unplaced> unplaced,
      Measures measures) {
    boolean valued = instance.objective() != Objective.COST;
    boolean sawn = instance.guillotine();
    return new Result(
        name,
        variant.algorithm(),
        valued || unplaced.isEmpty() ? Status.SOLVED : Status.PARTIAL,
        measures.bins(),
        0,
        false,
        measures.cost(),
        null,
        measures.cg(),
        measures.centroidOffset(),
        measures.waste(),
        sawn ? measures.cutCount() : null,
        sawn ? measures.cutLength() : null,
        sawn ? measures.stages() : null,
        measures.offCentre(),
        valued ? measures.value() : null,
        null,
        ResultCopy.copies(instance, measures.value()),
        null,
        variant.seed(),
        variant.parameters(),
        null,
        0,
        layouts,
        unplaced,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        variant.outside());
  }

  /** One of the packings of its front as a result of its own, which has this one's bounds. */
  public Result atPoint(Instance of, TradeOff point) {
    ResultCopy copy =
        new ResultCopy(
            measured(
                instance, variant(), of, point.bins(), unplaced, Measures.of(of, point.bins())));
    copy.lowerBound = lowerBound;
    copy.optimal = optimal && point.binsUsed() == binsUsed;
    copy.costBound = costBound;
    copy.heuristics = point.heuristics();
    copy.millis = millis;
    return copy.result();
  }

  /** The run that it is of. */
  public Variant variant() {
    return new Variant(algorithm, seed, parameters, outside);
  }

  /**
   * What stands in for the result of an instance that has no packing, with all its items left out.
   */
  public static Result leavingOut(Subject subject, List<Unplaced> all) {
    ResultCopy copy = new ResultCopy(without(subject.name(), new Variant("", 0, null), null));
    copy.status = Status.PARTIAL;
    copy.lowerBound = subject.areaBound();
    copy.unplaced = all;
    return copy.result();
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
        null,
        null,
        null,
        null,
        null,
        variant.outside());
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
    return name.equals(instance) && variant.equals(variant());
  }

  /**
   * The same, but not called optimal. A bound that met the bins would say so too, and is lowered.
   */
  Result unproved() {
    ResultCopy copy = new ResultCopy(this);
    copy.lowerBound = optimal ? Math.max(0, Math.min(lowerBound, binsUsed - 1)) : lowerBound;
    copy.optimal = false;
    return copy.result();
  }

  /** The same of a material, and with further warnings. */
  public Result warned(@Nullable String ofOrder, List<String> further) {
    List<String> all =
        Stream.concat(Stream.ofNullable(warnings).flatMap(List::stream), further.stream())
            .distinct()
            .toList();
    ResultCopy copy = new ResultCopy(this);
    copy.material = ofOrder;
    copy.warnings = all.isEmpty() ? null : all;
    return copy.result();
  }

  /** The same packing as the end of a job that has taken so long. */
  public Result endedAfter(long allMillis) {
    ResultCopy copy = new ResultCopy(after(allMillis));
    copy.status = value != null || unplaced.isEmpty() ? Status.SOLVED : Status.PARTIAL;
    return copy.result();
  }

  /** The same, of a job that has taken so long. */
  public Result after(long allMillis) {
    ResultCopy copy = new ResultCopy(this);
    copy.millis = allMillis;
    return copy.result();
  }

  /** The same with the course of its job. */
  public Result reachedBy(List<Improvement> steps, boolean timeRanOut) {
    ResultCopy copy = new ResultCopy(this);
    copy.improvements = steps.isEmpty() ? null : steps;
    copy.cutShort = timeRanOut ? Boolean.TRUE : null;
    return copy.result();
  }

  /** The same as users get it. Two runs of one seed then differ in nothing but their millis. */
  public Result withoutCourse() {
    return improvements == null ? this : reachedBy(List.of(), cutShort != null);
  }

  /**
   * The same bins in another order or with other ids of equal parts, the bands that they take, and
   * the parts' fields.
   */
  public Result forTheWorkshop(
      List<Layout> layouts, List<BandLength> bands, Map<String, Map<String, String>> texts) {
    ResultCopy copy = new ResultCopy(this);
    copy.bins = layouts;
    copy.banding = bands.isEmpty() ? null : bands;
    copy.fields = texts.isEmpty() ? null : texts;
    return copy.result();
  }

  /** The same with so many of its first bins already cut. */
  public Result afterCutting(int bins) {
    ResultCopy copy = new ResultCopy(this);
    copy.frozen = bins;
    return copy.result();
  }

  /** The figures alone. */
  public Result withoutLayouts() {
    ResultCopy copy = new ResultCopy(this);
    copy.bins = List.of();
    copy.front = null;
    copy.fields = null;
    return copy.result();
  }
}
