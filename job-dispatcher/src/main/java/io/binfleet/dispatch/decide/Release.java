package io.binfleet.dispatch.decide;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.job.JobId;

/**
 * A job on its way into a lane.
 *
 * @param before how many records of its batch have gone into that lane before it
 * @param ahead whether it takes its worker's next free slot
 */
public record Release(
    Batch batch, JobId job, Inbox inbox, long millis, long before, boolean ahead) {}
