package io.binfleet.cli;

import java.time.Duration;
import java.util.Locale;

/** A bar with the time left, on standard error if that is a terminal. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final long PERIOD_NANOS = 100_000_000;
  private static final String CLEAR = "\r\033[K";

  private final int total;
  private final long start = System.nanoTime();
  private final boolean shown;
  private long drawn = start;

  ProgressBar(int total, boolean wanted) {
    this.total = total;
    // Java cannot tell whether standard error alone is a terminal, so the launcher does.
    shown = wanted && Boolean.getBoolean("binfleet.terminal.err");
  }

  synchronized void show(int done) {
    long now = System.nanoTime();
    if (shown && now - drawn >= PERIOD_NANOS) {
      drawn = now;
      System.err.print(CLEAR + text(done, total, Duration.ofNanos(now - start)));
    }
  }

  static String text(int done, int total, Duration elapsed) {
    int filled = (int) ((long) WIDTH * done / total);
    String bar =
        "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + "/" + total + " jobs";
    if (done == 0) {
      return bar + ", " + clock(elapsed) + " so far";
    }
    return bar
        + ", "
        + clock(elapsed.multipliedBy(total - done).dividedBy(done).plusMillis(999))
        + " left";
  }

  /** Clears the bar, so that something else can be printed. */
  @Override
  public synchronized void close() {
    if (shown) {
      System.err.print(CLEAR);
    }
  }

  private static String clock(Duration time) {
    return String.format(Locale.ROOT, "%d:%02d", time.toMinutes(), time.toSecondsPart());
  }
}
