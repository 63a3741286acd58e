package io.binfleet.packing.method;

/**
 * One of the searchers that work on a problem at once, as threads or as islands.
 *
 * @param number from 0
 */
public record Seat(int number, int searchers) {
  public static final Seat ALL = new Seat(0, 1);

  /** The share of one of this searcher's threads. */
  public Seat split(int thread, int threads) {
    return new Seat(number + searchers * thread, searchers * threads);
  }

  /** Whether the piece of work at this place in a list falls to this searcher. */
  public boolean takes(int place) {
    return place % searchers == number;
  }
}
