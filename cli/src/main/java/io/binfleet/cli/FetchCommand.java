package io.binfleet.cli;

import io.binfleet.cli.fleet.FleetClient;
import io.binfleet.cli.fleet.RemoteBatch;
import io.binfleet.cli.output.OutputArguments;
import io.binfleet.formats.input.InputException;
import io.binfleet.protocol.submission.Submission;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints or writes a batch that a server has. */
@Command(
    footer = {"  binfleet fetch 5f0c1d2e3a4b5c6d7e8f --server http://localhost:8080 --out plan"},
    name = "fetch",
    sortOptions = false,
    description = "Prints an earlier batch as run would have. It waits for one that has not ended.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FetchCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "ID",
      description = "The batch's id, as run and the dashboard's address give it.")
  private String id;

  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "The running stack (http://localhost:8080).")
  private String server = "http://localhost:8080";

  @Mixin private OutputArguments outputs;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!id.matches("[\\w-]+")) {
      throw new InputException(
          InputException.quote(id)
              + " is not a batch's id; take the id from the batch's address in the dashboard, or"
              + " from GET /api/batches?q=TEXT");
    }
    FleetClient client = new FleetClient(server);
    Submission submission = client.submission(id);
    return new RemoteBatch(client, id, submission.jobs(), outputs.open(submission))
        .collect(outputs.leavesRoomForBar(), () -> false);
  }
}
