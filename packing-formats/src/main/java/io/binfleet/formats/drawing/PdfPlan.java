package io.binfleet.formats.drawing;

import io.binfleet.formats.plan.BatchSummary;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.plan.Title;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.Layout;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans as one PDF: their totals, then for each instance a summary, then a page for each layout.
 */
public final class PdfPlan {
  /** What is said where labels gave way to numbers. */
  public static final String LACKS_LETTERS =
      "Some labels have letters that the PDF's font lacks, so those parts show only their number,"
          + " which placements.csv explains. --font adds a TrueType font.";

  private static final double MARGIN = 34;
  private static final double TEXT = 9;
  private static final double FACT = 10.5;
  private static final double LABELS = 105;
  private static final int MOST_BEFORE_NOTES = 12;
  private static final double LINE = 12;
  private static final double DRAWING_SHARE = 0.62;

  /** The least widths of a list's columns. */
  private static final double PART_COLUMN = 225;

  private static final double CUT_COLUMN = 120;
  private static final int MOST_IN_TWO_COLUMNS = 40;

  /** A summary with more parts takes a second page, so it may as well begin below the totals. */
  private static final int MOST_ON_A_PAGE = 70;

  private final PdfCanvas canvas;
  private final Paper paper;
  private final double room;
  private String heading = "";
  private double y;
  private boolean belowTotals;

  /** A paper size, on its side. */
  public enum Paper {
    A4(842, 595),
    LETTER(792, 612);

    private final float width;
    private final float height;

    Paper(float width, float height) {
      this.width = width;
      this.height = height;
    }
  }

  private PdfPlan(PdfCanvas canvas, Paper paper) {
    this.canvas = canvas;
    this.paper = paper;
    room = paper.width - 2 * MARGIN;
  }

  /** The PDF. Takes a TrueType font for letters that the built-in one lacks, or null. */
  public static byte[] of(
      List<WorkshopPlan> plans, Paper paper, byte @Nullable [] font, Consumer<String> notices)
      throws IOException {
    return of(BatchSummary.of(new Title("", Map.of())), plans, paper, font, notices, plan -> {});
  }

  /**
   * The same for a batch, whose totals come first. It hands on each plan when its pages are drawn.
   */
  public static byte[] of(
      BatchSummary batch,
      List<WorkshopPlan> plans,
      Paper paper,
      byte @Nullable [] font,
      Consumer<String> notices,
      Consumer<WorkshopPlan> drawn)
      throws IOException {
    try (PdfCanvas canvas = new PdfCanvas(paper.width, paper.height, font)) {
      PdfPlan pdf = new PdfPlan(canvas, paper);
      pdf.totals(batch, plans);
      for (WorkshopPlan plan : plans) {
        pdf.summary(plan, batch.totals().isEmpty() ? naming(batch, plan) : List.of());
        IntStream.range(0, plan.layouts().size()).forEach(index -> pdf.layout(plan, index));
        drawn.accept(plan);
      }
      if (canvas.lackedLetters()) {
        notices.accept(LACKS_LETTERS);
      }
      return canvas.finish();
    }
  }

