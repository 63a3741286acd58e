package io.binfleet.cli;

import io.binfleet.protocol.submission.Submission;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Solves a batch in this process. */
@Command(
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
    return solve(batch.read(files.paths(), Map.of()).submission(), batch, outputs);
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
