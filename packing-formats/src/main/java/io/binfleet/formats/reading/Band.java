package io.binfleet.formats.reading;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An edge band, in the units of its instance.
 *
 * @param thickness null if it is not known
 * @param cost for each unit of length; null if it has no price
 */
public record Band(String id, @Nullable BigDecimal thickness, @Nullable BigDecimal cost) {}
