package io.binfleet.aggregator.store;

/** Where a record of a compacted topic lies, and under which key. */
public record RecordKey(String topic, int partition, String key) {
  /** The fleet's own keys have under 120 characters. */
  private static final int LONGEST = 300;

  /** PostgreSQL could not index some keys of a foreign client, which belong to no batch anyway. */
  boolean storable() {
    return key.length() <= LONGEST && key.indexOf('\0') < 0;
  }
}
