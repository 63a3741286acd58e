package io.binfleet.cli;

import io.binfleet.cli.arguments.BatchArguments;
import io.binfleet.cli.arguments.FileArguments;
import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.UserJson;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.reading.StockRow;
import io.binfleet.formats.reading.Supply;
import io.binfleet.formats.units.Unit;
import io.binfleet.protocol.submission.Submission;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
    sayWhatIsLost(submission.dossiers());
    for (Dossier one : submission.dossiers()) {
      InstanceJson instance = InstanceJson.of(one.instance(), null, one.marks(), one.bands(), null);
      System.out.write(UserJson.of(one.subject().name(), one.subject().material(), instance));
      System.out.write('\n');
    }
    return Terminal.SOLVED;
  }

  private static void sayWhatIsLost(List<Dossier> all) {
    all.stream()
        .flatMap(one -> Stream.ofNullable(one.subject().unit()))
        .distinct()
        .filter(unit -> unit != Unit.MM)
        .forEach(
            unit ->
                Terminal.say(
                    "JSON names no unit, so add --unit " + unit.id() + " where you solve it"));
    Map<String, StockRow> rows = new HashMap<>();
    List<Supply> supplies = all.stream().flatMap(one -> Stream.ofNullable(one.supply())).toList();
    supplies.forEach(supply -> rows.putAll(supply.rows()));
    rows.values().removeIf(row -> row.bin().stock() == null);
    List<String> limited =
        supplies.stream()
            .flatMap(supply -> supply.rowOfBin().values().stream())
            .filter(rows::containsKey)
            .toList();
    if (Set.copyOf(limited).size() < limited.size()) {
      Terminal.say(
          "warning: each line gets the whole of the stock that these instances share; solve the"
              + " lists themselves to learn whether it is enough for all, and what is left");
    }
  }
}
