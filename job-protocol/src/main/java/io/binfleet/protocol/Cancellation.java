package io.binfleet.protocol;

/** Asks that a batch's jobs stop. */
public record Cancellation(long atMillis) {}
