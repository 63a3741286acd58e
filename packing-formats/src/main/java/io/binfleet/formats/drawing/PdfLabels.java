package io.binfleet.formats.drawing;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.CuttingOrder;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.plan.SplitTotal;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.reading.Side;
import io.binfleet.packing.Item;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Placement;
import io.nayuki.qrcodegen.QrCode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sticker for every piece that is still to be cut, in the order of cutting. */
public final class PdfLabels {
  /** Unless the user chooses, a label has so many of a part's fields beside its order. */
  private static final int USUAL_FIELDS = 3;

  /** Of each text in a code. A longer one would make the code too fine to be read. */
  private static final int LONGEST_IN_A_CODE = 30;

  /** No label has room for more, and measuring it would take long. */
  private static final int LONGEST_TEXT = 400;

  private final PdfCanvas canvas;
  private final LabelSheet sheet;
  private final @Nullable List<String> chosen;
  private int count;

  private PdfLabels(PdfCanvas canvas, LabelSheet sheet, @Nullable List<String> chosen) {
    this.canvas = canvas;
    this.sheet = sheet;
    this.chosen = chosen;
  }

  /** How many labels some plans take. */
  public static long count(List<WorkshopPlan> plans) {
    return plans.stream()
        .flatMap(plan -> plan.layouts().stream().skip(plan.frozenLayouts()))
        .mapToLong(layout -> (long) layout.count() * layout.items().size())
        .sum();
  }

  /**
   * The fields that a list with commas names; null for no list, and none for "none". Throws {@link
   * InputException} for one that no part has. Takes what the user calls the option.
   */
  public static @Nullable List<String> fields(
      String option, @Nullable String list, List<Dossier> dossiers) {
    if (list == null) {
      return null;
    }
    List<String> names =
        Stream.of(list.split(",", -1))
            .map(String::strip)
            .filter(name -> !name.isEmpty() && !name.equals("none"))
            .toList();
    names.forEach(name -> SplitTotal.requireField(option, name, dossiers));
    return names;
  }

  /** The PDF. Takes a TrueType font for letters that the built-in one lacks, or null. */
  public static byte[] of(List<WorkshopPlan> plans, LabelSheet sheet, byte @Nullable [] font)
      throws IOException {
    return of(plans, sheet, font, null);
  }

  /** The same with a choice of fields, or with null the first few. */
  public static byte[] of(
      List<WorkshopPlan> plans,
      LabelSheet sheet,
      byte @Nullable [] font,
      @Nullable List<String> fields)
      throws IOException {
    try (PdfCanvas canvas =
        new PdfCanvas((float) sheet.pageWidth(), (float) sheet.pageHeight(), font)) {
      canvas.printAtFullSize();
      PdfLabels labels = new PdfLabels(canvas, sheet, fields);
      plans.stream()
          .flatMap(plan -> plan.warnings().stream())
          .findFirst()
          .ifPresent(labels::warning);
      plans.forEach(labels::plan);
      return canvas.finish();
    }
  }

  /** A plan that may be wrong says so on a first sticker of its own. */
  private void warning(String text) {
    next()
        .print(
            List.of(
                new Sticker.Text("WARNING: see the plan's first page", false),
                new Sticker.Text(text, false)),
            null);
  }

  /** The pieces of a part are numbered in the order of cutting, those of frozen bins included. */
  private void plan(WorkshopPlan plan) {
    List<String> fields =
        chosen != null
            ? chosen
            : plan.fieldNames().stream()
                .filter(name -> !name.equals(Mark.ORDER))
                .limit(USUAL_FIELDS)
                .toList();
    Map<String, Integer> pieces = new HashMap<>();
    int frozen = plan.frozenLayouts();
    for (int index = 0; index < plan.layouts().size(); index++) {
      Layout layout = plan.layouts().get(index);
      List<Placement> parts = CuttingOrder.of(layout, plan.instance().kerf());
      String material =
          !plan.material().isEmpty()
              ? plan.material()
              : WorkshopPlan.hasName(layout.type()) ? layout.type() : "";
      for (int copy = 1; copy <= layout.count(); copy++) {
        String place =
            "Layout "
                + (index + 1)
                + (layout.count() > 1
                    ? ", " + plan.binWord() + " " + copy + " of " + layout.count()
                    : "");
        for (Placement part : parts) {
          int piece = pieces.merge(part.id(), 1, Integer::sum);
          if (index >= frozen) {
            next()
                .print(
                    texts(plan, plan.item(part.id()), fields, material, place),
                    code(plan, part.id(), piece));
          }
        }
      }
    }
  }

  private List<Sticker.Text> texts(
      WorkshopPlan plan, Item item, List<String> fields, String material, String place) {
    String number = "#" + plan.number(item.id());
    List<Sticker.Text> texts = new ArrayList<>();
    texts.add(
        new Sticker.Text(
            number.equals("#" + item.id()) ? number : (number + " " + shown(item.id())).strip(),
            true));
    texts.add(
        new Sticker.Text(
            plan.notation().sizeWithUnit(item.width(), item.height())
                + (plan.grained(item.id()) && !plan.loading() ? ", grain" : ""),
            true));
    texts.add(new Sticker.Text(shown(material), false));
    String order = chosen == null ? shown(plan.orderOf(item.id())) : "";
    texts.add(new Sticker.Text(place + (order.isEmpty() ? "" : " \u00B7 " + order), false));
    Map<String, Set<Side>> bands = new LinkedHashMap<>();
    plan.edges(item.id())
        .forEach(
            (side, band) ->
                bands.computeIfAbsent(band, id -> EnumSet.noneOf(Side.class)).add(side));
    bands.forEach(
        (band, sides) ->
            texts.add(
                new Sticker.Text(
                    (sides.size() == Side.values().length
                            ? "All"
                            : sides.stream().map(Side::code).collect(Collectors.joining(" ")))
                        + ": "
                        + shown(band),
                    false,
                    sides)));
    for (String name : fields) {
      String text = shown(SplitTotal.field(plan, item.id(), name));
      texts.add(new Sticker.Text(text.isEmpty() ? "" : shown(name) + ": " + text, false));
    }
    return texts;
  }

  /** Empty if the fonts lack one of its letters. */
  private String shown(String text) {
    return canvas.canShow(text) ? start(text, LONGEST_TEXT) : "";
  }

  /**
   * JSON, which no scanner takes for an address or a formula. The number and the piece are unique
   * in an order.
   */
  private static QrCode code(WorkshopPlan plan, String id, int piece) {
    Map<String, Object> says = new LinkedHashMap<>();
    says.put("order", start(plan.orderOf(id), LONGEST_IN_A_CODE));
    says.put("id", start(id, LONGEST_IN_A_CODE));
    says.put("number", plan.number(id));
    says.put("piece", piece);
    // Readers guess at the encoding of any other bytes.
    String ascii =
        new String(Json.write(says), StandardCharsets.UTF_8)
            .chars()
            .mapToObj(
                c -> c < 0x7F ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c))
            .collect(Collectors.joining());
    return QrCode.encodeText(ascii, QrCode.Ecc.LOW);
  }

  private static String start(String text, int letters) {
    return text.substring(
        0, text.offsetByCodePoints(0, Math.min(letters, text.codePointCount(0, text.length()))));
  }

  private Sticker next() {
    int place = count++ % sheet.capacity();
    if (place == 0) {
      canvas.newPage();
    }
    return new Sticker(canvas, sheet, place);
  }
}
