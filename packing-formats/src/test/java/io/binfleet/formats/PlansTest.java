package io.binfleet.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.drawing.DxfPlan;
import io.binfleet.formats.drawing.LabelSheet;
import io.binfleet.formats.drawing.PdfLabels;
import io.binfleet.formats.drawing.PdfPlan;
import io.binfleet.formats.drawing.SvgPlan;
import io.binfleet.formats.plan.CsvPlan;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Defect;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Options;
import io.binfleet.packing.Packer;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.PDFTextStripperByArea;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;

class PlansTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final String JAPANESE = "\u68DA\u677F";
  private static final Instance INSTANCE =
      Instance.of(
              List.of(
                  BinType.of("sheet", 2440, 1220)
                      .withCost(50)
                      .withDefects(List.of(Defect.of(2430, 1210, 10, 10)))),
              List.of(
                  Item.of(MARKUP, 1200, 1000).withQuantity(4),
                  Item.of(JAPANESE, 900, 150),
                  Item.of("=1+1\n0\nEOF", 900, 150),
                  Item.of("\u041F\u043E\u043B\u043A\u0430", 900, 150)))
          .withGuillotine(true)
          .withKerf(3);
  private static final WorkshopPlan PLAN =
      new WorkshopPlan(
          new Subject("../../etc/x", null, Unit.MM, 7, 2, null, null, null),
          INSTANCE,
          Result.of(
              "x",
              new Variant("lns", 0, null),
              Packer.pack(INSTANCE, Options.defaults().withIterations(500)),
              false,
              0));

  @Test
  void labelsStayTextInSvg() throws Exception {
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < PLAN.layouts().size(); index++) {
      Document svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(SvgPlan.of(PLAN, index)));
      assertThat(svg.getElementsByTagName("img").getLength()).isZero();
      text.append(svg.getDocumentElement().getTextContent());
    }
    assertThat(text)
        .contains(
            MARKUP,
            JAPANESE,
            "1200 \u00D7 1000",
            "cut once",
            "defect 10x10 at 2430x1210",
            " stages");
  }

  @Test
  void aDrawingSaysThatItsResultCameFromOutside() {
    Result theirs =
        Result.ofLayouts(
            "x", Variant.fromOutside("shelf", 0), INSTANCE, PLAN.layouts(), List.of(), 1);
    WorkshopPlan outside = new WorkshopPlan(PLAN.dossier().subject(), INSTANCE, theirs);
    assertThat(new String(SvgPlan.of(outside, 0), UTF_8)).contains("an outside result; ");
    assertThat(new String(SvgPlan.of(PLAN, 0), UTF_8)).doesNotContain("outside");
  }

  @Test
  void thePdfHasASummaryAndAPageForEachLayoutAndOwnsUpToMissingLetters() throws IOException {
    List<String> notices = new ArrayList<>();
    try (PDDocument pdf =
        Loader.loadPDF(PdfPlan.of(List.of(PLAN), PdfPlan.Paper.LETTER, null, notices::add))) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(1 + PLAN.layouts().size());
      assertThat(new PDFTextStripper().getText(pdf))
          .contains(
              "7 parts on 2 sheets",
              "Price 100.00",
              "2 of 2440 \u00D7 1220 mm (sheet), at 50.00 each",
              "Cuts "
                  + PLAN.result().cutCount()
                  + " cuts in "
                  + PLAN.result().stages()
                  + " stages, "
                  + PLAN.result().cutLength()
                  + " mm long in all",
              "are defects",
              "\u041F\u043E\u043B\u043A\u0430",
              "#2 ",
              "--font")
          .doesNotContain("??");
    }
    assertThat(notices).containsExactly(PdfPlan.LACKS_LETTERS);
    assertThat(PdfPlan.usable(new byte[100])).isFalse();
  }

  @ParameterizedTest
  @EnumSource(LabelSheet.class)
  void everyPartHasOneStickerWithItsTextWithinIt(LabelSheet sheet) throws IOException {
    // Millimetres, from the makers' templates: the first sticker's corner, its size, and the step
    // to the next column.
    double[] maker =
        switch (sheet) {
          case A4_21 -> new double[] {7.2, 15.1, 63.5, 38.1, 66};
          case A4_14 -> new double[] {4.65, 15.1, 99.1, 38.1, 101.6};
          case A4_24 -> new double[] {0, 0.5, 70, 37, 70};
          case LETTER_30 -> new double[] {4.76, 12.7, 66.7, 25.4, 69.85};
          case LETTER_10 -> new double[] {3.97, 12.7, 101.6, 50.8, 106.4};
        };
    int columns = maker[2] > 90 ? 2 : 3;
    double points = 72 / 25.4;
    PDFTextStripperByArea areas = new PDFTextStripperByArea();
    for (int i = 0; i < 8; i++) {
      int row = i / columns;
      areas.addRegion(
          "" + i,
          new Rectangle2D.Double(
              points * (maker[0] + i % columns * maker[4] + 2),
              points * (maker[1] + row * maker[3] + 2),
              points * (maker[2] - 4),
              points * (maker[3] - 4)));
    }
    try (PDDocument pdf = Loader.loadPDF(PdfLabels.of(List.of(PLAN), sheet, null))) {
      areas.extractRegions(pdf.getPage(0));
      List<String> stickers =
          IntStream.range(0, 8)
              .mapToObj(i -> areas.getTextForRegion("" + i).replaceAll("\\s+", " ").strip())
              .toList();
      assertThat(stickers.subList(0, 7))
          .allMatch(text -> text.matches("#\\d .*\\d+ \u00D7 \\d+ mm sheet Layout \\d.*etc/x"));
      assertThat(stickers).filteredOn(text -> text.contains(MARKUP)).hasSize(4);
      assertThat(stickers).anyMatch(text -> text.contains("=1+1")).last().isEqualTo("");
    }
  }

  @Test
  void aLabelCannotBreakOutOfDxfOrCsvOrAFolder() {
    List<String> dxf = new String(DxfPlan.of(PLAN), UTF_8).lines().toList();
    assertThat(dxf)
        .contains("SHEET", "PARTS", "LABELS", "\\U+68DA\\U+677F")
        .containsSequence("POLYLINE", "8", "DEFECTS")
        .containsOnlyOnce("EOF");
    assertThat(IntStream.range(0, dxf.size() / 2).mapToObj(pair -> dxf.get(2 * pair)))
        .allMatch(code -> code.matches("\\d+"));
    assertThat(new String(CsvPlan.of(List.of(PLAN)), UTF_8))
        .startsWith("\uFEFFinstance,")
        .contains("\"'=1+1", JAPANESE);
    assertThat(PLAN.fileName()).isEqualTo("etc-x");
  }
}
