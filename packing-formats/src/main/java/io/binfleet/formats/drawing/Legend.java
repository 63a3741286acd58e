package io.binfleet.formats.drawing;

import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.reading.Mark;
import io.binfleet.packing.Cut;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Measures;
import io.binfleet.packing.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words that go with a layout's drawing. */
final class Legend {
  private Legend() {}

  /** An entry of a list: a label that may be cut short, between parts that never are. */
  record Line(String head, String label, String tail) {
    static Line of(String text) {
      return new Line(text, "", "");
    }

    /** A label that the canvas has no letters for is left to its number. */
    String fitted(Canvas canvas, double size, double room) {
      return head
          + (canvas.canShow(label)
              ? canvas.fit(label, size, room - canvas.width(head + tail, size))
              : "")
          + tail;
    }
  }

  /** The figures and the rules, for one bin. */
  static String facts(WorkshopPlan plan, Layout layout) {
    Measures measures = plan.measuresOfOne(layout);
    StringJoiner facts = new StringJoiner("; ");
    if (plan.result().outside() != null) {
      facts.add("an outside result");
    }
    facts
        .add(WorkshopPlan.counted(layout.items().size(), plan.loading() ? "item" : "part"))
        .add((plan.loading() ? "free " : "waste ") + WorkshopPlan.waste(measures));
    if (!layout.cuts().isEmpty()) {
      facts.add(plan.sawing(measures));
    }
    if (plan.weighed() && plan.loading()) {
      facts.add("weight " + plan.load(layout));
    }
    if (plan.balanced()) {
      facts.add(String.format(Locale.ROOT, "%.1f%% off centre", 100 * measures.offCentre()));
    }
    if (plan.instance().kerf().signum() > 0) {
      facts.add("kerf " + plan.notation().number(plan.instance().kerf()));
    }
    String trim = plan.instance().trimOf(plan.bin(layout)).toString();
    return (trim.equals("0") ? facts : facts.add("trim " + plan.notation().numbersIn(trim)))
        .toString();
  }

  /** What the marks in the drawing mean; empty if it has none. */
  static String marks(WorkshopPlan plan, Layout layout) {
    StringJoiner marks = new StringJoiner(" ");
    if (!layout.cuts().isEmpty()) {
      marks.add("Boxed numbers give the order of the cuts.");
    }
    if (layout.items().stream().anyMatch(placed -> plan.grained(placed.id()))) {
      marks.add("Arrows show the grain.");
    }
    if (layout.items().stream().anyMatch(placed -> !plan.edges(placed.id()).isEmpty())) {
      marks.add("Thick lines are edge bands.");
    }
    if (!plan.defects(layout).isEmpty()) {
      marks.add("Dark boxes with a cross are defects.");
    }
    return marks.toString();
  }

  /**
   * Points to the plan's warnings from a drawing, which may travel alone; empty if there are none.
   */
  static String warning(WorkshopPlan plan) {
    List<String> all = plan.warnings();
    return all.isEmpty()
        ? ""
        : "WARNING" + (all.size() > 1 ? " (1 of " + all.size() + ")" : "") + ": " + all.get(0);
  }

  static List<Line> parts(WorkshopPlan plan, Layout layout) {
    Map<Integer, List<Placement>> byNumber =
        layout.items().stream()
            .collect(
                Collectors.groupingBy(
                    placed -> plan.number(placed.id()), TreeMap::new, Collectors.toList()));
    return byNumber.values().stream()
        .map(same -> part(plan, same.get(0).id(), same.size()))
        .toList();
  }

  static Line part(WorkshopPlan plan, String id, long count) {
    Item item = plan.item(id);
    String number = String.valueOf(plan.number(id));
    return new Line(
        "#" + number + " ",
        Stream.of(id.equals(number) ? "" : id, plan.fields(id).getOrDefault(Mark.ORDER, ""))
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(", ")),
        "  "
            + plan.notation().size(item.width(), item.height())
            + ", "
            + count
            + (count == 1 ? " piece" : " pieces"));
  }

  static List<Line> cuts(WorkshopPlan plan, Layout layout) {
    List<Line> lines = new ArrayList<>();
    for (Cut cut : layout.cuts()) {
      String edge = cut.x1().compareTo(cut.x2()) == 0 ? " from left" : " from bottom";
      lines.add(
          Line.of(
              "["
                  + (lines.size() + 1)
                  + "]  "
                  + plan.notation().number(cut.distance())
                  + edge
                  + (cut.stage() == 0 ? ", trim" : "")));
    }
    return lines;
  }
}
