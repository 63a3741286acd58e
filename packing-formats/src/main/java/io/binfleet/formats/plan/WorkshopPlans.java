package io.binfleet.formats.plan;

import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.objective.Standing;
import java.util.ArrayList;
import java.util.List;

/** Chooses among plans. */
public final class WorkshopPlans {
  private WorkshopPlans() {}

  /** The plans that are drawn: in their order, each that still fits the limit. */
  public static List<WorkshopPlan> drawable(List<WorkshopPlan> plans, Limits limits) {
    List<WorkshopPlan> drawn = new ArrayList<>();
    long room = limits.of(Limit.DRAWN_PARTS);
    for (WorkshopPlan plan : plans) {
      long parts = plan.layouts().stream().mapToLong(layout -> layout.items().size()).sum();
      if (parts <= room) {
        room -= parts;
        drawn.add(plan);
      }
    }
    return drawn;
  }

  /** The better of two results to cut from. */
  public static Result better(Result held, Result next) {
    return replaces(held.standing(), next.standing(), next.algorithm()) ? next : held;
  }

  /** Whether the next result is the one to cut from. Among equals lns wins: it gathers offcuts. */
  public static boolean replaces(Standing held, Standing next, String nextAlgorithm) {
    int order = next.compareTo(held);
    return order < 0 || (order == 0 && nextAlgorithm.equals(Algorithm.LNS.id()));
  }
}
