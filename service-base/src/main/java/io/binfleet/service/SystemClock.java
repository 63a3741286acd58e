package io.binfleet.service;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** The only place where a service reads the machine's time. */
public class SystemClock {
  @Produces
  @Singleton
  FleetClock clock() {
    return new FleetClock(System::nanoTime, System::currentTimeMillis);
  }
}
