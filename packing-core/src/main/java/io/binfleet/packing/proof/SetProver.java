package io.binfleet.packing.proof;

import static io.binfleet.packing.problem.Rule.DEFECTS;
import static io.binfleet.packing.problem.Rule.GUILLOTINE;
import static io.binfleet.packing.problem.Rule.MATCH;
import static io.binfleet.packing.problem.Rule.SEVERAL_TYPES;
import static io.binfleet.packing.problem.Rule.STAGES;
import static io.binfleet.packing.problem.Rule.STOCK;
import static io.binfleet.packing.problem.Rule.STRIPS;
import static io.binfleet.packing.problem.Rule.TOGETHER;
import static io.binfleet.packing.problem.Rule.VALUE;
import static io.binfleet.packing.problem.Rule.WEIGHT_LIMIT;
import static io.binfleet.packing.proof.ProofTuning.PROOF;

import io.binfleet.packing.bound.Bound;
import io.binfleet.packing.bound.Certificate;
import io.binfleet.packing.bound.CheapestMix;
import io.binfleet.packing.method.Incumbent;
import io.binfleet.packing.method.Interlude;
import io.binfleet.packing.method.Method;
import io.binfleet.packing.method.Terms;
import io.binfleet.packing.problem.Budget;
import io.binfleet.packing.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Raises the bound on cost with the covering program, whose columns are the sets that may share a
 * bin. It first refutes sums of money, and then the cheapest mixes of whole bins, one by one.
 *
 * <p>A proof needs none of that machinery to be right but the last searches, which confirm a {@link
 * Certificate}. The program only suggests the prices. It starts with the largest items and takes in
 * smaller ones while the bins still seem enough, because sets of few items are quick to search.
 */
public final class SetProver implements Prover {
  /** Sets of more items than this are too many to search. */
  private static final int MOST_KINDS_A_BIN = 15;

  private static final int MOST_TYPES = 20;

  /** It leaves cuts and defects out of account. They only take plans away, so its bound holds. */
  public static final Method<Interlude.Maker> METHOD =
      Terms.of("Proof by sets")
          .honouring(
              VALUE,
              GUILLOTINE,
              STAGES,
              DEFECTS,
              SEVERAL_TYPES,
              STOCK,
              WEIGHT_LIMIT,
              TOGETHER,
              MATCH,
              STRIPS)
          .when(
              "there are up to "
                  + Compatibility.MOST_ROWS
                  + " kinds and "
                  + MOST_TYPES
                  + " bin types",
              problem ->
                  problem.kindCount() <= Compatibility.MOST_ROWS
                      && problem.sheets().size() <= MOST_TYPES)
          .whilst(
              "all pieces are placed, with up to "
                  + MOST_KINDS_A_BIN
                  + " kinds for each bin of the bound",
              search ->
                  search.plan().whole()
                      && search.problem().kindCount()
                          <= MOST_KINDS_A_BIN * search.incumbent().bound().bins())
          .runs(
              search ->
                  new Proving(
                      search,
                      PROOF.firstTurn(),
                      0,
                      budget -> new SetProver(search.problem(), budget)));

  /** In bins. A program that costs less above the bins at hand refutes nothing. */
  private static final double MARGIN = 2e-3;

  private final Problem problem;
  private final int[] kinds;
  private final List<SetPricer> pricers;
  private final CheapestMix mixes;
  private final Set<Contents> columns = new LinkedHashSet<>();
  private StockProgram program;

  /** The mix that the program is for; empty while it is for money. */
  private int[] mix = {};

  /** The program for money refutes no sum from this one on. */
  private long beyond = Long.MAX_VALUE;

  private int nextType;
  private long earlierWork;
  private boolean exhausted;

  /** For no roll, and no more than {@link Compatibility#MOST_ROWS} kinds. */
  public SetProver(Problem problem, Budget budget) {
    this.problem = problem;
    kinds = StockProgram.largestFirst(problem);
    pricers =
        IntStream.range(0, problem.sheets().size())
            .mapToObj(type -> new SetPricer(problem, type, kinds, budget))
            .toList();
    mixes = new CheapestMix(problem, 0);
    program = StockProgram.forCost(problem);
  }

  @Override
  public boolean exhausted() {
    return exhausted;
  }

  @Override
  public long work() {
    return earlierWork
        + program.work()
        + mixes.work()
        + pricers.stream().mapToLong(SetPricer::work).sum();
  }

