package io.binfleet.cli.output;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.plan.BatchSummary;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.Result;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Orders as their owner reads them in a terminal. */
final class OrderText {
  private static final int WIDTH = 100;
  private static final String INDENT = " ".repeat(17);

  private static final Pattern WORDS =
      Pattern.compile(
          "--columns (\"[^\"]*\")?\\S*|\\S+( \\d+/\\d+)? \u00D7 \\S+( \\d+/\\d+\\S*)?|\\S+");

  private final StringJoiner blocks = new StringJoiner("\n");

  /** The materials of one file share its notes. */
  private final Set<OrderSummary.Line> notes = new LinkedHashSet<>();

  private boolean drawable;

  private OrderText() {}

  /** Takes the field of {@code --total-by} and the folder of {@code --out}, or null for each. */
  static String of(Orders orders, @Nullable String totalBy, @Nullable Path out) {
    OrderText text = new OrderText();
    orders.plans().forEach(text::add);
    for (BatchSummary.Total total : orders.summary(totalBy).totals()) {
      text.blocks.add(
          InputException.printable(total.name() + ", in all: " + total.answer())
              + "\n"
              + table(total.lines()));
    }
    return text.text(out);
  }

  private void add(WorkshopPlan plan) {
    Result result = plan.result();
    if (!result.hasPacking()) {
      blocks.add(
          InputException.printable(
                  plan.name()
                      + ": "
                      + (result.error() == null
                          ? "cancelled before it started"
                          : "failed: " + result.error()))
              + "\n");
      return;
    }
    OrderSummary summary = OrderSummary.of(plan);
    notes.addAll(summary.notes());
    drawable |= result.binsUsed() > 0 && result.fits() == null;
    blocks.add(
        result.fits() != null
            ? summary.answer() + ".\n"
            : InputException.printable(plan.name() + ": " + summary.answer())
                + "\n"
                + table(summary.lines()));
  }

  private String text(@Nullable Path out) {
    String ending =
        out == null
            ? "For the drawings and the labels, add --out plan and open plan/plan.pdf.\n"
            : InputException.printable("The drawings are in " + out.resolve("plan.pdf") + ".")
                + "\n";
    return blocks
        + (notes.isEmpty() ? "" : "\nAbout the files\n" + table(notes))
        + (drawable ? "\n" + ending : "");
  }

  private static String table(Collection<OrderSummary.Line> lines) {
    StringBuilder text = new StringBuilder();
    String label = "";
    for (OrderSummary.Line line : lines) {
      String shown =
          line.label().equals(label) && !label.matches("Note|Warning") ? "" : line.label();
      label = line.label();
      text.append(
          wrapped(
              ("  " + (line.alert() ? shown.toUpperCase(Locale.ROOT) : shown) + INDENT)
                  .substring(0, INDENT.length()),
              line.text()));
    }
    return text.toString();
  }

  /** An option stays on one line with its value, so that it can be copied. */
  static String wrapped(String start, String text) {
    StringBuilder lines = new StringBuilder(start);
    int column = INDENT.length();
    for (String word :
        WORDS.matcher(InputException.printable(text)).results().map(MatchResult::group).toList()) {
      if (column > INDENT.length()) {
        boolean fits = column + 1 + word.length() <= WIDTH;
        lines.append(fits ? " " : "\n" + INDENT);
        column = fits ? column + 1 : INDENT.length();
      }
      lines.append(word);
      column += word.length();
    }
    return lines.append('\n').toString();
  }
}
