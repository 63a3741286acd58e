package io.binfleet.packing.solver;

import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.problem.Plan;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What tunes a solver; each reads what concerns it.
 *
 * @param balance the measure to lower once the bins are fewest, or null
 * @param gather whether gathering the waste gets the rest of the time
 * @param migrants gives a plan from another island, when one has arrived
 * @param listener hears of each better plan, perhaps on several threads
 */
public record Settings(
    long seed,
    int threads,
    Genetics genetics,
    @Nullable Imbalance balance,
    boolean gather,
    Supplier<Optional<Plan>> migrants,
    Consumer<Solution> listener) {}
