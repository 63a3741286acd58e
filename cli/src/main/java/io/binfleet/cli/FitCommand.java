package io.binfleet.cli;

import io.binfleet.cli.arguments.BatchArguments;
import io.binfleet.cli.output.OutputArguments;
import io.binfleet.protocol.option.BatchOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Counts the copies of one item in one bin. */
@Command(
    footer = {"  binfleet fit 137x95 --bin 1600x1230 --rotate --out plan"},
    name = "fit",
    sortOptions = false,
    description = "Says how many items of one size fit one bin, and how many could at most.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FitCommand implements Callable<Integer> {
  @Parameters(paramLabel = "WxH", description = "The item's size, such as 137x95.")
  private String size;

  @Mixin private BatchArguments batch;
  @Mixin private OutputArguments outputs;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    return SolveCommand.solve(
        batch.readToSolve(List.of(), Map.of(BatchOptions.FIT.name(), List.of(size))),
        batch,
        outputs);
  }
}
