package io.binfleet.cli;

import io.binfleet.protocol.BatchStatus;
import io.binfleet.report.Report;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sends a batch through Kafka and the four services. */
@Command(
    footer = {
      "  Compare all the algorithms:",
      "    binfleet run examples/study.2bp --algorithm all --rotate",
      "  Send an order to a stack that is running:",
      "    binfleet run parts.csv --bin 2440x1220 --server http://localhost:8080"
    },
    name = "run",
    sortOptions = false,
    description = "Sends files through Kafka and the four services, and compares the algorithms.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunCommand implements Callable<Integer> {
  private static final long POLL_MILLIS = 100;
  private static final int FETCH_EVERY = 20;

  /**
   * A cancelled batch ends within seconds, and Ctrl-C should not wait for a server that is slower.
   */
  private static final Duration PATIENCE_AFTER_CANCELLING = Duration.ofSeconds(20);

  @Mixin private FileArguments files;
  @Mixin private BatchArguments batch;
  @Mixin private OutputArguments outputs;

  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "A running stack (an embedded one is started and stopped).")
  private @Nullable String server;

  @Override
  public Integer call() throws IOException, InterruptedException {
    FleetClient remote = server == null ? null : new FleetClient(server);
    BatchArguments.Request request = batch.read(files.paths(), Map.of());
    Output output = outputs.open(request.submission());
    try (Interruption interruption = new Interruption()) {
      if (remote != null) {
        if (batch.jobsGiven()) {
          Binfleet.say("--jobs does not reach a running stack; its workers have BINFLEET_JOBS");
        }
        return send(remote, request, output, interruption);
      }
      Binfleet.say("starting Kafka and the four services");
      try (StackProcess stack = StackProcess.temporary(batch.slots(request.submission()))) {
        return stack.awaitStart(interruption).isPresent()
            ? send(stack.client(), request, output, interruption)
            : Binfleet.TROUBLE;
      }
    }
  }

  private int send(
      FleetClient client, BatchArguments.Request request, Output output, Interruption interruption)
      throws IOException, InterruptedException {
    String id = client.submit(request);
    int jobs = request.submission().jobs();
    Binfleet.say("batch " + id + " has " + jobs + (jobs == 1 ? " job" : " jobs"));
    if (!follow(client, id, jobs, output, interruption)) {
      Binfleet.say("the batch is cancelled, but has not ended yet; the dashboard will show it");
      return Binfleet.TROUBLE;
    }
    Report report = client.wholeReport(id, jobs);
    if (output.showsResults()
        || report.algorithms().stream()
            .anyMatch(s -> s.partial() + s.failed() + s.cancelled() > 0)) {
      client.remainingResults(id, jobs, output);
    }
    if (report.algorithms().stream().anyMatch(s -> s.failed() + s.cancelled() > 0)) {
      // A late result may have replaced one of those since, and the figures must match the results.
      report = output.report();
    }
    return output.finish(report);
  }

  /** Shows progress until the batch ends; false if it was cancelled and takes long to end. */
  private boolean follow(
      FleetClient client, String id, int jobs, Output output, Interruption interruption)
      throws IOException, InterruptedException {
    Instant giveUp = Instant.MAX;
    try (ProgressBar bar = new ProgressBar(jobs, outputs.leavesRoomForBar())) {
      int fetchedAt = 0;
      WorkerNotices notices = new WorkerNotices();
      for (BatchStatus status = client.status(id); !status.ended(); status = client.status(id)) {
        bar.show(status.finished());
        for (String news : notices.after(status, System.nanoTime())) {
          bar.close();
          Binfleet.say(news);
        }
        // Results are taken in as they come, so that few are left to fetch at the end.
        if (output.showsResults() && status.finished() >= fetchedAt + FETCH_EVERY) {
          client.finalResults(id, 2 * (status.finished() - fetchedAt), output);
          System.out.flush();
          fetchedAt = status.finished();
        }
        if (interruption.requested() && giveUp.equals(Instant.MAX)) {
          bar.close();
          Binfleet.say("cancelling the batch");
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
