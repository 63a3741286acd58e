package io.binfleet.aggregator.store;

/** Where a record of a compacted topic lies, and under which key. */
public record RecordKey(String topic, int partition, String key) {}
