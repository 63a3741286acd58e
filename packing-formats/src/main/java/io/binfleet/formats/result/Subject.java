package io.binfleet.formats.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.binfleet.formats.input.Unit;
import org.jspecify.annotations.Nullable;

/**
 * What reports know of an instance.
 *
 * @param problemClass the class of a benchmark instance, else null
 * @param unit of its lengths, if the input says
 * @param items how many, with their quantities
 * @param reference the bins to count extra ones from; null to use the batch's best bound
 */
public record Subject(
    String name,
    @JsonProperty("class") @Nullable Integer problemClass,
    @Nullable Unit unit,
    int items,
    int areaBound,
    @Nullable Integer reference) {}
