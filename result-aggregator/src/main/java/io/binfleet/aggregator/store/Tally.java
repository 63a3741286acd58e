package io.binfleet.aggregator.store;

import java.util.Comparator;
import java.util.function.LongBinaryOperator;

/**
 * What has arrived for one algorithm and team, whichever replica took it in. Deleting takes nothing
 * off.
 *
 * @param received records, of which one may be an island's or a repeat
 * @param failed those with an error or an invalid layout
 * @param finished jobs that have got their first result
 * @param waitMillis from the submissions until the solvers began
 */
public record Tally(
    long received, long failed, long invalid, long finished, long solverMillis, long waitMillis) {
  public static final Tally NONE = new Tally(0, 0, 0, 0, 0, 0);
  static final Tally ONE_FINISHED = new Tally(0, 0, 0, 1, 0, 0);

  /** What a tally is of. */
  public record Key(String algorithm, String team) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      return Comparator.comparing(Key::algorithm).thenComparing(Key::team).compare(this, other);
    }
  }

  /**
   * Of one record, which was sent so long after its submission. Clocks differ, so that may be
   * negative.
   */
  public static Tally of(boolean hasFailed, boolean isInvalid, long solverMillis, long ageMillis) {
    long solving = Math.max(0, solverMillis);
    return new Tally(
        1,
        hasFailed || isInvalid ? 1 : 0,
        isInvalid ? 1 : 0,
        0,
        solving,
        Math.max(0, ageMillis - solving));
  }

  /** The sum. */
  public Tally plus(Tally other) {
    return with(other, Long::sum);
  }

  /** What has been added to an earlier one; nothing if the store has gone back since. */
  public Tally since(Tally earlier) {
    return with(earlier, (now, before) -> Math.max(0, now - before));
  }

  private Tally with(Tally other, LongBinaryOperator each) {
    return new Tally(
        each.applyAsLong(received, other.received),
        each.applyAsLong(failed, other.failed),
        each.applyAsLong(invalid, other.invalid),
        each.applyAsLong(finished, other.finished),
        each.applyAsLong(solverMillis, other.solverMillis),
        each.applyAsLong(waitMillis, other.waitMillis));
  }
}
