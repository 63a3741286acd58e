package io.binfleet.formats.drawing;

import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Placement;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A plan as DXF of release 12, which every CAD program reads: its layouts side by side, at full
 * size.
 */
public final class DxfPlan {
  private static final List<String> LAYERS =
      List.of("SHEET", "PARTS", "LABELS", "OFFCUTS", "CUTS", "DEFECTS");
  private static final Map<String, Integer> UNIT_CODES = Map.of("in", 1, "mm", 4, "cm", 5, "m", 6);
  private static final int LONGEST_TEXT = 250;

  private final StringBuilder dxf = new StringBuilder();
  private BigDecimal shift = BigDecimal.ZERO;

  private DxfPlan() {}

  /** The file. It is ASCII: other letters are written as DXF's escapes. */
  public static byte[] of(WorkshopPlan plan) {
    DxfPlan out = new DxfPlan();
    out.put(
        0,
        "SECTION",
        2,
        "HEADER",
        9,
        "$ACADVER",
        1,
        "AC1009",
        9,
        "$INSUNITS",
        70,
        UNIT_CODES.getOrDefault(plan.notation().unitName(), 0),
        0,
        "ENDSEC");
    out.put(
        0,
        "SECTION",
        2,
        "TABLES",
        0,
        "TABLE",
        2,
        "LTYPE",
        70,
        1,
        0,
        "LTYPE",
        2,
        "CONTINUOUS",
        70,
        0,
        3,
        "Solid line",
        72,
        65,
        73,
        0,
        40,
        0,
        0,
        "ENDTAB");
    out.put(0, "TABLE", 2, "LAYER", 70, LAYERS.size());
    LAYERS.forEach(
        layer ->
            out.put(0, "LAYER", 2, layer, 70, 0, 62, 7 - LAYERS.indexOf(layer), 6, "CONTINUOUS"));
    out.put(0, "ENDTAB", 0, "ENDSEC", 0, "SECTION", 2, "ENTITIES");
    IntStream.range(0, plan.layouts().size()).forEach(index -> out.layout(plan, index));
    out.put(0, "ENDSEC", 0, "EOF");
    return out.dxf.toString().getBytes(StandardCharsets.US_ASCII);
  }

  private void layout(WorkshopPlan plan, int index) {
    Layout layout = plan.layouts().get(index);
    double letter = layout.width().doubleValue() / 70;
    box("SHEET", BigDecimal.ZERO, BigDecimal.ZERO, layout.width(), layout.height());
    text(
        plan.caption(index),
        layout.width().doubleValue() / 2,
        layout.height().doubleValue() + 2 * letter,
        letter);
    if (!Legend.warning(plan).isEmpty()) {
      text(Legend.warning(plan), layout.width().doubleValue() / 2, -letter, letter / 3);
    }
    plan.defects(layout)
        .forEach(defect -> box("DEFECTS", defect.x(), defect.y(), defect.width(), defect.height()));
    for (Placement part : layout.items()) {
      box("PARTS", part.x(), part.y(), part.width(), part.height());
      double width = part.width().doubleValue();
      double height = part.height().doubleValue();
      text(
          part.id(),
          part.x().doubleValue() + width / 2,
          part.y().doubleValue() + height / 2,
          Math.min(letter, Math.min(height / 2, width / (part.id().length() + 1))));
    }
    layout
        .offcuts()
        .forEach(offcut -> box("OFFCUTS", offcut.x(), offcut.y(), offcut.width(), offcut.height()));
    layout
        .cuts()
        .forEach(
            cut ->
                put(
                    0,
                    "LINE",
                    8,
                    "CUTS",
                    10,
                    cut.x1().add(shift),
                    20,
                    cut.y1(),
                    11,
                    cut.x2().add(shift),
                    21,
                    cut.y2()));
    shift = shift.add(layout.width().multiply(new BigDecimal("1.1")));
  }

  private void box(String layer, BigDecimal x, BigDecimal y, BigDecimal width, BigDecimal height) {
    put(0, "POLYLINE", 8, layer, 66, 1, 10, 0, 20, 0, 30, 0, 70, 1);
    for (int corner = 0; corner < 4; corner++) {
      put(
          0,
          "VERTEX",
          8,
          layer,
          10,
          shift.add(corner == 1 || corner == 2 ? x.add(width) : x),
          20,
          corner < 2 ? y : y.add(height));
    }
    put(0, "SEQEND", 8, layer);
  }

  /** Centred on a point. */
  private void text(String text, double x, double y, double height) {
    BigDecimal atX = shift.add(new BigDecimal(x, MathContext.DECIMAL32));
    BigDecimal atY = new BigDecimal(y, MathContext.DECIMAL32);
    put(
        0,
        "TEXT",
        8,
        "LABELS",
        10,
        atX,
        20,
        atY,
        40,
        new BigDecimal(height, new MathContext(3)),
        1,
        escaped(text),
        72,
        1,
        11,
        atX,
        21,
        atY,
        73,
        2);
  }

  /** A line break would end the value, and backslash, caret and percent start DXF's own codes. */
  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    text.chars()
        .limit(LONGEST_TEXT)
        .map(c -> Character.isISOControl(c) ? ' ' : c)
        .forEach(
            c ->
                escaped.append(
                    c > '~' || "\\^%".indexOf(c) >= 0
                        ? String.format(Locale.ROOT, "\\U+%04X", c)
                        : Character.toString(c)));
    return escaped.toString();
  }

  /** Group codes, each followed by its value. */
  private void put(Object... pairs) {
    for (Object item : pairs) {
      dxf.append(item instanceof BigDecimal number ? Decimals.plain(number).toPlainString() : item)
          .append("\r\n");
    }
  }
}
