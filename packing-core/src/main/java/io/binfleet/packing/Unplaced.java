package io.binfleet.packing;

/**
 * Items that are in no bin.
 *
 * @param id the item's
 * @param quantity how many are left out
 * @param reason why, and what would help
 */
public record Unplaced(String id, int quantity, String reason) {}
