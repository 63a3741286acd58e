package io.binfleet.service;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;

/** Background threads that start their task again when it fails, until the service stops. */
@Singleton
public class Loops {
  /** The priority at which loops stop. What must finish first observes shutdown earlier. */
  public static final int STOP_PRIORITY = 3000;

  private static final Logger LOG = Logger.getLogger(Loops.class);
  private static final long RETRY_MILLIS = 1000;
  private static final long LOOK_MILLIS = 50;
  private static final Duration STOP_TIME = Duration.ofSeconds(2);

  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final List<Runnable> wakers = new CopyOnWriteArrayList<>();
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final FleetClock clock;

  /** Work that goes on while {@link #running()}. */
  public interface Task {
    /** Returning ends the loop; throwing starts it again. */
    void run() throws Exception;
  }

  /** A failure that the task has logged in its own words. The task starts again in silence. */
  public static final class Reported extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes the failure. */
    public Reported(Throwable cause) {
      super(cause);
    }
  }

  Loops(FleetClock clock) {
    this.clock = clock;
  }

  /** Makes threads that do not keep the process alive. */
  public static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(task, "binfleet-" + name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Starts a task on a thread of its own. */
  public Thread start(String name, Task task) {
    Thread thread = daemons(name).newThread(() -> repeat(name, task));
    threads.add(thread);
    thread.start();
    return thread;
  }

  /** Takes what wakes a task that waits in its own way, when the service stops. */
  public void onStop(Runnable wake) {
    wakers.add(wake);
  }

  /** Runs a task again and again, each time after a pause. */
  public void every(long millis, String name, Task task) {
    start(
        name,
        () -> {
          while (pause(millis)) {
            task.run();
          }
        });
  }

  public boolean running() {
    return stopped.getCount() > 0;
  }

  /** Waits a while; false if the service stops meanwhile. */
  public boolean pause(long millis) {
    try {
      return !stopped.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Waits until a condition holds; false if the service stops first. */
  public boolean await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      if (!pause(LOOK_MILLIS)) {
        return false;
      }
    }
    return true;
  }

  void stop(@Observes @Priority(STOP_PRIORITY) ShutdownEvent event) throws InterruptedException {
    stopped.countDown();
    wakers.forEach(Runnable::run);
    FleetClock.Deadline deadline = clock.after(STOP_TIME);
    for (Thread thread : threads) {
      TimeUnit.NANOSECONDS.timedJoin(thread, deadline.left().toNanos());
    }
  }

  private void repeat(String name, Task task) {
    String lastFailure = "";
    do {
      try {
        task.run();
        return;
      } catch (Exception | OutOfMemoryError e) {
        // Whoever watches the store says what is wrong with it.
        boolean said = e instanceof Reported || e instanceof StoreUnusable;
        if (running() && !said && !e.toString().equals(lastFailure)) {
          LOG.warnf(e, "%s failed and will be tried again", name);
        }
        lastFailure = e.toString();
      }
    } while (pause(RETRY_MILLIS));
  }
}
