package io.binfleet.packing.solver;

import io.binfleet.packing.balance.Imbalance;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What tunes a solver; each reads what concerns it.
 *
 * @param balance the measure to lower once the bins are fewest, or null
 * @param gather whether gathering the waste gets the rest of the time
 * @param listener hears of each better plan, perhaps on several threads
 */
public record Settings(
    long seed,
    int threads,
    Genetics genetics,
    @Nullable Imbalance balance,
    boolean gather,
    Consumer<Solution> listener) {}
