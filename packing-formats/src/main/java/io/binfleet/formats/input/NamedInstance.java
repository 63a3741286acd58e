package io.binfleet.formats.input;

import io.binfleet.packing.Instance;
import org.jspecify.annotations.Nullable;

/**
 * An instance with what reports and plans need to know of it, and solvers must not.
 *
 * @param problemClass the class of a benchmark instance, else null
 * @param unit of its lengths, if the input says
 * @param supply null if its bins are its own
 */
public record NamedInstance(
    String name,
    @Nullable Integer problemClass,
    @Nullable Unit unit,
    Instance instance,
    @Nullable Supply supply) {}
