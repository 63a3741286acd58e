package io.binfleet.dispatch.decide;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.JobId;

/**
 * A job on its way into a lane.
 *
 * @param before how many records of its batch have gone into that lane before it
 */
public record Release(Batch batch, JobId job, Inbox inbox, long millis, long before) {}
