package io.binfleet.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.binfleet.formats.result.Parameters;
import io.binfleet.report.statistics.Spread;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An algorithm with its settings, as the mean over its seeds, on the instances that are compared.
 *
 * @param name the algorithm, with the settings in which it differs from others of its kind
 * @param label the name, marked if its results came from outside
 * @param runs its positions among the report's single runs
 * @param cost of the instances that are compared by cost; null if there are none
 * @param value the same for value
 * @param extraBins how many instances have no extra bin (or fewer), 1, 2, 3, and more
 * @param millis the sum
 */
public record Pooled(
    String algorithm,
    String name,
    String label,
    @Nullable Parameters parameters,
    @Nullable Boolean outside,
    List<Integer> runs,
    Spread bins,
    @Nullable Spread cost,
    @Nullable Spread value,
    double cg,
    double centroidOffset,
    List<Double> extraBins,
    double provedShare,
    double millis,
    List<Subtotal> byClass,
    List<Subtotal> bySize,
    List<Subtotal> byGroup) {

  /** The same for a class, a size, or both. */
  public record Subtotal(
      @JsonProperty("class") @Nullable Integer problemClass,
      @Nullable Integer items,
      int instances,
      double bins,
      double cg,
      double millis) {}

  /** Takes the summaries of its runs, which all cover the same instances. */
  static Pooled of(String name, List<Integer> positions, List<Summary> runs) {
    Summary first = runs.get(0);
    return new Pooled(
        first.algorithm(),
        name,
        Reporter.marked(name, first.outside() != null),
        first.parameters(),
        first.outside(),
        positions,
        Spread.of(runs.stream().mapToDouble(Summary::bins).toArray(), false),
        first.cost() == null
            ? null
            : Spread.of(
                runs.stream()
                    .mapToDouble(run -> requireNonNull(run.cost()).doubleValue())
                    .toArray(),
                false),
        first.value() == null
            ? null
            : Spread.of(
                runs.stream().mapToDouble(run -> requireNonNull(run.value())).toArray(), true),
        mean(runs, Summary::cg),
        mean(runs, Summary::centroidOffset),
        IntStream.range(0, first.extraBins().size())
            .mapToObj(extra -> mean(runs, run -> run.extraBins().get(extra)))
            .toList(),
        mean(runs, Summary::provedShare),
        mean(runs, Summary::millis),
        subtotals(runs, run -> requireNonNull(run.byClass())),
        subtotals(runs, run -> requireNonNull(run.bySize())),
        subtotals(runs, run -> requireNonNull(run.byGroup())));
  }

  private static List<Subtotal> subtotals(
      List<Summary> runs, Function<Summary, List<Summary>> parts) {
    return IntStream.range(0, parts.apply(runs.get(0)).size())
        .mapToObj(at -> runs.stream().map(run -> parts.apply(run).get(at)).toList())
        .map(
            own ->
                new Subtotal(
                    own.get(0).problemClass(),
                    own.get(0).items(),
                    own.get(0).instances(),
                    mean(own, Summary::bins),
                    mean(own, Summary::cg),
                    mean(own, Summary::millis)))
        .toList();
  }

  private static double mean(List<Summary> runs, ToDoubleFunction<Summary> figure) {
    return runs.stream().mapToDouble(figure).average().orElseThrow();
  }
}
