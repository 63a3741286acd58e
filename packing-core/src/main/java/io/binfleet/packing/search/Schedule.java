package io.binfleet.packing.search;

import io.binfleet.packing.problem.Budget;
import java.util.List;

/**
 * Shares a budget out among a list of phases, by three rules.
 *
 * <ol>
 *   <li>What a phase leaves unused goes to the next elastic phase.
 *   <li>Where none follows, all the later phases grow in proportion.
 *   <li>After a phase that has overrun, all the later ones shrink in proportion.
 * </ol>
 */
final class Schedule {
  /** Of the time that is left. With the rest, a job that is sure to be late still searches. */
  private static final double MOST_KEPT_BACK = 0.95;

  private final List<Phase> phases;
  private final Budget budget;

  /** What a share of 1 stands for by now. This and the next two are shares of the budget's time. */
  private double whole;

  private double keptBack;
  private double leftAfterThisPhase;

  Schedule(List<Phase> phases, Budget budget) {
    this.phases = phases;
    this.budget = budget;
    whole = 1 / time(phases);
  }

  /** Starts a phase, and returns its budget. Those before it in the list are over. */
  Budget begin(String name) {
    List<Phase> toCome = phases.subList(positionOf(name), phases.size());
    Phase phase = toCome.get(0);
    double left = Math.max(0, budget.timeLeft() - keptBack);
    double due = time(toCome);
    if (left < due * whole || toCome.stream().noneMatch(Phase::elastic)) {
      whole = left / due;
    }
    double time = phase.elastic() ? left - (due - phase.time()) * whole : phase.time() * whole;
    leftAfterThisPhase = keptBack + left - time;
    return budget.part(time, phase.work());
  }

  Budget begin(Phase phase) {
    return begin(phase.name());
  }

  /** Makes the last phase end sooner, by a share of the budget's time. */
  void keepBack(double share) {
    keptBack = Math.min(share, MOST_KEPT_BACK * budget.timeLeft());
  }

  /** Whether no phase can get any more time. */
  boolean isOver() {
    return budget.expired() || budget.timeLeft() <= keptBack;
  }

  /** The phases up to the current one once more, in the time that it has left. */
  Schedule againUpTo(String current) {
    return new Schedule(
        phases.subList(0, positionOf(current) + 1),
        budget.part(budget.timeLeft() - leftAfterThisPhase, 1));
  }

  private int positionOf(String name) {
    return phases.stream().map(Phase::name).toList().indexOf(name);
  }

  private static double time(List<Phase> some) {
    return some.stream().mapToDouble(Phase::time).sum();
  }
}
