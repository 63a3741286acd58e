package io.binfleet.packing.descent;

import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Tactic;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Lowers the cost of the best plan with one method. With several bin types it keeps attempts at a
 * number of mixes alive, and gives each round to the one that is nearest its goal for its steps.
 */
public final class Descent implements Tactic {
  /** The attempts grow with the root of the steps since the last success, by this factor. */
  private static final double WIDENING = 0.047;

  /** In mean pieces. With more, the attempts share the steps more evenly. */
  private static final double DOUBT = 0.3;

  /**
   * The power of an attempt's steps that counts against it. With more, the worst get more turns.
   */
  private static final double FAIR = 0.5;

  private static final int MOST_ATTEMPTS = 24;

  /** Each attempt has a list of all the bins. */
  private static final int MOST_BINS_IN_ATTEMPTS = 200_000;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Fitter method;
  private final TargetPicker targets;
  private final List<Entry> live = new ArrayList<>();
  private Plan base;
  private long lastSuccess;
  private int started;
  private boolean fromPatterns;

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
      return steps == 0 ? 0 : (shortfall + DOUBT) * StrictMath.pow((double) steps, FAIR);
    }
  }

  public Descent(Problem problem, Incumbent incumbent, Fitter method, TargetPicker targets) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.method = method;
    this.targets = targets;
    base = incumbent.plan();
  }

  @Override
  public long steps() {
    return method.steps();
  }

  /**
   * Gives up its attempts, since a plan from patterns is a better start even at the same cost. The
   * next attempt leaves that plan's fullest bins alone, which ruin and recreate would only loosen.
   */
  public void startFromPatterns() {
    live.clear();
    fromPatterns = true;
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
        ? 1 + (int) (waited / method.patience())
        : 1 + (int) (WIDENING * Math.sqrt((double) waited));
  }

  private void start() {
    int most =
        problem.oneSize()
            ? 1
            : Math.min(MOST_ATTEMPTS, 1 + MOST_BINS_IN_ATTEMPTS / (1 + base.bins()));
    if (live.size() >= most) {
      live.remove(Collections.max(live, Comparator.comparingDouble(entry -> entry.shortfall)));
    }
    base = incumbent.plan();
    Target target = targets.below(base, live.stream().map(entry -> entry.target.mix()).toList());
    long cost = target.cost(problem);
    List<Load> setAside = fromPatterns ? target.takeFullest(problem) : List.of();
    fromPatterns = false;
    live.add(new Entry(target, cost, setAside, method.start(target)));
    started++;
  }
}
