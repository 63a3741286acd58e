package io.binfleet.packing.search;

import java.util.List;

/**
 * A part of a job's {@link Schedule}.
 *
 * @param time its share of the time that the schedule has
 * @param work its share of {@code --iterations}
 * @param elastic whether it also gets the time that the phases before it have left unused
 */
record Phase(String name, double time, double work, boolean elastic) {
  static final Phase FIRST_PLAN = new Phase("First plan", 0.1, 1, false);
  static final Phase BOUND = new Phase("Bound", 0.2, 1, false);
  static final Phase GUIDE = new Phase("Guide", 0.2, 1, false);
  static final Phase FURTHER_PLANS = new Phase("Further first plans", 0.15, 1, false);
  static final Phase TACTICS = new Phase("Tactics", 0.35, 1, true);

  /**
   * The phases of every job. {@link Strategy#phases} scales them to the time that its repair and
   * passes leave. The first four mostly end within milliseconds, far below their shares, so the
   * tactics get nearly all of that time.
   */
  static final List<Phase> SEARCH = List.of(FIRST_PLAN, BOUND, GUIDE, FURTHER_PLANS, TACTICS);

  Phase scaled(double ofTime, double ofWork) {
    return new Phase(name, time * ofTime, work * ofWork, elastic);
  }
}
