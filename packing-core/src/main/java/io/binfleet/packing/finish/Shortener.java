package io.binfleet.packing.finish;

import static io.binfleet.packing.finish.FinishTuning.FINISH;

import io.binfleet.packing.anneal.Window;
import io.binfleet.packing.construct.Refill;
import io.binfleet.packing.cutting.Trade;
import io.binfleet.packing.descent.CornerFitter;
import io.binfleet.packing.descent.Fitter;
import io.binfleet.packing.descent.Target;
import io.binfleet.packing.descent.TreeFitter;
import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes one large offcut. It packs the bin with the most waste as if that were shorter and shorter,
 * and may move its pieces to other bins.
 */
final class Shortener {

  private final Problem problem;
  private final Rng rng;
  private final Budget budget;
  private final int patience;
  private final Map<Load, Integer> counts;
  private final Plan plan;
  private final Load emptiest;
  private final Sheet sheet;

  /** The number of the shortened bin type. */
  private final int shortType;

  private long steps;

  /** A search for one length ends after {@code patience} steps. */
  Shortener(Problem problem, Plan plan, int patience, Budget budget, Rng rng) {
    this.problem = problem;
    this.patience = patience;
    this.budget = budget;
    this.rng = rng;
    this.plan = plan;
    counts = plan.counts();
    emptiest = emptiest(problem, plan);
    sheet = problem.sheetOf(emptiest);
    shortType = problem.sheets().size();
  }

  /** The largest free rectangle of a plan's emptiest bin, as a share of that bin. */
  static double offcut(Problem problem, Plan plan) {
    return offcut(problem, emptiest(problem, plan));
  }

  private static Load emptiest(Problem problem, Plan plan) {
    return Collections.max(
        plan.loads(),
        Comparator.comparingLong(
            load -> load.length() > 0 ? -1 : problem.sheetOf(load).area() - load.area()));
  }

  /** A piece of a roll is as short as the search could make it already. */
  Plan shorten() {
    if (sheet.roll()) {
      return plan;
    }
    int axis = sheet.longAxis();
    Refill refill = new Refill(problem, problem::bulk, FINISH.shorterBy());
    Load lengthwise = refill.shortest(emptiest, axis, budget);
    Load crosswise = refill.shortest(emptiest, 1 - axis, budget);
    boolean across = beyond(crosswise, 1 - axis) > beyond(lengthwise, axis) + Trade.NEARNESS;
    axis = across ? 1 - axis : axis;
    List<Load> before = new ArrayList<>(List.of(emptiest));
    before.addAll(helpers());
    List<Load> after = new ArrayList<>(before);
    after.set(0, across ? crosswise : lengthwise);
    while (after.get(0).size() > 0 && !budget.spent(steps)) {
      int reach = after.get(0).reach(problem, axis);
      Optional<List<Load>> shorter =
          within(after, axis, reach - 1 - (int) (FINISH.shorterBy() * reach));
      if (shorter.isEmpty()) {
        break;
      }
      after = shorter.get();
    }
    boolean worthIt = worth(after.get(0)) >= worth(emptiest);
    List<Load> loads = new ArrayList<>();
    for (Map.Entry<Load, Integer> stack : counts.entrySet()) {
      int at = worthIt ? before.indexOf(stack.getKey()) : -1;
      loads.addAll(Collections.nCopies(stack.getValue(), at < 0 ? stack.getKey() : after.get(at)));
    }
    return Plan.of(problem, loads);
  }

  /** Bins that share a layout take no part, since they would then have several. */
  private List<Load> helpers() {
    return counts.entrySet().stream()
        .filter(stack -> stack.getValue() == 1 && counts.getOrDefault(emptiest, 0) == 1)
        .map(Map.Entry::getKey)
        .filter(load -> !load.equals(emptiest))
        .sorted(Comparator.comparingDouble(load -> load.fill(problem)))
        .limit(FINISH.mostHelpers())
        .toList();
  }

  /** The same pieces, with those of the first load within a length. */
  private Optional<List<Load>> within(List<Load> loads, int axis, int length) {
    Load first = loads.get(0);
    if (length < 1 || !Window.takes(first)) {
      return Optional.empty();
    }
    Problem shortened = problem.withSheet(sheet.shortened(axis, length));
    List<Rect> boxes = Rect.of(problem, first);
    Target target = new Target(new ArrayList<>(loads), new Ints(), List.of());
    target.loads().set(0, first.part(shortened, shortType, i -> boxes.get(i).high(axis) <= length));
    for (int i = 0; i < first.size(); i++) {
      if (boxes.get(i).high(axis) > length) {
        target.pool().add(first.kind(i));
      }
    }
    Fitter fitter =
        problem.has(Rule.GUILLOTINE) && !problem.has(Rule.TOGETHER)
            ? new TreeFitter(shortened, rng)
            : new CornerFitter(shortened, false, rng);
    Fitter.Attempt attempt = fitter.start(target);
    while (attempt.shortfall() > 0
        && fitter.steps() < patience
        && !budget.spent(steps + fitter.steps())) {
      attempt.round(budget::expired);
    }
    steps += 1 + fitter.steps();
    if (attempt.shortfall() > 0) {
      return Optional.empty();
    }
    List<Load> packed = new ArrayList<>(attempt.loads());
    packed.set(0, packed.get(0).part(problem, emptiest.sheet(), i -> true));
    return Optional.of(packed);
  }

  private double worth(Load load) {
    return offcut(problem, load) + Trade.NEARNESS * beyond(load, sheet.longAxis());
  }

  private static double offcut(Problem problem, Load load) {
    FreeSpace free =
        FreeSpace.of(problem, load, Math.min(problem.leastWidth(), problem.leastHeight()));
    return free.count() == 0
        ? 0
        : (double) free.area(free.largest()) / problem.sheetOf(load).area();
  }

  /** The share of the bin behind all its pieces. */
  private double beyond(Load load, int axis) {
    return 1 - (double) load.reach(problem, axis) / sheet.outline().length(axis);
  }
}
