package io.binfleet.packing;

import java.math.BigDecimal;

/**
 * One edge-to-edge cut through a piece that earlier cuts have freed. The kerf lies right of a
 * vertical line and above a horizontal one.
 *
 * @param stage 0 for trimming; then 1 for the first round of parallel cuts, 2 for those across
 *     them, and so on. A cut that only frees one item may lie beyond the instance's limit
 * @param x1 where the line starts
 * @param y1 where the line starts
 * @param x2 where the line ends; equals {@code x1} for a vertical cut
 * @param y2 where the line ends; equals {@code y1} for a horizontal cut
 * @param distance from the left or bottom edge of the piece to the line: where to set the fence
 */
public record Cut(
    int stage, BigDecimal x1, BigDecimal y1, BigDecimal x2, BigDecimal y2, BigDecimal distance) {}
