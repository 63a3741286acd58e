package io.binfleet.cli.output;

import io.binfleet.cli.arguments.LocalFiles;
import io.binfleet.formats.drawing.LabelSheet;
import io.binfleet.formats.drawing.PdfLabels;
import io.binfleet.formats.drawing.PdfPlan;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Spelling;
import io.binfleet.formats.plan.SplitTotal;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.report.table.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to print and write. */
public final class OutputArguments {
  /** What standard output gets. */
  public enum Format {
    TABLE,
    JSONL,
    CSV,
    LATEX
  }

  @Option(
      names = "--format",
      paramLabel = "table|jsonl|csv|latex",
      description = "Standard output. table is a summary of each order, or a comparison (table).")
  private Format format = Format.TABLE;

  @Option(
      names = "--tables",
      paramLabel = "A,B",
      split = ",",
      description =
          "The tables to print. With the seeds pooled: pooled, means, tests, ranks. Of each run:"
              + " totals, bins, cg, proved, extra, time, superiority, sweep. Or all.")
  private List<String> tables = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also writes the drawings, the labels, the results and the report there.")
  private @Nullable Path out;

  @Option(names = "--paper", paramLabel = "a4|letter", description = "The PDF's paper (a4).")
  private PdfPlan.Paper paper = PdfPlan.Paper.A4;

  @Option(
      names = "--labels",
      paramLabel = "SHEET",
      description =
          "The stickers of labels.pdf: a4-21, a4-14, a4-24, letter-30 or letter-10 (by --paper:"
              + " a4-21 or letter-30).")
  private @Nullable String labels;

  @Option(
      names = "--label-fields",
      paramLabel = "A,B",
      description = "The parts' fields that labels show, or none (the order, and three more).")
  private @Nullable String labelFields;

  @Option(
      names = "--total-by",
      paramLabel = "FIELD",
      description = "Splits the total by a field of the parts, such as order.")
  private @Nullable String totalBy;

  @Option(
      names = "--font",
      paramLabel = "FILE",
      description = "A TrueType font for letters that the PDF's own font lacks.")
  private @Nullable Path font;

  /** Checks the options and opens the files, so that no work is done in vain. */
  public Output open(Submission submission) {
    List<String> known = Arrays.stream(Tables.values()).map(Tables::id).toList();
    Set<Tables> chosen = EnumSet.noneOf(Tables.class);
    for (String name : tables) {
      if (!known.contains(name) && !name.equals("all")) {
        throw new InputException(
            "--tables "
                + InputException.quote(name)
                + " is unknown; "
                + Spelling.advice(name, known)
                + ", or all");
      }
      Arrays.stream(Tables.values())
          .filter(t -> name.equals("all") || t.id().equals(name))
          .forEach(chosen::add);
    }
    LabelSheet stickers = stickers(submission);
    List<String> fields = PdfLabels.fields("--label-fields", labelFields, submission.dossiers());
    if (totalBy != null) {
      SplitTotal.requireField("--total-by", totalBy, submission.dossiers());
    }
    byte[] fontBytes = font == null ? null : new LocalFiles(Limits.NONE).read(font).bytes();
    if (fontBytes != null && !PdfPlan.usable(fontBytes)) {
      throw new InputException(
          "--font "
              + InputException.quote(String.valueOf(font))
              + " cannot be embedded; name a TrueType file (.ttf) that allows it");
    }
    try {
      Output output =
          new Output(
              submission,
              format,
              chosen,
              totalBy,
              out == null
                  ? null
                  : new OutFolder(
                      out, submission, new PlanFiles(out, paper, fontBytes, stickers, fields)));
      output.announce();
      return output;
    } catch (IOException e) {
      throw new InputException(
          "--out "
              + InputException.quote(String.valueOf(out))
              + " cannot be written ("
              + e.getClass().getSimpleName()
              + "); name a folder that can");
    }
  }

  /** Benchmark instances get no labels unless the option asks for them. */
  private @Nullable LabelSheet stickers(Submission submission) {
    if (labels == null) {
      return submission.subjects().stream().allMatch(subject -> subject.problemClass() == null)
          ? LabelSheet.usualFor(paper)
          : null;
    }
    if (out == null) {
      throw new InputException("--labels needs a folder for its PDF; add --out plan");
    }
    try {
      return LabelSheet.named(labels);
    } catch (IllegalArgumentException e) {
      throw new InputException("--labels " + e.getMessage());
    }
  }

  /** False where results stream to the terminal, and would run into a progress bar. */
  public boolean leavesRoomForBar() {
    return format == Format.TABLE || !Boolean.getBoolean("binfleet.terminal.out");
  }
}
