package io.binfleet.cli.fleet;

import io.binfleet.cli.output.Output;
import io.binfleet.cli.terminal.ProgressBar;
import io.binfleet.cli.terminal.Terminal;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.report.Report;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;

/** A batch on a server, whose results go to an output as they come. */
public final class RemoteBatch {
  private static final long POLL_MILLIS = 100;

  private static final int FETCH_EVERY = 20;

  /**
   * A cancelled batch ends within seconds, and Ctrl-C should not wait for a server that is slower.
   */
  private static final Duration PATIENCE_AFTER_CANCELLING = Duration.ofSeconds(20);

  private final FleetClient client;
  private final String id;
  private final int jobs;
  private final Output output;

  public RemoteBatch(FleetClient client, String id, int jobs, Output output) {
    this.client = client;
    this.id = id;
    this.jobs = jobs;
    this.output = output;
  }

  /**
   * Waits for its end, and returns the exit status. It cancels the batch once that is asked for.
   */
  public int collect(boolean withBar, BooleanSupplier cancel)
      throws IOException, InterruptedException {
    if (!follow(withBar, cancel)) {
      Terminal.say("the batch is cancelled, but has not ended yet; the dashboard will show it");
      return Terminal.TROUBLE;
    }
    Report report = client.wholeReport(id, jobs);
    if (output.showsResults()
        || report.algorithms().stream()
            .anyMatch(s -> s.partial() + s.failed() + s.cancelled() > 0)) {
      client.remainingResults(id, jobs, output);
    }
    boolean older = report.comparison() == null && output.showsResults();
    if (older || report.algorithms().stream().anyMatch(s -> s.failed() + s.cancelled() > 0)) {
      // A late result may have replaced one of those since, and the figures must match the results.
      // And an older server makes no comparison.
      Report own = output.report().about(report.study());
      report = older || !own.algorithms().equals(report.algorithms()) ? own : report;
    }
    return output.finish(report);
  }

  /** Shows progress until the batch ends; false if it was cancelled and takes long to end. */
  private boolean follow(boolean withBar, BooleanSupplier cancel)
      throws IOException, InterruptedException {
    Instant giveUp = Instant.MAX;
    try (ProgressBar bar = new ProgressBar(jobs, withBar)) {
      int fetchedAt = 0;
      WorkerNotices notices = new WorkerNotices();
      for (BatchStatus status = client.status(id); !status.ended(); status = client.status(id)) {
        bar.show(status.finished());
        for (String news : notices.after(status, System.nanoTime())) {
          bar.close();
          Terminal.say(news);
        }
        // Results are taken in as they come, so that few are left to fetch at the end.
        if (output.showsResults() && status.finished() >= fetchedAt + FETCH_EVERY) {
          client.finalResults(id, 2 * (status.finished() - fetchedAt), output);
          System.out.flush();
          fetchedAt = status.finished();
        }
        if (cancel.getAsBoolean() && giveUp.equals(Instant.MAX)) {
          bar.close();
          Terminal.say("cancelling the batch");
          client.cancel(id);
          giveUp = Instant.now().plus(PATIENCE_AFTER_CANCELLING);
        }
        if (Instant.now().isAfter(giveUp)) {
          return false;
        }
        Thread.sleep(POLL_MILLIS);
      }
    }
    return true;
  }
}
