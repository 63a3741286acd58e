package io.binfleet.formats.result;

import io.binfleet.packing.Instance;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Unplaced;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A copy of a result in the making, with the fields that its layouts do not decide. */
final class ResultCopy {
  private final Result of;
  Status status;
  int lowerBound;
  boolean optimal;
  @Nullable BigDecimal costBound;
  @Nullable List<String> heuristics;
  long millis;
  List<Layout> bins;
  List<Unplaced> unplaced;
  @Nullable List<Result.TradeOff> front;
  @Nullable String material;
  @Nullable List<String> warnings;
  @Nullable List<Result.BandLength> banding;
  @Nullable Map<String, Map<String, String>> fields;
  @Nullable Integer frozen;
  @Nullable List<Improvement> improvements;
  @Nullable Boolean cutShort;
  private @Nullable BigDecimal valueBound;
  private @Nullable Long mostFit;

  ResultCopy(Result of) {
    this.of = of;
    status = of.status();
    lowerBound = of.lowerBound();
    optimal = of.optimal();
    costBound = of.costBound();
    heuristics = of.heuristics();
    millis = of.millis();
    bins = of.bins();
    unplaced = of.unplaced();
    front = of.front();
    material = of.material();
    warnings = of.warnings();
    banding = of.banding();
    fields = of.fields();
    frozen = of.frozen();
    improvements = of.improvements();
    cutShort = of.cutShort();
    valueBound = of.valueBound();
    mostFit = of.mostFit();
  }

  /** How many items are worth so much; null unless the instance asks for a count. */
  static @Nullable Long copies(Instance instance, BigDecimal value) {
    return instance.objective() == Objective.COUNT
        ? Long.valueOf(value.divideToIntegralValue(instance.items().get(0).value()).longValue())
        : null;
  }

  /** It counts only if the instance is judged by value. */
  void limitValue(Instance instance, BigDecimal bound) {
    valueBound = instance.objective() == Objective.COST ? null : bound;
    mostFit = copies(instance, bound);
  }

  Result result() {
    return new Result(
        of.instance(),
        of.algorithm(),
        status,
        of.binsUsed(),
        lowerBound,
        optimal,
        of.cost(),
        costBound,
        of.cg(),
        of.centroidOffset(),
        of.waste(),
        of.cutCount(),
        of.cutLength(),
        of.stages(),
        of.offCentre(),
        of.value(),
        valueBound,
        of.fits(),
        mostFit,
        of.seed(),
        of.parameters(),
        heuristics,
        millis,
        bins,
        unplaced,
        front,
        of.error(),
        material,
        warnings,
        banding,
        fields,
        frozen,
        improvements,
        cutShort,
        of.outside());
  }
}
