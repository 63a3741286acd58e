package io.binfleet.packing.anneal;

import io.binfleet.packing.problem.Ints;
import java.util.function.IntUnaryOperator;

/**
 * What it costs to leave a piece of each kind in the pool. A kind grows dearer while it waits, so
 * that the search trades it for others, and sinks back once it has a place.
 */
public final class Penalties {
  private static final double MOST_GROWTH = 1000;

  private final double[] base;
  private final double[] current;
  private final Ageing ageing;
  private final IntUnaryOperator pace;

  /** The kinds that are above their base. */
  private final Ints raised = new Ints();

  /**
   * How penalties change.
   *
   * @param period the steps from one change to the next
   * @param growth the share by which that of a waiting kind grows. Faster, the search never settles
   * @param decay the share of the way back to its base that each one goes
   */
  public record Ageing(int period, double growth, double decay) {}

  /** Takes the penalties to start from, by kind. */
  public Penalties(double[] base, Ageing ageing) {
    this(base, ageing, kind -> 1);
  }

  /** The same, where each kind sinks so many times as fast as the ageing says. */
  public Penalties(double[] base, Ageing ageing, IntUnaryOperator pace) {
    this.base = base;
    this.ageing = ageing;
    this.pace = pace;
    current = base.clone();
  }

  public double of(int kind) {
    return current[kind];
  }

  public double baseOf(int kind) {
    return base[kind];
  }

  /** Of some pieces, by their kinds. */
  public double of(Ints kinds) {
    double total = 0;
    for (int i = 0; i < kinds.size(); i++) {
      total += current[kinds.get(i)];
    }
    return total;
  }

  /** By kind. The array is live. */
  public double[] values() {
    return current;
  }

  /** Call it at every step, with the kinds that wait. One that is listed twice grows twice. */
  public void age(long step, Ints waiting) {
    if (step % ageing.period() != 0) {
      return;
    }
    for (int i = 0; i < waiting.size(); i++) {
      int kind = waiting.get(i);
      if (current[kind] == base[kind]) {
        raised.add(kind);
      }
      current[kind] = Math.min(MOST_GROWTH * base[kind], current[kind] * (1 + ageing.growth()));
    }
    for (int i = raised.size() - 1; i >= 0; i--) {
      int kind = raised.get(i);
      double decay = Math.min(1, ageing.decay() * pace.applyAsInt(kind));
      current[kind] += decay * (base[kind] - current[kind]);
      if (current[kind] < (1 + ageing.growth() / 10) * base[kind]) {
        current[raised.take(i)] = base[kind];
      }
    }
  }

  public void reset() {
    while (!raised.isEmpty()) {
      int kind = raised.take(0);
      current[kind] = base[kind];
    }
  }
}