  /** Whether a font can be embedded. */
  public static boolean usable(byte[] font) {
    try (PdfCanvas canvas = new PdfCanvas(1, 1, font)) {
      return canvas.canShow("");
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  private void totals(BatchSummary batch, List<WorkshopPlan> plans) {
    if (batch.totals().isEmpty()) {
      return;
    }
    page(batch.title());
    belowTotals = true;
    facts(tags(batch), TEXT);
    for (BatchSummary.Total total : batch.totals()) {
      if (y + 6 * LINE > paper.height - MARGIN) {
        page(batch.title() + ", continued");
      }
      write(total.name() + ", in all: " + total.answer(), 12);
      y += 4;
      facts(total.lines(), FACT);
    }
    facts(
        plans.stream()
            .flatMap(plan -> plan.dossier().subject().warnings().stream())
            .distinct()
            .map(text -> new OrderSummary.Line("Warning", text, true))
            .toList(),
        TEXT);
  }

  /** The order's name, unless the plan's own starts with it, and the tags. */
  private static List<OrderSummary.Line> naming(BatchSummary batch, WorkshopPlan plan) {
    String order = plan.dossier().subject().order();
    return Stream.concat(
            Stream.of(new OrderSummary.Line("Order", order, false))
                .filter(line -> !plan.name().startsWith(order)),
            tags(batch).stream())
        .toList();
  }

  private static List<OrderSummary.Line> tags(BatchSummary batch) {
    return batch.tags().isEmpty()
        ? List.of()
        : List.of(
            new OrderSummary.Line(
                "Tags", String.join(", ", new Title("", batch.tags()).pairs()), false));
  }

  private void summary(WorkshopPlan plan, List<OrderSummary.Line> naming) {
    Result result = plan.result();
    OrderSummary summary = OrderSummary.of(plan);
    String title = plan.name() + (summary.loading() ? ": loading plan" : ": cutting plan");
    if (belowTotals && y < paper.height / 2 && plan.instance().items().size() > MOST_ON_A_PAGE) {
      heading = title;
      y += LINE;
      write(title, 14);
    } else {
      page(title);
    }
    belowTotals = false;
    write(summary.answer(), 12);
    y += 4;
    if (!naming.isEmpty()) {
      facts(naming, FACT);
    }
    // A long list of sheets must not push a note off the first page.
    boolean notesFirst = summary.lines().size() > MOST_BEFORE_NOTES;
    facts(notesFirst ? summary.notes() : summary.lines(), notesFirst ? TEXT : FACT);
    facts(notesFirst ? summary.lines() : summary.notes(), notesFirst ? FACT : TEXT);
    if (plan.instance().items().stream().filter(item -> !canvas.canShow(item.id())).count() > 0
        || !canvas.canShow(plan.name())) {
      write(LACKS_LETTERS, TEXT);
    }
    list(
        result.value() == null ? "Left out" : "Stays behind",
        result.unplaced().stream()
            .filter(
                u -> result.fits() == null && result.unplaced().size() > OrderSummary.MOST_LEFT_OUT)
            .map(
                u ->
                    new Legend.Line(
                        "#" + plan.number(u.id()) + " ",
                        u.id(),
                        ", "
                            + u.quantity()
                            + (result.value() == null ? " left out: " : " behind: ")
                            + plan.reason(u)))
            .toList(),
        room);

    list(
        "Parts",
        plan.instance().items().stream()
            .map(
                item ->
                    Legend.part(
                        plan,
                        item.id(),
                        Objects.requireNonNullElse(result.fits(), (long) item.quantity())))
            .toList(),
        plan.instance().items().size() > MOST_IN_TWO_COLUMNS ? PART_COLUMN : room / 2);
  }

  private void facts(List<OrderSummary.Line> lines, double size) {
    String first = heading;
    String label = "";
    for (OrderSummary.Line line : lines) {
      for (String text : canvas.wrap(line.text(), size, room - LABELS)) {
        if (y + 1.45 * size > paper.height - MARGIN) {
          page(first + ", continued");
        }
        y += 1.45 * size;
        if (!line.label().equals(label)) {
          label = line.label();
          canvas.text(
              line.alert() ? label.toUpperCase(Locale.ROOT) : label, MARGIN, y, size, false);
        }
        canvas.text(text, MARGIN + LABELS, y, size, false);
      }
    }
    y += 4;
    heading = first;
  }

  private void layout(WorkshopPlan plan, int index) {
    Layout layout = plan.layouts().get(index);
    page(plan.caption(index));
    write(canvas.fit(plan.name(), TEXT, room / 3) + ". " + Legend.facts(plan, layout), TEXT);
    if (!Legend.marks(plan, layout).isEmpty()) {
      write(Legend.marks(plan, layout), TEXT);
    }
    if (!Legend.warning(plan).isEmpty()) {
      write(Legend.warning(plan), TEXT);
    }
    List<Stretch> stretches = Stretch.of(layout, room, paper.height * DRAWING_SHARE);
    double beside = y;
    for (Stretch stretch : stretches) {
      if (y + stretch.height(layout) + 2 * LINE > paper.height - MARGIN) {
        page(plan.caption(index) + ", continued");
        heading = plan.caption(index);
      }
      boolean whole = stretch.whole(layout);
      if (!whole) {
        write(stretch.caption(plan), TEXT);
      }
      y = new Drawing(canvas, plan, layout, stretch, MARGIN, y + (whole ? 8 : 4)).draw() + 2;
    }
    List<Legend.Line> parts = Legend.parts(plan, layout);
    List<Legend.Line> cuts = Legend.cuts(plan, layout);
    double drawn = stretches.get(0).scale() * layout.width().doubleValue() + LINE;
    if (stretches.size() == 1 && room - drawn >= PART_COLUMN) {
      double below = y;
      y = beside;
      parts = columns("Parts", parts, PART_COLUMN, drawn, below);
      cuts =
          cuts.size() <= capacity(CUT_COLUMN, 0, below) && parts.isEmpty()
              ? cuts
              : columns(
                  "Cuts, from the edge of the piece on the saw", cuts, CUT_COLUMN, drawn, below);
      y = below;
    }
    list("Parts", parts, PART_COLUMN);
    list(
        "Cuts, each measured from the edge of the piece on the saw, with the kerf beyond the line",
        cuts,
        CUT_COLUMN);
  }

  private void page(String title) {
    heading = title;
    canvas.newPage();
    y = MARGIN - 8;
    write(title, 14);
  }

  private void write(String text, double size) {
    y += size * 1.45;
    canvas.text(canvas.fit(text, size, room), MARGIN, y, size, false);
  }

  /** In columns of at least some width, going on to further pages if it must. */
  private void list(String title, List<Legend.Line> lines, double column) {
    String first = heading;
    double end = paper.height - MARGIN + LINE;
    for (List<Legend.Line> left = lines;
        !left.isEmpty();
        left = columns(title, left, column, 0, end)) {
      if (y + 3 * LINE > end) {
        page(first + ", continued");
      }
    }
    heading = first;
  }

  /** How many lines the page has room for below some height, and to the right of an indent. */
  private int capacity(double column, double indent, double from) {
    int columns = (int) ((room - indent) / column);
    return columns * (int) ((paper.height - MARGIN - from) / LINE - 1);
  }

  /** Lists what fits to the right of an indent and down to some height, and returns the rest. */
  private List<Legend.Line> columns(
      String title, List<Legend.Line> lines, double column, double indent, double end) {
    if (lines.isEmpty() || y + 3 * LINE > end) {
      return lines;
    }
    double width = room - indent;
    int columns = Math.max(1, (int) (width / column));
    y += 4 + 1.45 * (TEXT + 1);
    canvas.text(canvas.fit(title, TEXT + 1, width), MARGIN + indent, y, TEXT + 1, false);
    canvas.line(MARGIN + indent, y + 2.5, MARGIN + room, y + 2.5, 0.3, false);
    int rows =
        Math.min((lines.size() + columns - 1) / columns, Math.max(1, (int) ((end - y) / LINE)));
    int shown = Math.min(lines.size(), rows * columns);
    for (int i = 0; i < shown; i++) {
      int across = i / rows;
      canvas.text(
          lines.get(i).fitted(canvas, TEXT, width / columns - TEXT),
          MARGIN + indent + across * width / columns,
          y + (i % rows + 1) * LINE,
          TEXT,
          false);
    }
    y += rows * LINE;
    return lines.subList(shown, lines.size());
  }
}
