package io.binfleet.packing.anneal;

import io.binfleet.packing.problem.Ints;
import io.binfleet.packing.problem.Sums;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;

/** How many pieces of each kind are in no bin, and what they are worth, with undo. */
public final class LoosePieces {
  private final int[] counts;
  private final double[] worths;
  private final Ints journal = new Ints();
  private long pieces;
  private double rise;

  /** Takes the counts, and the worth of one piece, by kind. The worths may change between steps. */
  public LoosePieces(int[] counts, double[] worths) {
    this.counts = counts.clone();
    this.worths = worths;
    pieces = Arrays.stream(counts).asLongStream().sum();
  }

  public int count(int kind) {
    return counts[kind];
  }

  /** Of all kinds. */
  public long pieces() {
    return pieces;
  }

  /** Adds pieces, or with a negative number takes some. */
  public void add(int kind, int added) {
    counts[kind] += added;
    pieces += added;
    rise += added * worths[kind];
    journal.add(kind);
    journal.add(added);
  }

  /** Of the worth of the pieces here, since the last commit. */
  public double rise() {
    assert Sums.agree(rise, ofJournal(change -> change), ofJournal(Math::abs));
    return rise;
  }

  /** Tells of each kind that has changed since the last commit, perhaps several times. */
  public void forEachChanged(IntConsumer action) {
    for (int at = 0; at < journal.size(); at += 2) {
      action.accept(journal.get(at));
    }
  }

  public void commit() {
    journal.clear();
    rise = 0;
  }

  public void undo() {
    for (int at = 0; at < journal.size(); at += 2) {
      counts[journal.get(at)] -= journal.get(at + 1);
      pieces -= journal.get(at + 1);
    }
    commit();
  }

  /** For assertions: whether it holds just these pieces. */
  public boolean holds(int[] expected) {
    return Arrays.equals(counts, expected)
        && pieces == Arrays.stream(expected).asLongStream().sum();
  }

  private double ofJournal(DoubleUnaryOperator term) {
    double sum = 0;
    for (int at = 0; at < journal.size(); at += 2) {
      sum += term.applyAsDouble(journal.get(at + 1) * worths[journal.get(at)]);
    }
    return sum;
  }
}
