package io.binfleet.cli.terminal;

import java.time.Duration;
import java.util.Locale;

/** A bar with the time left, on standard error if that is a terminal. */
public final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final long PERIOD_NANOS = 100_000_000;
  private static final String CLEAR = "\r\033[K";

  private static final long LINE_PERIOD_NANOS = 2_000_000_000;

  private final int total;
  private final String things;
  private final long start = System.nanoTime();
  private final boolean shown;
  private final boolean asLines;
  private long drawn = start;

  /** A bar for jobs. */
  public ProgressBar(int total, boolean wanted) {
    this(total, "jobs", wanted, false);
  }

  private ProgressBar(int total, String things, boolean wanted, boolean orLines) {
    this.total = total;
    this.things = things;
    // Java cannot tell whether standard error alone is a terminal, so the launcher does.
    shown = wanted && Boolean.getBoolean("binfleet.terminal.err");
    asLines = orLines && !shown;
  }

  /** A bar that, with no terminal, prints a line now and then. */
  public static ProgressBar orLines(int total, String things) {
    return new ProgressBar(total, things, true, true);
  }

  public synchronized void show(int done) {
    long now = System.nanoTime();
    if (shown && now - drawn >= PERIOD_NANOS) {
      drawn = now;
      System.err.print(CLEAR + text(done, Duration.ofNanos(now - start)));
    } else if (asLines && now - drawn >= LINE_PERIOD_NANOS) {
      drawn = now;
      Terminal.say(done + " of " + total + " " + things + " done");
    }
  }

  private String text(int done, Duration elapsed) {
    int filled = (int) ((long) WIDTH * done / Math.max(1, total));
    String bar =
        "["
            + "#".repeat(filled)
            + "-".repeat(WIDTH - filled)
            + "] "
            + done
            + "/"
            + total
            + " "
            + things;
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