  @Override
  public void advance(Incumbent incumbent, BooleanSupplier stop) {
    Contents.of(problem, incumbent.plan()).forEach(this::add);
    while (!exhausted && !incumbent.proved() && !stop.getAsBoolean()) {
      long bound = incumbent.bound().cost();
      long open = Math.min(beyond, incumbent.plan().cost()) - bound;
      if (problem.oneSize()) {
        refuteMoney(bound, incumbent, stop);
        exhausted |= beyond <= bound;
      } else if (mix.length == 0 && open > PROOF.leastGap() * bound) {
        refuteMoney(bound + (long) (PROOF.stride() * open), incumbent, stop);
      } else {
        refuteMix(incumbent, stop);
      }
    }
  }

  private void refuteMoney(long money, Incumbent incumbent, BooleanSupplier stop) {
    double bins = money / program.unit();
    Optional<Certificate> found = refute(bins, caps -> mixes.mostRoom(caps, (double) money), stop);
    if (found.isPresent()) {
      mixes.add(found.get());
      incumbent.raise(Bound.ofCost(problem, Math.max(money + 1, mixes.cost())));
    } else if (!stop.getAsBoolean()) {
      beyond = Math.min(money, (long) (program.solve(0, stop) * program.unit()) + 1);
    }
  }

  private void refuteMix(Incumbent incumbent, BooleanSupplier stop) {
    mixes.atLeast(incumbent.bound());
    Optional<int[]> cheapest = mixes.mix();
    incumbent.raise(Bound.ofCost(problem, mixes.cost()));
    exhausted = cheapest.isEmpty();
    if (exhausted || incumbent.proved()) {
      return;
    }
    if (!Arrays.equals(mix, cheapest.get())) {
      mix = cheapest.get();
      earlierWork += program.work();
      program = StockProgram.forMix(problem, mix);
      columns.stream().filter(column -> inUse(column.type())).forEach(program::add);
    }
    Optional<Certificate> found =
        refute(
            Arrays.stream(mix).sum(),
            caps -> IntStream.range(0, mix.length).mapToDouble(t -> mix[t] * caps[t]).sum(),
            stop);
    found.ifPresent(mixes::add);
    exhausted = found.isEmpty() && !stop.getAsBoolean();
  }

  /**
   * Empty if the program sees no proof, or it is stopped.
   *
   * @param atHand what the program may cost
   * @param room the greatest sum of caps, by type, that the bins at hand have
   */
  private Optional<Certificate> refute(
      double atHand, ToDoubleFunction<double[]> room, BooleanSupplier stop) {
    double enough = atHand + MARGIN + 2e-5 * atHand;
    while (!exhausted) {
      double cost = program.solve(enough, stop);
      if (stop.getAsBoolean()) {
        break;
      }
      long[] prices = StockProgram.whole(program.prices());
      double[] binPrices = program.binPrices();
      double total = Certificate.of(problem, prices, binPrices).total();
      // The caps are as high as a proof allows, which makes the searches short.
      double stretch = total * (1 - 1e-7) / Math.max(1e-3, room.applyAsDouble(binPrices));
      if (cost > enough && stretch > StockProgram.WHOLE) {
        double[] caps =
            Arrays.stream(binPrices).map(price -> Math.floor(stretch * price)).toArray();
        if (confirm(prices, caps, stop)) {
          return Optional.of(new Certificate(total, caps));
        }
      } else if (!admit()) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * Whether no bin is worth more than its cap. It sets the caps of the types that are not in use.
   */
  private boolean confirm(long[] prices, double[] caps, BooleanSupplier stop) {
    for (int tried = 0; tried < caps.length; tried++) {
      int type = nextType;
      nextType = (type + 1) % caps.length;
      if (!inUse(type)) {
        caps[type] = Certificate.capByArea(problem, prices, type);
        continue;
      }
      SetPricer pricer = pricers.get(type);
      List<Contents> sets = pricer.above(prices, (long) caps[type], stop);
      if (!sets.isEmpty() || pricer.cutShort()) {
        boolean gained = false;
        for (Contents set : sets) {
          gained |= add(set);
        }
        exhausted = !gained && !stop.getAsBoolean();
        return false;
      }
    }
    return true;
  }

  private boolean inUse(int type) {
    return mix.length == 0 || mix[type] > 0;
  }

  private boolean add(Contents contents) {
    columns.add(contents);
    return inUse(contents.type()) && program.add(contents);
  }

  /** False if all kinds have joined. */
  private boolean admit() {
    int row = program.admitted();
    if (row == kinds.length) {
      return false;
    }
    program.admit();
    SetPricer any = pricers.get(0);
    List<Integer> nearest = new ArrayList<>();
    for (int larger = row - 1; larger >= 0; larger--) {
      int candidate = larger;
      if (any.covers(candidate, row)
          && nearest.stream().noneMatch(between -> any.covers(candidate, between))) {
        nearest.add(candidate);
        program.addSubstitution(kinds[candidate], kinds[row]);
      }
    }
    return true;
  }
}
