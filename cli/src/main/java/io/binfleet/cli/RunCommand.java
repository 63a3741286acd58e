package io.binfleet.cli;

import io.binfleet.cli.arguments.BatchArguments;
import io.binfleet.cli.arguments.FileArguments;
import io.binfleet.cli.fleet.FleetClient;
import io.binfleet.cli.fleet.RemoteBatch;
import io.binfleet.cli.fleet.StackProcess;
import io.binfleet.cli.output.Output;
import io.binfleet.cli.output.OutputArguments;
import io.binfleet.cli.terminal.Interruption;
import io.binfleet.cli.terminal.Terminal;
import java.io.IOException;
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
    BatchArguments.Request request = batch.read(files.paths());
    Output output = outputs.open(request.submission());
    try (Interruption interruption = new Interruption()) {
      if (remote != null) {
        if (batch.jobsGiven()) {
          Terminal.say("--jobs does not reach a running stack; its workers have BINFLEET_JOBS");
        }
        return send(remote, request, output, interruption);
      }
      Terminal.say("starting Kafka and the four services");
      try (StackProcess stack = StackProcess.temporary(batch.slots(request.submission()))) {
        return stack.awaitStart(interruption).isPresent()
            ? send(stack.client(), request, output, interruption)
            : Terminal.TROUBLE;
      }
    }
  }

  private int send(
      FleetClient client, BatchArguments.Request request, Output output, Interruption interruption)
      throws IOException, InterruptedException {
    String id = client.submit(request);
    int jobs = request.submission().jobs();
    Terminal.say("batch " + id + " has " + jobs + (jobs == 1 ? " job" : " jobs"));
    return new RemoteBatch(client, id, jobs, output)
        .collect(outputs.leavesRoomForBar(), interruption::requested);
  }
}
