package io.binfleet.formats.result;

import java.math.BigDecimal;

/**
 * A moment at which a job had a better packing than before.
 *
 * @param millis since the job began
 * @param figure what its instance is compared by: the bins, the cost or the value
 */
public record Improvement(double millis, BigDecimal figure) {}
