package io.binfleet.protocol;

import io.binfleet.formats.plan.Title;
import io.binfleet.formats.result.Parameters;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.BatchPriority;
import io.binfleet.protocol.option.Option;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The header of a batch. It has one job for each instance and variant, numbered instance by
 * instance.
 *
 * @param id starts the key of each of its records; see {@link BatchIds}
 * @param fingerprint a hash of the request, to tell a repeat from another use of its key
 * @param title before release 0.3.0, the name of its first instance
 * @param reference what extra bins are counted from: {@code file}, {@code area} or {@code bound}
 * @param resultsPartition where all its results go, so that every aggregator reads them in one
 *     order; null in a batch of release 0.1.0, whose results may be in any partition
 * @param details null before release 0.3.0
 * @param dispatch the same, and null where the batch does not travel through Kafka
 */
public record Batch(
    String id,
    long createdMillis,
    String fingerprint,
    String title,
    int instances,
    List<Variant> variants,
    Tuning tuning,
    String reference,
    @Nullable Integer resultsPartition,
    @Nullable Details details,
    @Nullable Dispatch dispatch) {
  /** A message that lacks a field is unreadable, and must fail here and not where it is used. */
  public Batch {
    Stream.of(id, fingerprint, title, tuning, reference).forEach(Objects::requireNonNull);
    variants = List.copyOf(variants);
    Objects.checkIndex(0, variants.size());
  }

  /** One with no details. */
  public Batch(
      String id,
      long createdMillis,
      String fingerprint,
      String title,
      int instances,
      List<Variant> variants,
      Tuning tuning,
      String reference,
      @Nullable Integer resultsPartition) {
    this(
        id,
        createdMillis,
        fingerprint,
        title,
        instances,
        variants,
        tuning,
        reference,
        resultsPartition,
        null,
        null);
  }

  /** The same batch, as a loader publishes it. */
  public Batch with(Dispatch plan) {
    return new Batch(
        id,
        createdMillis,
        fingerprint,
        title,
        instances,
        variants,
        tuning,
        reference,
        resultsPartition,
        details,
        plan);
  }

  /** Its details, or what is known in their place. */
  public Details described() {
    return details == null
        ? new Details(Map.of(), options(), instances, false, null, null)
        : details;
  }

  public Caller caller() {
    return Objects.requireNonNullElse(details == null ? null : details.caller(), Caller.UNKNOWN);
  }

  public String team() {
    return BatchIds.team(id);
  }

  public BatchPriority priority() {
    return details == null ? BatchPriority.NORMAL : BatchPriority.of(details.options());
  }

  public Title named() {
    return new Title(title, details == null ? Map.of() : details.tags());
  }

  public int jobs() {
    return instances * variants.size();
  }

  /** The options that would run its jobs again. Those for the rules are in its instances. */
  public Map<String, List<String>> options() {
    Map<String, List<String>> options = tuning.texts();
    List<Variant> own = variants.stream().filter(variant -> !variant.brought()).toList();
    List<Parameters> settings =
        variants.stream().flatMap(variant -> Stream.ofNullable(variant.parameters())).toList();
    Map.<Option<?>, Stream<?>>of(
            BatchOptions.ALGORITHM,
            own.stream().map(Variant::algorithm),
            BatchOptions.SEED,
            own.stream().map(Variant::seed),
            BatchOptions.POPULATION,
            settings.stream().map(Parameters::population),
            BatchOptions.GENERATIONS,
            settings.stream().map(Parameters::generations))
        .forEach(
            (option, values) ->
                options.put(option.name(), values.distinct().map(String::valueOf).toList()));
    options.values().removeIf(List::isEmpty);
    return options;
  }

  public int instanceOf(int job) {
    return job / variants.size();
  }

  public int variantOf(int job) {
    return job % variants.size();
  }
}
