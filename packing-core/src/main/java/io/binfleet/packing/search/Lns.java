package io.binfleet.packing.search;

import io.binfleet.packing.balance.Imbalance;
import io.binfleet.packing.finish.Finish;
import io.binfleet.packing.finish.Sparer;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Seat;
import io.binfleet.packing.pattern.LayoutMerger;
import io.binfleet.packing.pattern.Patterns;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Plan;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.solver.JobThreads;
import io.binfleet.packing.solver.Setting;
import io.binfleet.packing.solver.Settings;
import io.binfleet.packing.solver.Solution;
import io.binfleet.packing.solver.Solver;
import java.util.Optional;

/** The default search. */
public final class Lns implements Solver {
  /** The measure to lower once the bins are fewest. */
  public static final Setting<Optional<Imbalance>> BALANCE = new Setting<>(Optional.empty());

  /** Which of the islands this is. */
  public static final Setting<Seat> ISLAND = new Setting<>(Seat.ALL);

  /** Whether gathering the waste gets the rest of the time. */
  public static final Setting<Boolean> GATHER = new Setting<>(false);

  /**
   * Where a last pass is asked for, the search for fewer bins ends after this share at the latest.
   */
  private static final double BEFORE_A_LONG_PASS = 0.6;

  private static final double BEFORE_A_BRIEF_PASS = 0.98;

  /** Fewer stages take longer to find than a larger offcut. */
  private static final double BEFORE_A_PASS_FOR_THE_SAW = 0.965;

  /** What it takes after the search to turn loads into layouts. */
  private static final long NANOS_A_PIECE = 6_000;

  private static final long NANOS_A_SAWN_PIECE = 24_000;

  /** A piece of a roll is one large layout, which takes longer to finish than many small ones. */
  private static final long NANOS_A_PIECE_OF_A_ROLL = 18_000;

  /** In a new process so many pieces take three times as long, until that code is compiled. */
  private static final long SLOW_PIECES = 4000;

  /** On a roll, the first plan is made several times over for a shorter length. */
  private static final double FOR_THE_FIRST_PLAN = 0.1;

  /** Of the time, where quantities repeat. */
  private static final double FOR_MERGING = 0.1;

  /** Of the time, where some bins are free. */
  private static final double FOR_SPARING = 0.1;

  @Override
  public Solution solve(Problem problem, Settings settings, Budget whole) {
    Rng rng = new Rng(settings.get(Settings.SEED));
    Plan first = Starts.first(problem, whole.share(FOR_THE_FIRST_PLAN, 1));
    long drawn = first.drawnPieces();
    Budget budget =
        whole.lessNanos((drawn + 2 * Math.min(drawn, SLOW_PIECES)) * nanosAPiece(problem));
    Imbalance measure = settings.get(BALANCE).orElse(null);
    boolean centres = problem.has(Rule.OFF_CENTRE);
    boolean longPass = measure != null || (settings.get(GATHER) && !centres);
    double brief = problem.has(Rule.GUILLOTINE) ? BEFORE_A_PASS_FOR_THE_SAW : BEFORE_A_BRIEF_PASS;
    double share = longPass ? BEFORE_A_LONG_PASS : brief;
    boolean spares = Sparer.suits(problem);
    boolean merges = Patterns.suitMerging(problem) && !centres;
    try (JobThreads crew = new JobThreads(settings.get(Settings.THREADS))) {
      Incumbent incumbent =
          new Improvement(problem, settings, crew, rng)
              .from(
                  first,
                  budget.share(
                      share * (merges ? 1 - FOR_MERGING : 1) * (spares ? 1 - FOR_SPARING : 1),
                      longPass ? share : 1));
      if (spares) {
        double ofTheRest =
            share * FOR_SPARING / (share * FOR_SPARING + (merges ? FOR_MERGING : 0) + 1 - share);
        incumbent.offer(
            new Sparer(problem, new Rng(settings.get(Settings.SEED)))
                .spare(incumbent.plan(), budget.share(ofTheRest, 1)));
      }
      if (merges) {
        incumbent.offerAsEqual(
            new LayoutMerger(problem, rng)
                .merge(
                    incumbent.plan(),
                    budget.share(
                        longPass ? FOR_MERGING : FOR_MERGING / (FOR_MERGING + 1 - brief),
                        FOR_MERGING)));
      }
      Plan plan = incumbent.plan();
      Finish finish = new Finish(problem, budget, crew, rng);
      Budget rest = budget.share(1, 1 - share);
      if (measure != null) {
        plan = finish.balanced(plan, measure, rest);
      } else if (!centres) {
        plan = Plan.trimmed(problem, finish.gathered(plan, longPass, rest).loads());
      }
      return Solution.of(plan, incumbent.bound());
    }
  }

  private static long nanosAPiece(Problem problem) {
    if (problem.has(Rule.GUILLOTINE)) {
      return NANOS_A_SAWN_PIECE;
    }
    return problem.has(Rule.ROLL) ? NANOS_A_PIECE_OF_A_ROLL : NANOS_A_PIECE;
  }
}
