package io.binfleet.protocol.submission;

import io.binfleet.formats.input.Fault;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.result.Parameters;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.OptionValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Works out what a batch runs on each of its instances. */
final class Variants {
  private Variants() {}

  /**
   * One variant for each algorithm, setting and seed, and then those from outside. Refuses an
   * algorithm that cannot solve them all.
   */
  static List<Variant> of(
      OptionValues options,
      List<NamedInstance> instances,
      List<Variant> outside,
      Limits limits,
      Consumer<String> notices) {
    Set<Algorithm> algorithms = algorithms(options, instances, notices);
    List<Long> seeds = options.all(BatchOptions.SEED);
    List<Integer> populations = options.all(BatchOptions.POPULATION);
    List<Integer> lengths = options.all(BatchOptions.GENERATIONS);
    long settings = (long) populations.size() * lengths.size();
    long jobs =
        algorithms.stream().mapToLong(a -> a.isGenetic() ? settings : 1).sum()
                * seeds.size()
                * instances.size()
                * options.all(BatchOptions.ISLANDS).get(0)
            + (long) outside.size() * instances.size();
    if (jobs > limits.of(Limit.JOBS)) {
      throw new InputException(
          jobs
              + " jobs are "
              + limits.describe(Limit.JOBS)
              + "; split the batch, or raise the limit");
    }
    List<Variant> variants = new ArrayList<>();
    for (Algorithm algorithm : algorithms) {
      if (!algorithm.isGenetic()) {
        seeds.forEach(seed -> variants.add(new Variant(algorithm.id(), seed, null)));
        continue;
      }
      for (int population : populations) {
        for (int generations : lengths) {
          seeds.forEach(
              seed ->
                  variants.add(
                      new Variant(algorithm.id(), seed, new Parameters(population, generations))));
        }
      }
    }
    if (options.given(BatchOptions.BALANCE) && !algorithms.contains(Algorithm.LNS)) {
      notices.accept("only lns balances, and this batch has no lns");
    }
    variants.addAll(outside);
    return variants;
  }

  private static Set<Algorithm> algorithms(
      OptionValues options, List<NamedInstance> instances, Consumer<String> notices) {
    Set<Algorithm> chosen = new LinkedHashSet<>();
    List<Fault> faults = new ArrayList<>();
    for (String id : options.all(BatchOptions.ALGORITHM)) {
      Optional<Algorithm> named = Algorithm.byId(id);
      if (named.isPresent()) {
        chosen.add(named.get());
        refusal(named.get(), instances).ifPresent(why -> faults.add(new Fault(null, 0, why)));
        continue;
      }
      List<Algorithm> refused =
          Arrays.stream(Algorithm.values()).filter(a -> refusal(a, instances).isPresent()).toList();
      Arrays.stream(Algorithm.values()).filter(a -> !refused.contains(a)).forEach(chosen::add);
      if (!refused.isEmpty()) {
        notices.accept(
            "\"all\" leaves out what does not apply to every instance: "
                + refused.stream().map(Algorithm::id).collect(Collectors.joining(", "))
                + " ("
                + refusal(refused.get(0), instances).orElseThrow()
                + ")");
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(faults);
    }
    return chosen;
  }

  private static Optional<String> refusal(Algorithm algorithm, List<NamedInstance> instances) {
    return instances.stream()
        .flatMap(
            named ->
                algorithm
                    .refusal(named.instance())
                    .map(why -> "instance " + InputException.quote(named.name()) + ": " + why)
                    .stream())
        .findFirst();
  }
}
