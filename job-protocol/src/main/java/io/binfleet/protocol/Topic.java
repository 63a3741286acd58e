package io.binfleet.protocol;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The topics. Each name follows a prefix, so that several fleets can share a cluster. */
public enum Topic {
  /** Headers and cancellations. Every service reads all of it. */
  BATCHES(true),
  INSTANCES(true),
  RESULTS(true),
  /** The pieces of messages that are too large for one record. */
  PARTS(true),
  /** When jobs start and end, by which workers know a repeated or a fatal job. */
  ATTEMPTS(false),
  /** The best packings so far of running jobs, for those who watch and for islands. */
  PROGRESS(false),
  DEAD_LETTERS(false),
  JOBS_HEURISTIC_QUICK(false),
  JOBS_HEURISTIC_BULK(false),
  JOBS_EVOLUTION_QUICK(false),
  JOBS_EVOLUTION_BULK(false),
  JOBS_EVOLUTION_LONG(false);

  private final boolean compacted;

  Topic(boolean compacted) {
    this.compacted = compacted;
  }

  /** The topics that carry jobs. Each is read by a group of the same name. */
  public static Set<Topic> lanes() {
    return EnumSet.range(JOBS_HEURISTIC_QUICK, JOBS_EVOLUTION_LONG);
  }

  /** Whether the topic is part of the record, and keeps each key until it is deleted. */
  public boolean compacted() {
    return compacted;
  }

  /** Whether a share group reads the topic, so that each consumer holds one job at a time. */
  public boolean shared() {
    return this == JOBS_EVOLUTION_QUICK
        || this == JOBS_EVOLUTION_BULK
        || this == JOBS_EVOLUTION_LONG;
  }

  /** Such as {@code binfleet.jobs-heuristic-quick}. */
  public String nameAfter(String prefix) {
    return prefix + "." + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
