package io.binfleet.cli;

import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Names;
import io.binfleet.formats.plan.CsvPlan;
import io.binfleet.formats.plan.DxfPlan;
import io.binfleet.formats.plan.PdfPlan;
import io.binfleet.formats.plan.Plan;
import io.binfleet.formats.plan.SvgPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plans under {@code --out}: one PDF and one CSV, and a folder of SVG and DXF for each
 * instance.
 */
final class PlanFiles {
  private static final Pattern OWN_FILES = Pattern.compile("layout-\\d+\\.svg|plan\\.dxf");

  private final Path folder;
  private final PdfPlan.Paper paper;
  private final byte @Nullable [] font;

  PlanFiles(Path folder, PdfPlan.Paper paper, byte @Nullable [] font) {
    this.folder = folder;
    this.paper = paper;
    this.font = font;
  }

  void write(List<Plan> plans) throws IOException {
    removeEarlierPlans();
    Files.write(folder.resolve("placements.csv"), CsvPlan.of(plans));
    Limits limits = Limits.from(System::getenv);
    List<Plan> drawn = Plan.drawable(plans, limits);
    if (drawn.size() < plans.size()) {
      Binfleet.say(
          "only "
              + drawn.size()
              + " of "
              + plans.size()
              + " plans are drawn, as all are "
              + limits.describe(Limit.DRAWN_PARTS)
              + "; placements.csv has them all");
    }
    if (!drawn.isEmpty()) {
      Files.write(folder.resolve("plan.pdf"), PdfPlan.of(drawn, paper, font, Binfleet::say));
    }
    // Some file systems ignore letter case.
    Names names = new Names(drawn.stream().map(PlanFiles::folderName).toList(), "-%d");
    for (Plan plan : drawn) {
      Path own =
          Files.createDirectories(folder.resolve("plans").resolve(names.unique(folderName(plan))));
      Files.write(own.resolve("plan.dxf"), DxfPlan.of(plan));
      for (int index = 0; index < plan.layouts().size(); index++) {
        Files.write(
            own.resolve(String.format(Locale.ROOT, "layout-%03d.svg", index + 1)),
            SvgPlan.of(plan, index));
      }
    }
  }

  private static String folderName(Plan plan) {
    return plan.fileName().toLowerCase(Locale.ROOT);
  }

  /** A layout left from an earlier run could be cut by mistake. Other files are the user's. */
  private void removeEarlierPlans() throws IOException {
    Files.deleteIfExists(folder.resolve("plan.pdf"));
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
