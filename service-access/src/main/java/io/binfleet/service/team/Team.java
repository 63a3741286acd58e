package io.binfleet.service.team;

import org.jspecify.annotations.Nullable;

/**
 * A team's settings.
 *
 * @param maxWaitingJobs null if only the fleet's limit holds
 * @param maxJobMillis the same
 */
public record Team(
    String name,
    @Nullable Long maxWaitingJobs,
    @Nullable Long maxJobMillis,
    @Nullable WebhookTarget webhook) {}
