package io.binfleet.formats;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.plan.WorkshopPlans;
import io.binfleet.formats.reading.Earlier;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.Layout;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the results that a batch goes on from, and finds each instance's own among them. */
public final class EarlierResults {
  private final Reading reading;
  private final List<NamedInstance> instances;

  /** The best of each instance, by its name. */
  private final Map<String, Result> results = new LinkedHashMap<>();

  private EarlierResults(Reading reading, List<NamedInstance> instances) {
    this.reading = reading;
    this.instances = instances;
    List<String> lines = reading.text().lines().toList();
    for (int at = 0; at < lines.size(); at++) {
      if (!lines.get(at).isBlank()) {
        Result result = parse(lines.get(at), at + 1);
        results.merge(result.instance(), result, WorkshopPlans::better);
      }
    }
    results.values().removeIf(result -> result.bins().isEmpty());
  }

  /**
   * By the name of each instance that has one, its earlier plan.
   *
   * @param frozen each is a number of bins, after a material and an equals sign if there are
   *     several
   */
  public static Map<String, Earlier> read(
      Reading reading, List<NamedInstance> instances, List<String> frozen) {
    EarlierResults all = new EarlierResults(reading, instances);
    Map<String, Integer> cut = new HashMap<>();
    for (String text : frozen) {
      int sign = text.lastIndexOf('=');
      int bins = Integer.parseInt(text.substring(sign + 1).strip());
      if ((sign >= 0 || bins > 0)
          && cut.put(all.meant(text, text.substring(0, Math.max(0, sign)).strip()).name(), bins)
              != null) {
        throw new InputException(
            "--frozen "
                + InputException.quote(text)
                + " names a material for the second time; give each once");
      }
    }
    Map<String, Earlier> plans = new HashMap<>();
    for (NamedInstance one : instances) {
      Optional<Result> own = all.resultOf(one);
      if (own.isPresent()) {
        Integer before = own.get().frozen();
        if (before != null && !cut.containsKey(one.name()) && !frozen.equals(List.of("0"))) {
          reading.warn(
              "the plan for "
                  + InputException.quote(one.name())
                  + " had "
                  + WorkshopPlan.counted(before, "frozen bin")
                  + ", and now has none, so they are planned and labelled anew; if they are cut,"
                  + " give them to --frozen again");
        }
        plans.put(
            one.name(), EarlierPlan.of(reading, one, own.get(), cut.getOrDefault(one.name(), 0)));
      } else if (cut.getOrDefault(one.name(), 0) > 0
          || instances.stream().allMatch(other -> all.resultOf(other).isEmpty())) {
        throw reading
            .source()
            .fault(
                0,
                "there is no plan for "
                    + InputException.quote(one.name())
                    + " in it; give the results.jsonl of this order, or leave out --start-from");
      } else {
        reading.notice(
            "it has no plan for "
                + InputException.quote(one.name())
                + ", which is planned from the start");
      }
    }
    return plans;
  }

  private Result parse(String line, int number) {
    try {
      Result result = Json.read(line.getBytes(StandardCharsets.UTF_8), Result.class);
      Stream.of(result.instance(), result.algorithm(), result.cost(), result.unplaced())
          .forEach(Objects::requireNonNull);
      for (Layout layout : result.bins()) {
        Stream.of(layout.type(), layout.width(), layout.height()).forEach(Objects::requireNonNull);
        Objects.checkIndex(layout.count() - 1, (int) reading.limits().of(Limit.ITEMS));
        layout
            .items()
            .forEach(
                item ->
                    Stream.of(item.x(), item.y(), item.width(), item.height())
                        .forEach(size -> Numbers.notNegative(size.toString(), reading.limits())));
        layout.items().forEach(item -> requireNonNull(item.id()));
      }
      Stream.ofNullable(result.fields())
          .flatMap(all -> all.values().stream())
          .flatMap(own -> own.values().stream())
          .forEach(Objects::requireNonNull);
      return result;
    } catch (RuntimeException e) {
      throw reading
          .source()
          .fault(
              number,
              InputException.quote(line)
                  + " is no whole result; give the results.jsonl that --out or --format jsonl"
                  + " wrote");
    }
  }

  /**
   * By its name; else by its material or as the only one, since a changed list may have a new name.
   */
  private Optional<Result> resultOf(NamedInstance one) {
    List<Result> alike =
        results.values().stream()
            .filter(
                result ->
                    instances.stream().noneMatch(other -> other.name().equals(result.instance())))
            .filter(
                result ->
                    (instances.size() == 1 && results.size() == 1 && result.material() == null)
                        || one.origin().material().equalsIgnoreCase(result.material()))
            .toList();
    return Optional.ofNullable(results.get(one.name()))
        .or(() -> alike.stream().findFirst().filter(only -> alike.size() == 1));
  }

  /** The instance that a material, with or without its thickness, or a name stands for. */
  private NamedInstance meant(String text, String material) {
    List<Function<NamedInstance, String>> names =
        List.of(
            NamedInstance::name,
            one -> one.origin().material(),
            one -> one.supply() == null ? "" : one.supply().material());
    return Stream.concat(
            Stream.of(instances).filter(all -> material.isEmpty()),
            names.stream()
                .map(
                    name ->
                        instances.stream()
                            .filter(
                                one ->
                                    !material.isEmpty()
                                        && name.apply(one).equalsIgnoreCase(material))
                            .toList()))
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--frozen "
                        + InputException.quote(text)
                        + " names no one material; write MATERIAL=N with one of "
                        + instances.stream()
                            .limit(10)
                            .map(
                                one ->
                                    InputException.quote(
                                        one.origin().material().isEmpty()
                                            ? one.name()
                                            : one.origin().material()))
                            .collect(Collectors.joining(", "))));
  }
}
