package io.binfleet.protocol;

import io.binfleet.protocol.team.TeamName;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The topics. Each name follows a prefix, so that several fleets can share a cluster. */
public enum Topic {
  /** Headers, cancellations and endings. */
  BATCHES(true),
  INSTANCES(true),
  RESULTS(true),
  /** The pieces of messages that are too large for one record. */
  PARTS(true),
  /** The {@link AttemptMark marks} of jobs, and how far the dispatcher has got in each batch. */
  ATTEMPTS(false),
  /** The best packings so far of running jobs, for those who watch and for islands. */
  PROGRESS(false),
  /** The workers' heartbeats. */
  WORKERS(false),
  DEAD_LETTERS(false),
  JOBS_HEURISTIC_QUICK(false),
  JOBS_HEURISTIC_BULK(false),
  JOBS_EVOLUTION_QUICK(false),
  JOBS_EVOLUTION_BULK(false),
  JOBS_EVOLUTION_LONG(false),
  JOBS_EVOLUTION_QUICK_PARTITIONED(false),
  JOBS_EVOLUTION_BULK_PARTITIONED(false),
  JOBS_EVOLUTION_LONG_PARTITIONED(false),
  /** What other systems ask for, in plain JSON. */
  ORDERS(false),
  /** The answers that other systems read, in plain JSON. */
  PLANS(false);

  private final boolean compacted;

  Topic(boolean compacted) {
    this.compacted = compacted;
  }

  /** All but those for other systems, which a fleet can do without. */
  public static Set<Topic> own() {
    return EnumSet.complementOf(EnumSet.of(ORDERS, PLANS));
  }

  /** The topics that carry jobs. Each is read by a group of the same name. */
  public static Set<Topic> lanes() {
    return EnumSet.range(JOBS_HEURISTIC_QUICK, JOBS_EVOLUTION_LONG_PARTITIONED);
  }

  /** The lanes that {@link Lanes} chooses among. */
  public static Set<Topic> usualLanes() {
    return EnumSet.range(JOBS_HEURISTIC_QUICK, JOBS_EVOLUTION_LONG);
  }

  /** The lanes that share groups read, so that each consumer holds one job at a time. */
  public static Set<Topic> sharedLanes() {
    return EnumSet.range(JOBS_EVOLUTION_QUICK, JOBS_EVOLUTION_LONG);
  }

  /** The lanes that stand in for the shared ones. They exist once a cluster has needed them. */
  public static Set<Topic> partitionedLanes() {
    return EnumSet.range(JOBS_EVOLUTION_QUICK_PARTITIONED, JOBS_EVOLUTION_LONG_PARTITIONED);
  }

  /** Whether the topic is part of the record, and keeps each key until it is deleted. */
  public boolean compacted() {
    return compacted;
  }

  /** Whether a share group reads the topic. */
  public boolean shared() {
    return sharedLanes().contains(this);
  }

  /** The lane that takes this one's jobs on a cluster without share groups. */
  public Topic withoutShareGroups() {
    return shared() ? valueOf(name() + "_PARTITIONED") : this;
  }

  public boolean holdsHeuristicJobs() {
    return this == JOBS_HEURISTIC_QUICK || this == JOBS_HEURISTIC_BULK;
  }

  public boolean holdsLongJobs() {
    return withoutShareGroups() == JOBS_EVOLUTION_LONG_PARTITIONED;
  }

  /** Such as {@code binfleet.orders.north}. Only the topics for other systems are a team's own. */
  public String nameAfter(String prefix, String team) {
    return this == ORDERS || this == PLANS
        ? TeamName.after(nameAfter(prefix), team)
        : nameAfter(prefix);
  }

  /** Such as {@code binfleet.jobs-heuristic-quick}. */
  public String nameAfter(String prefix) {
    return prefix + "." + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
