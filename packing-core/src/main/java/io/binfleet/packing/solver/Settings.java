package io.binfleet.packing.solver;

import io.binfleet.packing.objective.Criterion;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import java.util.List;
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
    Consumer<Solution> listener,
    Rehearsal rehearsal) {
  public static final Setting<Long> SEED = new Setting<>(0L);

  /** What still suits the problem of an earlier plan, for a search to go on from. */
  public static final Setting<List<Load>> EARLIER = new Setting<>(List.of());

  public static final Setting<Integer> THREADS = new Setting<>(1);
  public static final Setting<Long> ITERATIONS = new Setting<>(Budget.UNLIMITED);

  /** The same with another source of plans, and another listener. */
  public Settings with(Supplier<Optional<Plan>> source, Consumer<Solution> other) {
    return new Settings(objective, choices, source, other, rehearsal);
  }

  /** The value of a setting in this run. */
  public <T> T get(Setting<T> setting) {
    return choices.get(setting);
  }
}
