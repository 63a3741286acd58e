package io.binfleet.packing.anneal;

import io.binfleet.packing.problem.Load;
import java.util.List;
import java.util.function.IntConsumer;

/** A few bins under work, from which pieces can be taken and to which others can be added. */
public interface Bench {
  /** Takes up the loads at some positions. It tells of the kind of each piece that it must drop. */
  void load(List<Load> loads, int[] positions, IntConsumer dropped);

  /** Writes them back. */
  void store(List<Load> loads, int[] positions);

  /** Takes a few neighbouring pieces out, and tells of their kinds. */
  void ruin(IntConsumer removed);

  /** Puts a piece in place of others, and tells of their kinds. False if the piece is not in. */
  boolean displace(int kind, IntConsumer removed);

  /** Adds a piece, if there is room. */
  boolean place(int kind);

  /** Whether the changes keep to the rules for whole loads, such as a limit on stages. */
  default boolean valid() {
    return true;
  }

  void commit();

  void undo();
}
