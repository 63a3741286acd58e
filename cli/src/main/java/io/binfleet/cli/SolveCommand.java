package io.binfleet.cli;

import io.binfleet.cli.arguments.BatchArguments;
import io.binfleet.cli.arguments.FileArguments;
import io.binfleet.cli.output.Output;
import io.binfleet.cli.output.OutputArguments;
import io.binfleet.cli.terminal.Interruption;
import io.binfleet.protocol.submission.Submission;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Solves a batch in this process. */
@Command(
    footer = {
      "  A cutting plan for a saw, with drawings and labels:",
      "    binfleet solve parts.csv --bin 2440x1220 --kerf 3 --guillotine --rotate --out plan",
      "  From your own sheets and offcuts:",
      "    binfleet solve parts.csv --stock stock.csv --kerf 3 --guillotine",
      "  From a roll:",
      "    binfleet solve parts.csv --roll 1520 --rotate",
      "  Pallets that are safe to lift:",
      "    binfleet solve boxes.csv --bin 1200x800 --rotate --max-off-centre 5%%"
    },
    name = "solve",
    sortOptions = false,
    description = "Solves files in this process, with no broker.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Callable<Integer> {
  @Mixin private FileArguments files;
  @Mixin private BatchArguments batch;
  @Mixin private OutputArguments outputs;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    return solve(batch.readToSolve(files.paths(), Map.of()), batch, outputs);
  }

  /** Returns the exit status. */
  static int solve(Submission submission, BatchArguments batch, OutputArguments outputs)
      throws IOException, InterruptedException, ExecutionException {
    Output output = outputs.open(submission);
    try (Interruption interruption = new Interruption()) {
      new LocalRun(submission, batch.slots(submission), interruption::requested)
          .run(output::add, outputs.leavesRoomForBar());
      return output.finish(output.report());
    }
  }
}
