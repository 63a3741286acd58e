package io.binfleet.dispatch.decide;

/**
 * From where the next dispatcher must read, and what waits.
 *
 * @param batchesFrom the offset of the oldest open batch's header
 * @param cursorsFrom an offset before which no open batch has its latest cursor
 * @param waiting the jobs that have not been released, of the batches before {@code batchesRead}
 */
public record Checkpoint(long batchesFrom, long cursorsFrom, long batchesRead, long waiting) {}
