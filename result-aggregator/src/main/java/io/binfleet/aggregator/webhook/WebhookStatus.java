package io.binfleet.aggregator.webhook;

import org.jspecify.annotations.Nullable;

/**
 * How the posting of answers goes, in the whole fleet.
 *
 * @param waiting the answers from each partition's first undelivered one on
 * @param trouble why the oldest of them has not been taken; null if none has failed
 * @param failingMillis how long that one has waited; 0 if none has failed
 */
public record WebhookStatus(
    String host, long waiting, @Nullable String trouble, long failingMillis) {}
