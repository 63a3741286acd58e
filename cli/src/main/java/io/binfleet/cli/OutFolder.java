package io.binfleet.cli;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.report.Report;
import io.binfleet.report.Tables;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files under {@code --out}. */
final class OutFolder {
  private final Path folder;
  private final OutputStream results;

  OutFolder(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    results = new BufferedOutputStream(Files.newOutputStream(folder.resolve("results.jsonl")));
  }

  void add(byte[] line) throws IOException {
    results.write(line);
    results.write('\n');
  }

  void finish(Report report) throws IOException {
    results.close();
    Files.writeString(folder.resolve("report.json"), Json.pretty(report));
    Path tables = Files.createDirectories(folder.resolve("tables"));
    for (Tables table : Tables.values()) {
      Files.write(
          tables.resolve(table.id() + ".csv"), SpreadsheetCsv.file(table.of(report).withHeader()));
    }
    Binfleet.say("wrote the results and the report to " + folder);
  }
}
