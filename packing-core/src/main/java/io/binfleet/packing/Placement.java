package io.binfleet.packing;

import java.math.BigDecimal;

/**
 * An item in a bin, whose lower left corner is the origin.
 *
 * @param id the item's
 * @param x its left edge
 * @param y its bottom edge
 * @param width as placed
 * @param height as placed
 * @param rotated whether it was turned
 */
public record Placement(
    String id, BigDecimal x, BigDecimal y, BigDecimal width, BigDecimal height, boolean rotated) {}
