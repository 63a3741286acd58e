package io.binfleet.packing.search;

/**
 * One of the searchers that work on a problem at once, as threads or as islands.
 *
 * @param number from 0
 */
public record Share(int number, int searchers) {
  public static final Share ALL = new Share(0, 1);

  /** The share of one of this searcher's threads. */
  Share split(int thread, int threads) {
    return new Share(number + searchers * thread, searchers * threads);
  }

  /** Whether the piece of work at this place in a list falls to this searcher. */
  boolean takes(int place) {
    return place % searchers == number;
  }
}
