package io.binfleet.service.work;

/** How a worker waits. */
public interface Pause {
  /** Waits a while; false if the service stops meanwhile. */
  boolean pause(long millis);
}
