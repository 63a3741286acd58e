package io.binfleet.formats.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * What reports know of an instance.
 *
 * @param problemClass the class of a benchmark instance, else null
 * @param items how many, with their quantities
 * @param reference the bins to count extra ones from; null to use the batch's best bound
 */
public record Subject(
    String name,
    @JsonProperty("class") @Nullable Integer problemClass,
    int items,
    int areaBound,
    @Nullable Integer reference) {}
