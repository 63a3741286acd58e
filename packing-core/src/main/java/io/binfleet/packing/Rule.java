package io.binfleet.packing;

import java.util.function.Predicate;

/** The rules that not every algorithm can honour. Kerf, trim and grain are honoured by all. */
enum Rule {
  GUILLOTINE("guillotine cuts", Instance::guillotine),
  SEVERAL_TYPES("several bin types", instance -> instance.bins().size() > 1),
  STOCK(
      "limited stock",
      instance ->
          instance.bins().stream()
              .anyMatch(bin -> bin.stock() != null && bin.stock() < instance.pieces())),
  WEIGHT_LIMIT(
      "a weight limit (maxWeight)",
      instance -> instance.bins().stream().anyMatch(bin -> bin.maxWeight() != null));

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
  private final Predicate<Instance> test;

  Rule(String description, Predicate<Instance> test) {
    this.description = description;
    this.test = test;
  }

  String description() {
    return description;
  }

  boolean appliesTo(Instance instance) {
    return test.test(instance);
  }
}
