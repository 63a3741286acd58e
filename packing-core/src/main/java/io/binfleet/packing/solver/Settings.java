package io.binfleet.packing.solver;

import io.binfleet.packing.objective.Criterion;
import io.binfleet.packing.problem.Plan;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What steers a solver; each reads what concerns it.
 *
 * @param migrants gives a plan from another island, when one has arrived
 * @param listener hears of each better plan, perhaps on several threads
 */
public record Settings(
    Criterion objective,
    Setting.Choices choices,
    Supplier<Optional<Plan>> migrants,
    Consumer<Solution> listener) {
  public static final Setting<Long> SEED = new Setting<>(0L);
  public static final Setting<Integer> THREADS = new Setting<>(1);

  /** The same for a search whose plans nobody is to hear of. */
  public Settings muted() {
    return new Settings(objective, choices, migrants, solution -> {});
  }

  /** The value of a setting in this run. */
  public <T> T get(Setting<T> setting) {
    return choices.get(setting);
  }
}
