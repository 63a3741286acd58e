package io.binfleet.cli;

import io.binfleet.cli.arguments.BatchArguments;
import io.binfleet.cli.arguments.FileArguments;
import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.UserJson;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.protocol.submission.Submission;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Prints instances as they were read. */
@Command(
    footer = {"  binfleet convert parts.csv --stock stock.csv --kerf 3 --guillotine > order.jsonl"},
    name = "convert",
    sortOptions = false,
    description = "Prints each instance as it was read, with its rules, as one line of JSON.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ConvertCommand implements Callable<Integer> {
  @Mixin private FileArguments files;
  @Mixin private BatchArguments batch;

  @Override
  public Integer call() throws IOException {
    Submission submission = batch.read(files.paths()).submission();
    submission.notices().forEach(Terminal::say);
    for (Dossier one : submission.dossiers()) {
      InstanceJson instance = InstanceJson.of(one.instance(), null, one.marks(), one.bands(), null);
      System.out.write(UserJson.of(one.subject().name(), one.subject().material(), instance));
      System.out.write('\n');
    }
    return Terminal.SOLVED;
  }
}
