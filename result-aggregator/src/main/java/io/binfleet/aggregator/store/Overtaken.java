package io.binfleet.aggregator.store;

/** Changes were refused, because the store is no longer as it was when they were made. */
public final class Overtaken extends RuntimeException {
  private static final long serialVersionUID = 1;

  Overtaken(String why) {
    super(why);
  }
}
