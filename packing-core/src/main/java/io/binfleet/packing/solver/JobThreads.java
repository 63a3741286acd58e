package io.binfleet.packing.solver;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** A few threads that work through numbered tasks. The calling thread is one of them. */
public final class JobThreads implements AutoCloseable {
  private final int size;
  private final ExecutorService helpers =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "binfleet-solver");
            thread.setDaemon(true);
            return thread;
          });

  /** A crew of one starts no thread. */
  public JobThreads(int size) {
    this.size = size;
  }

  public int size() {
    return size;
  }

  /** Runs the tasks from 0 to {@code count - 1}, and rethrows what one of them throws. */
  public void run(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int number = next.getAndIncrement();
              number < count;
              number = next.getAndIncrement()) {
            task.accept(number);
          }
        };
    CompletableFuture<?>[] others =
        new CompletableFuture<?>[Math.max(0, Math.min(size, count) - 1)];
    Arrays.setAll(others, i -> CompletableFuture.runAsync(work, helpers));
    work.run();
    try {
      CompletableFuture.allOf(others).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e;
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
  }
}
