package io.binfleet.packing.descent;

import static io.binfleet.packing.descent.DescentTuning.DESCENT;

import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Search;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Lowers the cost of the best plan with one fitter. With several bin types it keeps attempts at a
 * number of mixes alive, and gives each round to the one that is nearest its goal for its steps.
 */
public final class Descent implements Tactic {

  private final Problem problem;
  private final Incumbent incumbent;
  private final Fitter fitter;
  private final TargetPicker targets;
  private final List<Entry> live = new ArrayList<>();
  private final double widening;
  private Plan base;
  private long lastSuccess;
  private int started;
  private boolean restarted;

  private static final class Entry {
    final Target target;
    final long cost;
    final List<Load> setAside;
    final Fitter.Attempt attempt;
    long steps;
    double shortfall = Double.POSITIVE_INFINITY;

    Entry(Target target, long cost, List<Load> setAside, Fitter.Attempt attempt) {
      this.setAside = setAside;
      this.target = target;
      this.cost = cost;
      this.attempt = attempt;
    }

    double handicap() {
      return steps == 0
          ? 0
          : (shortfall + DESCENT.doubt()) * StrictMath.pow((double) steps, DESCENT.fairness());
    }
  }

  public Descent(Search search, Fitter fitter) {
    problem = search.problem();
    incumbent = search.incumbent();
    this.fitter = fitter;
    targets = new TargetPicker(search);
    base = incumbent.plan();
    boolean full = !problem.has(Rule.ROLL) && problem.pieceCount() >= DESCENT.full() * base.bins();
    widening = full ? DESCENT.wideningWhenFull() : DESCENT.widening();
  }

  /**
   * A descent tries to pack everything, which is in vain once the bound on value rules that out.
   */
  static Terms whilstAllMayFit(Terms terms) {
    return terms.whilst(
        "the stock may take all pieces",
        search -> search.incumbent().bound().value() >= search.problem().value());
  }

  @Override
  public long steps() {
    return fitter.steps();
  }

  /**
   * Gives up its attempts. The next one leaves the plan's fullest bins alone, which ruin and
   * recreate would only loosen.
   */
  @Override
  public void restart() {
    live.clear();
    restarted = true;
  }

  /** Works on one attempt for a while. */
  @Override
  public void round(BooleanSupplier stop) {
    if (incumbent.beats(base)) {
      boolean wasWhole = base.whole();
      base = incumbent.plan();
      live.removeIf(entry -> !wasWhole || entry.cost >= base.cost());
      lastSuccess = steps();
      started = live.size();
      targets.improved();
    }
    if (live.isEmpty() || started < attemptsDue()) {
      start();
    }
    Entry entry = Collections.min(live, Comparator.comparingDouble(Entry::handicap));
    long before = steps();
    entry.attempt.round(stop);
    entry.steps += Math.max(1, steps() - before);
    entry.shortfall = entry.attempt.shortfall();
    if (entry.shortfall == 0 || !base.whole()) {
      incumbent.offer(
          Plan.trimmed(
              problem,
              Stream.concat(entry.setAside.stream(), entry.attempt.loads().stream()).toList()));
    }
    if (entry.shortfall == 0) {
      live.remove(entry);
    }
  }

  private int attemptsDue() {
    long waited = steps() - lastSuccess;
    return problem.oneSize()
        ? 1 + (int) (waited / fitter.patience())
        : 1 + (int) (widening * Math.sqrt((double) waited));
  }

  private void start() {
    int most =
        problem.oneSize()
            ? 1
            : Math.min(
                DESCENT.mostAttempts(), 1 + DESCENT.mostBinsInAttempts() / (1 + base.bins()));
    if (live.size() >= most) {
      live.remove(Collections.max(live, Comparator.comparingDouble(entry -> entry.shortfall)));
    }
    base = incumbent.plan();
    Target target = targets.below(base, live.stream().map(entry -> entry.target.mix()).toList());
    long cost = target.cost(problem);
    List<Load> setAside = restarted ? target.takeFullest(problem) : List.of();
    restarted = false;
    live.add(new Entry(target, cost, setAside, fitter.start(target)));
    started++;
  }
}
