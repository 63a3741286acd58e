package io.binfleet.dispatch.decide;

import io.binfleet.protocol.Topic;

/**
 * The lanes whose jobs take the same slots. Of two, one carries the backlog: that for large batches
 * while any waits, and else that for small ones. So the order of release is the order of work, and
 * the other lane is clear for jobs that must not queue.
 */
enum LaneGroup {
  HEURISTIC(Topic.JOBS_HEURISTIC_QUICK, Topic.JOBS_HEURISTIC_BULK),
  SHORT(Topic.JOBS_EVOLUTION_QUICK, Topic.JOBS_EVOLUTION_BULK),
  LONG(Topic.JOBS_EVOLUTION_LONG, Topic.JOBS_EVOLUTION_LONG);

  final Topic small;
  final Topic large;

  LaneGroup(Topic small, Topic large) {
    this.small = small;
    this.large = large;
  }

  static LaneGroup of(Topic lane) {
    if (lane.holdsHeuristicJobs()) {
      return HEURISTIC;
    }
    return lane.holdsLongJobs() ? LONG : SHORT;
  }
}
