package io.binfleet.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.drawing.LabelSheet;
import io.binfleet.formats.drawing.PdfLabels;
import io.binfleet.formats.drawing.PdfPlan;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.Monitor;
import io.binfleet.protocol.job.JobRunner;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.protocol.wire.Wire;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** Takes orders from their files to their plans. A list has ~ between its rows. */
final class Workshop {
  private Workshop() {}

  static Source file(String name, String text) {
    return new Source(name, text.replace('~', '\n').getBytes(UTF_8));
  }

  /** The lists are named a.csv, b.csv and so on. */
  static Submission read(String stock, List<String> lists, String... given) {
    return read(null, stock, lists, given);
  }

  /** The same, going on from an earlier plan unless that is null. */
  static Submission read(Orders earlier, String stock, List<String> lists, String... given) {
    Source results =
        earlier == null
            ? null
            : new Source(
                "results.jsonl",
                earlier.plans().stream()
                    .map(plan -> new String(Json.write(plan.result()), UTF_8))
                    .collect(Collectors.joining("\n"))
                    .getBytes(UTF_8));
    Map<String, List<String>> options = new HashMap<>(Map.of("iterations", List.of("20")));
    for (String option : given) {
      options
          .computeIfAbsent(option.split("=", 2)[0], name -> new ArrayList<>())
          .add(option.split("=", 2)[1]);
    }
    List<Source> files =
        IntStream.range(0, lists.size())
            .mapToObj(i -> file("in/" + (char) ('a' + i) + ".csv", lists.get(i)))
            .toList();
    return Submission.read(
        new Inputs(files, null, file("stock.csv", stock), results, null),
        new OptionValues(options, true, Limits.STANDARD),
        Limits.STANDARD);
  }

  /** Each instance goes by way of its message, as it does to an aggregator. */
  static Orders solve(Submission submission) {
    Batch batch = submission.batch("id", 0, "", 0, Caller.UNKNOWN);
    List<WorkshopPlan> plans = new ArrayList<>();
    for (int i = 0; i < batch.instances(); i++) {
      Dossier dossier =
          Wire.decode(
                  Wire.encode(BatchInstance.of(i, submission.dossiers().get(i))),
                  BatchInstance.class)
              .dossier();
      Result result = new JobRunner(1, 1).run(submission.job(batch, i), 0, new Monitor() {});
      plans.add(new WorkshopPlan(dossier, dossier.shown(result), false));
    }
    return new Orders(submission.title(), plans);
  }

  static String text(byte[] pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      return new PDFTextStripper().getText(document).replaceAll("\\s+", " ");
    }
  }

  static String pdf(Orders orders) throws IOException {
    return text(
        PdfPlan.of(
            orders.summary(), orders.plans(), PdfPlan.Paper.A4, null, notice -> {}, plan -> {}));
  }

  static String labels(Orders orders) throws IOException {
    return text(PdfLabels.of(orders.plans(), LabelSheet.A4_14, null));
  }

  static List<String> lines(List<OrderSummary.Line> lines) {
    return lines.stream().map(line -> line.label() + ": " + line.text()).toList();
  }
}
