package io.binfleet.cli.output;

import io.binfleet.cli.terminal.ProgressBar;
import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.drawing.DxfPlan;
import io.binfleet.formats.drawing.LabelSheet;
import io.binfleet.formats.drawing.PdfLabels;
import io.binfleet.formats.drawing.PdfPlan;
import io.binfleet.formats.drawing.SvgPlan;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Names;
import io.binfleet.formats.plan.BatchSummary;
import io.binfleet.formats.plan.CsvPlan;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.plan.WorkshopPlans;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plans under {@code --out}: one PDF, one CSV, the labels, and a folder of SVG and DXF for each
 * instance.
 */
final class PlanFiles {
  private static final Pattern OWN_FILES = Pattern.compile("layout-\\d+\\.svg|plan\\.dxf");

  /** So many are drawn in a moment. */
  private static final int FEW_LAYOUTS = 200;

  private final Path folder;
  private final PdfPlan.Paper paper;
  private final byte @Nullable [] font;

  private final @Nullable LabelSheet stickers;
  private final @Nullable List<String> fields;

  /** With no sheet of stickers, no labels are made. With no fields, they show the usual ones. */
  PlanFiles(
      Path folder,
      PdfPlan.Paper paper,
      byte @Nullable [] font,
      @Nullable LabelSheet stickers,
      @Nullable List<String> fields) {
    this.fields = fields;
    this.stickers = stickers;
    this.folder = folder;
    this.paper = paper;
    this.font = font;
  }

  void write(BatchSummary summary, List<WorkshopPlan> plans) throws IOException {
    removeEarlierPlans();
    Files.write(folder.resolve("placements.csv"), CsvPlan.of(plans));
    Limits limits = Limits.from(System::getenv);
    List<WorkshopPlan> drawn = WorkshopPlans.drawable(plans, limits);
    if (drawn.size() < plans.size()) {
      Terminal.say(
          "only "
              + drawn.size()
              + " of "
              + plans.size()
              + " plans are drawn, as all are "
              + limits.describe(Limit.DRAWN_PARTS)
              + "; placements.csv has them all");
    }
    if (!drawn.isEmpty()) {
      draw(summary, drawn);
    }
    long labels = PdfLabels.count(plans);
    if (stickers != null && labels > limits.of(Limit.DRAWN_PARTS)) {
      Terminal.say(
          "labels.pdf is not written, as "
              + labels
              + " labels are "
              + limits.describe(Limit.DRAWN_PARTS));
    } else if (stickers != null && labels > 0) {
      Files.write(folder.resolve("labels.pdf"), PdfLabels.of(plans, stickers, font, fields));
    }
  }

  private void draw(BatchSummary summary, List<WorkshopPlan> plans) throws IOException {
    int layouts = plans.stream().mapToInt(plan -> plan.layouts().size()).sum();
    if (layouts > FEW_LAYOUTS) {
      Terminal.say("drawing " + layouts + " layouts");
    }
    // Some file systems ignore letter case.
    Names names = new Names(plans.stream().map(PlanFiles::folderName).toList(), "-%d");
    List<String> notices = new ArrayList<>();
    AtomicInteger done = new AtomicInteger();
    try (ProgressBar bar = ProgressBar.orLines(layouts, "layouts")) {
      Files.write(
          folder.resolve("plan.pdf"),
          PdfPlan.of(
              summary,
              plans,
              paper,
              font,
              notices::add,
              plan -> {
                writeOwnFiles(
                    plan, folder.resolve("plans").resolve(names.unique(folderName(plan))));
                bar.show(done.addAndGet(plan.layouts().size()));
              }));
    }
    notices.forEach(Terminal::say);
  }

  private static void writeOwnFiles(WorkshopPlan plan, Path own) {
    try {
      Files.createDirectories(own);
      Files.write(own.resolve("plan.dxf"), DxfPlan.of(plan));
      for (int index = 0; index < plan.layouts().size(); index++) {
        Files.write(
            own.resolve(String.format(Locale.ROOT, "layout-%03d.svg", index + 1)),
            SvgPlan.of(plan, index));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String folderName(WorkshopPlan plan) {
    return plan.fileName().toLowerCase(Locale.ROOT);
  }

  /** A layout left from an earlier run could be cut by mistake. Other files are the user's. */
  private void removeEarlierPlans() throws IOException {
    Files.deleteIfExists(folder.resolve("plan.pdf"));
    Files.deleteIfExists(folder.resolve("labels.pdf"));
    if (Files.isDirectory(folder.resolve("plans"))) {
      try (Stream<Path> files = Files.walk(folder.resolve("plans"), 2)) {
        for (Path file :
            files
                .filter(path -> OWN_FILES.matcher(path.getFileName().toString()).matches())
                .toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
