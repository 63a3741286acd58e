package io.binfleet.cli.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into a request, and holds the exit until the command has tidied up. */
public final class Interruption implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 40;

  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch finished = new CountDownLatch(1);

  public Interruption() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::hold, "binfleet-interruption"));
  }

  public boolean requested() {
    return requested.getCount() == 0;
  }

  /** Waits a while; true if the request has come. */
  public boolean await(long millis) throws InterruptedException {
    return requested.await(millis, TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    System.out.flush();
    finished.countDown();
  }

  private void hold() {
    requested.countDown();
    try {
      if (!finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        Terminal.say("could not finish in time after the interruption");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
