package io.binfleet.packing.method;

import io.binfleet.packing.solver.Setting;

/**
 * One of the threads, on all islands, that work on a problem at once.
 *
 * @param number from 0
 * @param leads whether it is the first thread of its island
 */
public record Seat(int number, int seats, boolean leads) {
  /** Which of the islands a job is. */
  public static final Setting<Seat> ISLAND = new Setting<>(new Seat(0, 1, true));

  /** The seat of one of this island's threads. */
  Seat split(int thread, int threads) {
    return new Seat(number + seats * thread, seats * threads, thread == 0);
  }

  /** Whether the piece of work at this place in a list falls to this seat. */
  public boolean takes(int place) {
    return place % seats == number;
  }
}
