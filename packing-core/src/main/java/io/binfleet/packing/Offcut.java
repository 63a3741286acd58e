package io.binfleet.packing;

import java.math.BigDecimal;

/**
 * A piece of waste that is large enough to keep. Kerf and trim are already taken off.
 *
 * @param x its left edge
 * @param y its bottom edge
 * @param width the size along x
 * @param height the size along y
 */
public record Offcut(BigDecimal x, BigDecimal y, BigDecimal width, BigDecimal height) {}
