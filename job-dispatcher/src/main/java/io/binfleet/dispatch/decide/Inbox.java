package io.binfleet.dispatch.decide;

import io.binfleet.protocol.Topic;

/** A partition that jobs can be sent to. */
public record Inbox(Topic lane, int partition) {}
