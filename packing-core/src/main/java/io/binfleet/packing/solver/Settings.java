package io.binfleet.packing.solver;

import java.util.function.Consumer;

/**
 * What tunes a solver; each reads what concerns it.
 *
 * @param listener hears of each better plan, perhaps on several threads
 */
public record Settings(long seed, int threads, Consumer<Solution> listener) {}
