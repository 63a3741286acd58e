package io.binfleet.report;

import io.binfleet.formats.result.Variant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to repeat a batch.
 *
 * @param version of the binfleet that made the report
 * @param options as they were given
 * @param seeds of binfleet's own algorithms
 * @param machines that solved its jobs, each with its binfleet's version. None is known of a batch
 *     from before release 0.3.0
 * @param command null for such a batch
 */
public record Study(
    String version,
    Map<String, List<String>> options,
    List<Long> seeds,
    List<String> machines,
    @Nullable String command) {
  /** Of a batch with these runs. */
  public static Study of(
      String version,
      Map<String, List<String>> options,
      List<Variant> variants,
      List<String> machines,
      @Nullable String command) {
    return new Study(
        version,
        new TreeMap<>(options),
        variants.stream()
            .filter(variant -> !variant.brought())
            .map(Variant::seed)
            .distinct()
            .toList(),
        machines,
        command);
  }
}
