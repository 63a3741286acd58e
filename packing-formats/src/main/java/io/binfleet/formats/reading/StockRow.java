package io.binfleet.formats.reading;

import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.WeightUnit;
import io.binfleet.packing.BinType;
import org.jspecify.annotations.Nullable;

/**
 * A row of a stock list.
 *
 * @param unit of the bin's lengths, if the list says
 * @param priced false if the bin's cost is only its area
 * @param material may be empty, as may the thickness
 * @param weightUnit of its weight limit
 */
public record StockRow(
    BinType bin,
    @Nullable Unit unit,
    boolean priced,
    String material,
    String thickness,
    @Nullable WeightUnit weightUnit,
    @Nullable String currency) {}
