package io.binfleet.cli;

import io.binfleet.protocol.BatchStatus;
import io.binfleet.report.Report;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sends a batch through Kafka and the four services. */
@Command(
    name = "run",
    sortOptions = false,
    description = "Sends files through Kafka and the four services, and compares the algorithms.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunCommand implements Callable<Integer> {
  private static final long POLL_MILLIS = 100;

  @Mixin private BatchArguments batch;
  @Mixin private OutputArguments outputs;

  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "A running stack (an embedded one is started and stopped).")
  private @Nullable String server;

  @Override
  public Integer call() throws IOException, InterruptedException {
    BatchArguments.Request request = batch.read(Map.of());
    Output output = outputs.open(request.submission());
    try (Interruption interruption = new Interruption()) {
      if (server != null) {
        if (batch.jobsGiven()) {
          Binfleet.say("--jobs does not reach a running stack; its workers have BINFLEET_JOBS");
        }
        return send(new FleetClient(server), request, output, interruption);
      }
      Binfleet.say("starting Kafka and the four services");
      try (StackProcess stack = StackProcess.temporary(batch.slots(request.submission()))) {
        return stack.awaitReady(interruption)
            ? send(stack.client(), request, output, interruption)
            : Binfleet.TROUBLE;
      }
    }
  }

  private static int send(
      FleetClient client, BatchArguments.Request request, Output output, Interruption interruption)
      throws IOException, InterruptedException {
    String id = client.submit(request);
    int jobs = request.submission().jobs();
    Binfleet.say("batch " + id + " has " + jobs + (jobs == 1 ? " job" : " jobs"));
    boolean cancelled = false;
    try (ProgressBar bar = new ProgressBar(jobs, true)) {
      for (BatchStatus status = client.status(id); !status.ended(); status = client.status(id)) {
        bar.show(status.finished());
        if (interruption.requested() && !cancelled) {
          bar.close();
          Binfleet.say("cancelling the batch");
          client.cancel(id);
          cancelled = true;
        }
        Thread.sleep(POLL_MILLIS);
      }
    }
    Report report = client.report(id);
    if (output.needsResults(report)) {
      client.results(id, output::add);
    }
    return output.finish(report);
  }
}
