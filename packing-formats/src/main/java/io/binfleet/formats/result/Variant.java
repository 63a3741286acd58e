package io.binfleet.formats.result;

import org.jspecify.annotations.Nullable;

/**
 * An algorithm with a seed and parameters: what a batch runs on each instance.
 *
 * @param parameters null for an algorithm that has none
 */
public record Variant(String algorithm, long seed, @Nullable Parameters parameters) {}
