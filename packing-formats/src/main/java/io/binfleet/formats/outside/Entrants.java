package io.binfleet.formats.outside;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.json.OutsideResult;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Packer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The outside results of a batch, all of them valid.
 *
 * @param variants one for each algorithm and seed, algorithm by algorithm
 * @param byInstance by the instances' names
 */
public record Entrants(List<Variant> variants, Map<String, List<OutsideResult>> byInstance) {
  public static final Entrants NONE = new Entrants(List.of(), Map.of());
  private static final int LONGEST_NAME = 60;

  /** Throws {@link InputException} with the line of each result that may not enter a comparison. */
  public static Entrants read(
      Source source, List<NamedInstance> instances, Limits limits, Consumer<String> notices) {
    ResultFile file = new ResultFile(source.name(), instances, limits);
    Map<Variant, Map<String, Integer>> lines = new LinkedHashMap<>();
    Map<String, List<OutsideResult>> byInstance = new HashMap<>();
    Map<String, Integer> bounds = new HashMap<>();
    try {
      file.check(
          new ByteArrayInputStream(source.bytes()),
          one -> {
            String name = one.named().name();
            Instance instance = one.named().instance();
            admit(
                file,
                one,
                lines
                    .computeIfAbsent(one.variant(), first -> new HashMap<>())
                    .putIfAbsent(name, one.line()));
            Result result =
                Result.ofLayouts(
                    name,
                    one.variant(),
                    instance,
                    one.verdict().layouts(),
                    one.unplaced(),
                    bounds.computeIfAbsent(name, first -> Packer.areaBound(instance)));
            byInstance
                .computeIfAbsent(name, first -> new ArrayList<>())
                .add(packed(result.after(one.millis())));
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> names = lines.keySet().stream().map(Variant::algorithm).distinct().toList();
    long missing = lines.values().stream().mapToLong(own -> instances.size() - own.size()).sum();
    if (missing > 0) {
      notices.accept(
          InputException.printable(source.name())
              + ": warning: it lacks "
              + missing
              + " of the results that its algorithms and seeds would have on all the instances."
              + " Those count as failed, and their instances are not compared");
    }
    return new Entrants(
        lines.keySet().stream()
            .sorted(
                Comparator.comparingInt((Variant one) -> names.indexOf(one.algorithm()))
                    .thenComparingLong(Variant::seed))
            .toList(),
        byInstance);
  }

  /** Those of one instance. */
  public List<OutsideResult> of(String instance) {
    return byInstance.getOrDefault(instance, List.of());
  }

  /** A variant's result among those of an instance, or else a failed one that says so. */
  public static Result resultOf(
      String instance, Variant variant, @Nullable List<OutsideResult> results) {
    return Stream.ofNullable(results)
        .flatMap(List::stream)
        .filter(one -> one.seed() == variant.seed() && one.algorithm().equals(variant.algorithm()))
        .findFirst()
        .map(one -> Json.read(Gzip.unpack(Base64.getDecoder().decode(one.packed())), Result.class))
        .orElseGet(
            () ->
                Result.without(
                    instance,
                    variant,
                    "the file of outside results has none for this instance; add one"));
  }

  private static OutsideResult packed(Result result) {
    return new OutsideResult(
        result.algorithm(),
        result.seed(),
        Base64.getEncoder().encodeToString(Gzip.pack(Json.write(result))));
  }

  private static void admit(
      ResultFile file, ResultFile.Checked one, @Nullable Integer earlierLine) {
    String name = one.variant().algorithm();
    String start = "algorithm " + InputException.quote(name);
    // Labels put an algorithm's settings after its name, so "lns p10" would pass for one of ours.
    if (Algorithm.byId(name.strip().split(" ", 2)[0].toLowerCase(Locale.ROOT)).isPresent()) {
      throw file.fault(
          one.line(),
          start
              + " has the name of one of binfleet's own; give it another, such as my-"
              + InputException.printable(name.strip()));
    }
    if (name.length() > LONGEST_NAME || !InputException.printable(name).equals(name)) {
      throw file.fault(
          one.line(),
          start + " is no short name; write one line of at most " + LONGEST_NAME + " characters");
    }
    if (earlierLine != null) {
      throw file.fault(
          one.line(),
          one.names()
              + ", seed "
              + one.variant().seed()
              + " is on line "
              + earlierLine
              + " too; give each run a seed of its own, and each setting a name");
    }
    if (!one.verdict().valid()) {
      throw file.fault(
          one.line(),
          one.names()
              + ": "
              + InputException.printable(one.verdict().faults().get(0))
              + "; correct the result, or check the rules. binfleet verify lists all faults");
    }
  }
}
