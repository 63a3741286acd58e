package io.binfleet.formats.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.packing.Layout;
import io.binfleet.packing.number.Decimals;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** One layout as SVG. The XML writer escapes all text. */
public final class SvgPlan implements Canvas {
  private static final double WIDTH = 900;
  private static final double MARGIN = 16;
  private static final double TALLEST = 620;
  private static final double HEAD = 75;
  private static final double TEXT = 10;
  private static final double LINE = 14;
  private static final int COLUMNS = 3;
  private static final int MOST_LINES = 300;

  private final XMLStreamWriter xml;
  private String title = "";

  private interface Step {
    void run() throws XMLStreamException;
  }

  private SvgPlan(XMLStreamWriter xml) {
    this.xml = xml;
  }

  /** The SVG of the layout at an index, in UTF-8. */
  public static byte[] of(WorkshopPlan plan, int index) {
    StringWriter text = new StringWriter();
    attempt(
        () ->
            new SvgPlan(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
                .document(plan, index));
    return text.toString().getBytes(UTF_8);
  }

  private void document(WorkshopPlan plan, int index) throws XMLStreamException {
    Layout layout = plan.layouts().get(index);
    double room = WIDTH - 2 * MARGIN;
    List<Legend.Line> parts = Legend.parts(plan, layout).stream().limit(MOST_LINES).toList();
    int rows = (parts.size() + COLUMNS - 1) / COLUMNS;
    List<Stretch> stretches = Stretch.of(layout, room, TALLEST);
    double gap = stretches.get(0).whole(layout) ? 0 : 1.5 * LINE;
    double drawn = stretches.size() * (stretches.get(0).height(layout) + gap);
    List<String> warning =
        Legend.warning(plan).isEmpty() ? List.of() : wrap(Legend.warning(plan), TEXT, room);
    double head = HEAD + warning.size() * LINE;
    double height = head + drawn + rows * LINE + 2 * MARGIN;
    xml.writeStartElement("svg");
    xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
    attributes(
        "width",
        WIDTH,
        "height",
        height,
        "viewBox",
        "0 0 " + number(WIDTH) + " " + number(height),
        "font-family",
        "Arial, Helvetica, sans-serif");
    describe(plan.name() + ". " + plan.caption(index));
    rect(0, 0, WIDTH, height, 1, 0);
    text(fit(plan.name(), 14, room), MARGIN, 22, 14, false);
    text(fit(plan.caption(index), 12, room), MARGIN, 39, 12, false);
    text(Legend.facts(plan, layout), MARGIN, 53, TEXT, false);
    text(Legend.marks(plan, layout), MARGIN, 66, TEXT, false);
    for (int i = 0; i < warning.size(); i++) {
      text(warning.get(i), MARGIN, HEAD + i * LINE + 5, TEXT, false);
    }
    double below = head;
    for (Stretch stretch : stretches) {
      if (gap > 0) {
        text(stretch.caption(plan), MARGIN, below + gap - 4, TEXT, false);
      }
      below = new Drawing(this, plan, layout, stretch, MARGIN, below + gap).draw();
    }
    below += MARGIN;
    for (int i = 0; i < parts.size(); i++) {
      int column = i / rows;
      text(
          parts.get(i).fitted(this, TEXT, room / COLUMNS - TEXT),
          MARGIN + column * room / COLUMNS,
          below + (i % rows + 0.5) * LINE,
          TEXT,
          false);
    }
    xml.writeEndElement();
    xml.close();
  }

  @Override
  public void describe(String next) {
    title = next;
  }

  @Override
  public void rect(double x, double y, double width, double height, double shade, double pen) {
    attempt(
        () -> {
          xml.writeStartElement("rect");
          attributes(
              "x",
              x,
              "y",
              y,
              "width",
              width,
              "height",
              height,
              "fill",
              "#" + HexFormat.of().toHexDigits((byte) Math.round(255 * shade)).repeat(3));
          if (pen > 0) {
            attributes("stroke", "#000", "stroke-width", pen);
          }
          if (!title.isEmpty()) {
            xml.writeStartElement("title");
            xml.writeCharacters(legal(title));
            xml.writeEndElement();
            title = "";
          }
          xml.writeEndElement();
        });
  }

  @Override
  public void line(double x1, double y1, double x2, double y2, double pen, boolean dashed) {
    attempt(
        () -> {
          xml.writeEmptyElement("line");
          attributes(
              "x1",
              x1,
              "y1",
              y1,
              "x2",
              x2,
              "y2",
              y2,
              "stroke",
              "#000",
              "stroke-width",
              pen,
              "stroke-dasharray",
              dashed ? "4 2" : "none");
        });
  }

  @Override
  public void text(String text, double x, double y, double size, boolean upright) {
    attempt(
        () -> {
          xml.writeStartElement("text");
          attributes("x", x, "y", y, "font-size", size);
          if (upright) {
            attributes("transform", "rotate(-90 " + number(x) + " " + number(y) + ")");
          }
          xml.writeCharacters(legal(text));
          xml.writeEndElement();
        });
  }

  /** An estimate, since the viewer chooses the font. Eastern scripts are about twice as wide. */
  @Override
  public double width(String text, double size) {
    return size
        * text.codePoints()
            .mapToDouble(
                c ->
                    c >= 0x2E80
                        ? 1
                        : " .,il".indexOf(c) >= 0 ? 0.28 : Character.isUpperCase(c) ? 0.7 : 0.55)
            .sum();
  }

  @Override
  public boolean canShow(String text) {
    return true;
  }

  private void attributes(Object... pairs) throws XMLStreamException {
    for (int i = 0; i < pairs.length; i += 2) {
      xml.writeAttribute(
          pairs[i].toString(),
          pairs[i + 1] instanceof Double value ? number(value) : pairs[i + 1].toString());
    }
  }

  private static String number(double value) {
    return Decimals.plain(BigDecimal.valueOf(Math.round(value * 100), 2)).toPlainString();
  }

  /** XML has no way at all to write these characters. */
  private static String legal(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\uFFFE\uFFFF]", " ");
  }

  private static void attempt(Step step) {
    try {
      step.run();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }
}
