package io.binfleet.aggregator.answers;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Sends the answer of each batch that has ended, while this replica is the chosen one. A mark in
 * the batches topic follows each answer, so a fault between the two repeats it and none is lost.
 */
final class Announcer {
  private static final int AT_ONCE = 500;

  private final Fleet fleet;

  /** Those whose marks have not come back to this replica's store yet. */
  private final Set<String> sent = new HashSet<>();

  private boolean current;

  /** What this replica knows of the batches, and how it answers them. */
  interface Fleet {
    /** Waits until the store has all marks so far; false if it cannot tell. */
    boolean catchUp();

    /** Up to so many batches that have ended, and have no mark. */
    List<String> due(int most);

    boolean isDue(String batch);

    /** Returns once the broker has their answers, and then their marks. */
    void answer(List<String> batches);
  }

  Announcer(Fleet fleet) {
    this.fleet = fleet;
  }

  /** Another replica may announce from now on. */
  void deposed() {
    current = false;
  }

  /**
   * To be called only while this replica is the chosen one. Says whether it found anything to do.
   */
  boolean round() {
    current = current || fleet.catchUp();
    if (!current) {
      return false;
    }
    sent.removeIf(batch -> !fleet.isDue(batch));
    List<String> due =
        fleet.due(AT_ONCE + sent.size()).stream().filter(batch -> !sent.contains(batch)).toList();
    if (!due.isEmpty()) {
      fleet.answer(due);
      sent.addAll(due);
    }
    return !due.isEmpty();
  }
}
