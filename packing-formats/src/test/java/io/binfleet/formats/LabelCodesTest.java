package io.binfleet.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.multi.qrcode.QRCodeMultiReader;
import io.binfleet.formats.drawing.LabelSheet;
import io.binfleet.formats.drawing.PdfLabels;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Options;
import io.binfleet.packing.Packer;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Reads the labels as a scanner does, from the rendered page and with another library. */
class LabelCodesTest {
  private static final int DOTS_AN_INCH = 200;
  private static final String ODD = "\u68DA \"=1+1\" <b>";

  private static WorkshopPlan plan() {
    NamedInstance named =
        new Lists()
            .one(
                "Order,Name,Length,Width,Qty,Cabinet,Notes,Edge L1,Edge L2,Edge W1,Edge"
                    + " W2~K-1041,Drawer front with a very long name that must"
                    + " wrap,716,396,2,B600-1,handle left,Oak 2mm,Oak 2mm,ABS 1mm,~K-1042,\""
                    + ODD.replace("\"", "\"\"")
                    + "\",500,300,1,W800,,,,,");
    Dossier dossier =
        new Dossier(
            new Subject("week", null, Unit.MM, 3, 1, null, null, null),
            named.instance(),
            null,
            named.marks(),
            named.bands(),
            null);
    return new WorkshopPlan(
        dossier,
        Result.of(
            "week",
            new Variant("lns", 0, null),
            Packer.pack(named.instance(), Options.defaults().withIterations(10)),
            false,
            0),
        false);
  }

  @ParameterizedTest
  @EnumSource(LabelSheet.class)
  void everyCodeNamesItsPieceAndNoTextIsCutOff(LabelSheet sheet) throws Exception {
    try (PDDocument pdf = Loader.loadPDF(PdfLabels.of(List.of(plan()), sheet, null))) {
      BufferedImage page = new PDFRenderer(pdf).renderImageWithDPI(0, DOTS_AN_INCH);
      int[] dots = page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth());
      BinaryBitmap scan =
          new BinaryBitmap(
              new HybridBinarizer(new RGBLuminanceSource(page.getWidth(), page.getHeight(), dots)));
      assertThat(
              new QRCodeMultiReader().decodeMultiple(scan, Map.of(DecodeHintType.TRY_HARDER, true)))
          .extracting(code -> Json.read(code.getText().getBytes(StandardCharsets.UTF_8), Map.class))
          .extracting(
              says -> says.get("order"),
              says -> says.get("id"),
              says -> says.get("number"),
              says -> says.get("piece"))
          .containsExactlyInAnyOrder(
              tuple("K-1041", "Drawer front with a very long ", 1, 1),
              tuple("K-1041", "Drawer front with a very long ", 1, 2),
              tuple("K-1042", ODD, 2, 1));
      assertThat(new PDFTextStripper().getText(pdf).replaceAll("\\s+", " "))
          .contains(
              "name that must wrap",
              "K-1041",
              "L1 L2: Oak 2mm",
              "W1: ABS 1mm",
              "cabinet: B600-1",
              "notes: handle left")
          .doesNotContain("...");
    }
  }

  @Test
  void theUserChoosesTheFields() throws IOException {
    WorkshopPlan plan = plan();
    List<String> fields = PdfLabels.fields("--label-fields", "Notes", List.of(plan.dossier()));
    try (PDDocument pdf =
        Loader.loadPDF(PdfLabels.of(List.of(plan), LabelSheet.A4_14, null, fields))) {
      assertThat(new PDFTextStripper().getText(pdf))
          .contains("handle left")
          .doesNotContain("B600-1");
    }
    assertThatThrownBy(() -> PdfLabels.fields("--label-fields", "cabnet", List.of(plan.dossier())))
        .hasMessageContainingAll("--label-fields \"cabnet\"", "cabinet");
  }
}
