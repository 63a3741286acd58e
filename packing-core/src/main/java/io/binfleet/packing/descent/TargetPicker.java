package io.binfleet.packing.descent;

import static io.binfleet.packing.descent.DescentTuning.DESCENT;

import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Seat;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import java.util.List;
import java.util.Optional;

/**
 * Chooses what to aim at next. With several bin types that is a mix some way towards the bound: far
 * after a success, and nearer with each further choice.
 */
final class TargetPicker {

  private final Problem problem;
  private final Incumbent incumbent;
  private final Seat seat;
  private final Rng rng;
  private double leap = DESCENT.longestLeap();

  TargetPicker(Search search) {
    problem = search.problem();
    incumbent = search.incumbent();
    seat = search.seat();
    rng = search.rng();
  }

  void improved() {
    leap =
        Math.min(DESCENT.longestLeap(), Math.max(leap, DESCENT.shortestLeap()) * DESCENT.bolder());
  }

  /** A target that would beat the plan; if there is a choice, none of the mixes under way. */
  Target below(Plan plan, List<List<Integer>> underWay) {
    if (!plan.whole()) {
      return Target.whole(problem, plan);
    }
    if (problem.has(Rule.ROLL)) {
      return onRolls(plan);
    }
    for (int draw = 0; problem.sheets().size() > 1 && draw < DESCENT.drawsOfBins(); draw++) {
      List<List<Integer>> mixes = mixes(plan, underWay);
      if (!mixes.isEmpty()) {
        return Target.of(problem, plan, choose(mixes, underWay));
      }
    }
    return Target.lessOneBin(problem, plan);
  }

  private Target onRolls(Plan plan) {
    long dearest =
        plan.loads().stream().mapToLong(load -> problem.sheetOf(load).cost()).max().orElseThrow();
    double gap = (double) Math.min(plan.cost() - incumbent.bound().cost(), dearest);
    while (true) {
      boolean last = leap < DESCENT.shortestLeap();
      Optional<Target> target =
          RollTrade.saving(problem, plan, last ? 1 : 1 + (long) (leap * gap), rng);
      leap /= 2;
      if (last || target.isPresent()) {
        return target.orElseGet(() -> Target.lessOneBin(problem, plan));
      }
    }
  }

  private List<List<Integer>> mixes(Plan plan, List<List<Integer>> underWay) {
    Mixes mixes = new Mixes(problem, plan, rng);
    double gap = (double) Math.min(plan.cost() - incumbent.bound().cost(), mixes.soldCost());
    while (true) {
      boolean last = leap < DESCENT.shortestLeap();
      List<List<Integer>> found =
          mixes.saving(last ? 1 : 1 + (long) (leap * gap), last).stream()
              .map(Mixes.Mix::counts)
              .toList();
      leap /= 2;
      if (last || (!found.isEmpty() && !underWay.contains(found.get(0)))) {
        return found;
      }
    }
  }

  /** The roomiest that is new, with this seat's own share of the list first. */
  private List<Integer> choose(List<List<Integer>> mixes, List<List<Integer>> underWay) {
    List<List<Integer>> fresh = mixes.stream().filter(mix -> !underWay.contains(mix)).toList();
    return fresh.stream()
        .filter(mix -> seat.takes(mixes.indexOf(mix)))
        .findFirst()
        .orElse(fresh.isEmpty() ? mixes.get(0) : fresh.get(0));
  }
}
