package io.binfleet.packing.beam;

/** Keeps the best few of many moves, and none twice. A move is a number that its owner can read. */
final class Shortlist {
  private final double[] scores;
  private final long[] moves;

  /** The keys seen lately. A newer one may push an older one out, which only lets a twin in. */
  private final long[] seen;

  private int size;

  Shortlist(int room) {
    scores = new double[room];
    moves = new long[room];
    seen = new long[Integer.highestOneBit(room) * 32];
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size == scores.length;
  }

  /** The score that a move must beat. */
  double bar() {
    return isFull() ? scores[0] : Double.NEGATIVE_INFINITY;
  }

  /** Takes a move above the {@link #bar}, unless one with its key came before. */
  void add(double score, long move, long key) {
    int slot = (int) (key >>> Integer.SIZE) & (seen.length - 1);
    if (seen[slot] == key) {
      return;
    }
    seen[slot] = key;
    int at = isFull() ? sink(score) : rise(score);
    scores[at] = score;
    moves[at] = move;
  }

  /** Empties it, and returns its moves, the best first. */
  long[] drain() {
    long[] best = new long[size];
    while (size > 0) {
      best[--size] = moves[0];
      double score = scores[size];
      long move = moves[size];
      int at = sink(score);
      scores[at] = score;
      moves[at] = move;
    }
    return best;
  }

  private int rise(double score) {
    int at = size++;
    for (int up = (at - 1) / 2; at > 0 && scores[up] > score; at = up, up = (at - 1) / 2) {
      scores[at] = scores[up];
      moves[at] = moves[up];
    }
    return at;
  }

  private int sink(double score) {
    int at = 0;
    for (int down = 1; down < size; at = down, down = 2 * at + 1) {
      down += down + 1 < size && scores[down + 1] < scores[down] ? 1 : 0;
      if (scores[down] >= score) {
        break;
      }
      scores[at] = scores[down];
      moves[at] = moves[down];
    }
    return at;
  }
}
