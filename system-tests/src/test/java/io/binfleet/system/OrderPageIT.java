package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.drawing.LabelSheet;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** The dashboard as the person with one order uses it, in a real browser against the real stack. */
class OrderPageIT extends PageTestBase {

  private static final String FORMULA = "=SUM(A1:A9)";

  private static String textOf(String pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(downloaded(pdf).toFile())) {
      return new PDFTextStripper().getText(document).replaceAll("\\s+", " ");
    }
  }

  private static void enter(String control) {
    browser.tabTo(control);
    browser.press(Keys.ENTER);
  }

  @ParameterizedTest
  @ValueSource(ints = {1280, 390})
  void anOrderIsPastedRunChangedAndDownloadedByKeyboardAlone(int width) throws Exception {
    browser.resize(width, 800, "light");
    open("/new");
    browser.tabTo("Name of the order");
    browser.press("desk" + width);
    browser.tabTo("Name, row 2");
    browser.paste(
        "Part\tLength (mm)\tWidth (mm)\tPcs\tEdging\n"
            + MARKUP
            + "\t1200\t600\t3\tfront\n"
            + FORMULA
            + "\t700,5\t300\t2\t\n");
    browser.awaitText("Add a row under");
    browser.press(Keys.ESCAPE);
    browser.tabTo("Name, row 2");
    browser.press("sheet", Keys.TAB, "2440", Keys.TAB, "1220", Keys.TAB, Keys.TAB, "50");
    browser.tabTo("Name, row 3");
    browser.press("offcut", Keys.TAB, "800", Keys.TAB, "700", Keys.TAB, "1", Keys.TAB, "0");
    browser.tabTo("Kerf, or gap between parts");
    browser.press("3");
    enter("Run");
    browser.awaitText("5 parts on ");
    browser.awaitText("\"Edging\"");

    enter("Change and run again");
    browser.tabTo("Pcs, row 2");
    browser.press("4");
    enter("Run");
    browser.awaitText("6 parts on 2 sheets");
    browser.awaitText("1 of 800 \u00D7 700 mm (offcut), free");
    assertThat(browser.find(".bins").getText()).contains(MARKUP, FORMULA, "700.5 \u00D7 300");
    assertThat(browser.count(".gravity")).isZero();
    enter("Plan as PDF");
    enter("Labels as PDF");
    assertThat(textOf("desk" + width + "-plan.pdf")).contains("6 parts on 2 sheets", "Edging");
    assertThat(textOf("desk" + width + "-labels.pdf"))
        .contains(FORMULA, MARKUP, "700.5 \u00D7 300 mm", "Layout 2");
    enter("Next cut");
    browser.press(Keys.ENTER);
    browser.awaitText("Cut 2 of ");
    assertThat(browser.overflowsSideways()).isFalse();
  }

  @Test
  void aBadCellIsMarkedWhereItStandsAndOutlivesAReload() throws Exception {
    open("/new");
    browser.find("#parts [data-cell='0 0']").click();
    browser.paste("Top;900;600;1\nDoor;297;71,6,5;2\n");
    browser.find("#stock [data-cell='0 1']").sendKeys("2440", Keys.TAB, "1220");
    browser.find("[name=kerf]").sendKeys("3");
    browser.click("Try a bookcase");
    browser.awaitText("28 parts");
    browser.photograph("new");
    browser.click("New batch");
    browser.reload();
    assertThat(browser.find("#parts [aria-invalid]").getDomAttribute("data-cell")).isEqualTo("1 2");
    assertThat(browser.find("#parts .fault").getText()).contains("71,6,5", "is not a length");
    assertThat(
            List.of(
                cell("parts", 0, 0),
                cell("parts", 1, 2),
                cell("stock", 0, 2),
                browser.find("[name=kerf]").getDomProperty("value")))
        .containsExactly("Top", "71,6,5", "1220", "3");
    browser.photograph("bad-cell");
    browser.click("Run");
    Api.eventually(() -> browser.focused().equals("Width, row 3"));
    browser.click("Clear");
    assertThat(cell("parts", 0, 0)).isEmpty();
    browser.click("Undo");
    assertThat(cell("parts", 0, 0)).isEqualTo("Top");
  }

  @Test
  void thePartsKeepTheirUnitWhenTheTaskChanges() {
    open("/new");
    browser.find("#parts [data-cell='0 1']").sendKeys("30", Keys.TAB, "20", Keys.TAB, "3");
    browser.find("[name=unit] [value=in]").click();
    browser.find("[name=task][value=roll]").click();
    browser.find("#stock [data-cell='0 1']").sendKeys("1524mm");
    browser.click("Run");
    browser.awaitText("3 parts on 30 in of roll");
  }

  @Test
  void aFaultFarDownALongListCanBeReached() {
    open("/new");
    browser.find("#parts [data-cell='0 1']").click();
    browser.paste("716,5\n".repeat(250));
    browser.find("#parts [data-cell='0 2']").click();
    browser.paste("300\n".repeat(249) + "wide\n");
    browser.find("#stock [data-cell='0 1']").sendKeys("2440", Keys.TAB, "1220");
    browser.click("Go to row 251");
    assertThat(browser.focused()).isEqualTo("Width, row 251");
    assertThat(cell("parts", 249, 1)).isEqualTo("716,5");
  }

  @Test
  void theExamplesLeadToTheirPlansWithCentresOnlyForLoads() throws Exception {
    for (String example : List.of("bookcase", "banners", "pallets")) {
      open("/new?example=" + example);
      browser.find("[name=timeLimit]").sendKeys("300ms");
      browser.click("Run");
      browser.find(".answer");
      assertThat(browser.count(".gravity") > 0).isEqualTo(example.equals("pallets"));
      if (example.equals("bookcase")) {
        browser.click("Next cut");
        browser.click("Next cut");
      }
      browser.photograph("plan-" + example);
    }
    assertThat(
            (List<?>)
                browser.evaluate(
                    "[...document.querySelectorAll('main select:not(#longer) option')].map(one =>"
                        + " one.value)"))
        .isEqualTo(Arrays.stream(LabelSheet.values()).map(LabelSheet::id).toList());
  }

  @Test
  void differentPartsOfALayoutHaveDifferentColours() throws Exception {
    String list =
        IntStream.range(0, 150)
            .mapToObj(i -> "p" + i + "," + (60 + i) + ",90\n")
            .collect(Collectors.joining("", "Name,Length,Width\n", ""));
    open(
        "/batch/"
            + up.api().submit("name=many.csv&bin=2440x1220&algorithm=fff", list.getBytes(UTF_8)));
    browser.find(".item");
    assertThat(
            browser.evaluate(
                "new Set([...document.querySelectorAll('.item')].map(one =>"
                    + " one.getAttribute('fill'))).size"))
        .isEqualTo(150L);
  }

  @Test
  void aDefectIsDrawnAndTheStockThatIsLeftCanBeDownloaded() throws Exception {
    open(
        "/batch/"
            + up.api()
                .submit(
                    "name=top.csv&guillotine=true&bin=2000x600:stock=2:defects=40x40@100x100",
                    "Name;Length;Width;Material\nTop;900;600;oak\n".getBytes(UTF_8)));
    browser.click("Stock that is left");
    assertThat(downloaded("top-stock-after.csv"))
        .content(UTF_8)
        .contains("2000x600,2000,600,1,", "40x40 at 100x100", "offcut 960x600,960,600,1,,oak");
    browser.find(".bin .defect");
  }

  @Test
  void aSizeThatEveryMaterialComesInStaysSoWhenTheSearchGoesOn() throws Exception {
    String id =
        up.api()
            .submit(
                "name=two.csv&bin=2000x600",
                "Name,Length,Width,Material\nTop,900,600,oak\nBack,800,500,birch\n"
                    .getBytes(UTF_8));
    open("/batch/" + id);
    browser.click("Search longer");
    Api.eventually(() -> !shownBatch().equals(id));
    assertThat(up.api().results(shownBatch()))
        .hasSize(2)
        .allSatisfy(
            result -> {
              assertThat(result.warnings()).isNull();
              assertThat(result.bins()).extracting(Layout::type).containsExactly("2000x600");
            });
  }

  @Test
  void aRuleThatIsNotKeptStandsBesideThePlanWhichIsNotCalledOptimal() throws Exception {
    String id =
        up.api()
            .submit(
                "name=job_items.csv&bin=100x100",
                "ID,WIDTH,HEIGHT,COPIES,STACK_ID\n0,50,50,1,0\n1,40,40,1,0\n".getBytes(UTF_8));
    assertThat(up.api().results(id)).extracting(Result::optimal).containsExactly(false);
    open("/batch/" + id);
    browser.awaitText("a rule of the file is not kept");
    assertThat(browser.find(".facts .error").getText()).contains("STACK_ID");
  }

  @Test
  void anyBatchOpensAsANewOneWithTheSameInstancesAndOptions() throws Exception {
    byte[] materials =
        "Name,Length (mm),Width,Qty,Material,Grain\nTop,900.5,600,2,oak,yes\nBack,800,700,1,ply,\n"
            .getBytes(UTF_8);
    List<String> batches =
        List.of(
            up.api()
                .submit(
                    "name=two.csv&bin=2000x900:cost=7:stock=9:defects=40x40@100x100:trim=left5&bin=900x900:cost=4&kerf=3.2&stages=3&iterations=9",
                    materials),
            up.api()
                .submit(
                    "iterations=9", Files.readAllBytes(Path.of(Checkout.example("banners.json")))),
            up.api()
                .submit(
                    "iterations=9&seed=4",
                    Files.readAllBytes(Path.of(Checkout.example("truck.json")))),
            up.api().submit("fit=20x69&bin=165x225&rotate=true&iterations=9", new byte[0]),
            up.api()
                .submit(
                    "algorithm=fff,ga&generations=2,3&rotate=true&reference=area",
                    Checkout.generate(3, 20, 3)));
    for (String id : batches) {
      open("/batch/" + id);
      browser.click("Change and run again");
      browser.awaitText("Ready: ");
      browser.click("Run");
      Api.eventually(() -> browser.url().contains("/batch/"));
      String again = browser.url().replaceAll(".*/", "");
      assertThat(again).isNotEqualTo(id);
      assertThat(ordered(again)).isEqualTo(ordered(id));
    }
  }

  /**
   * A batch's options, and each instance's name and content. Where its bins came from may differ,
   * and so may the notes on that.
   */
  private static List<String> ordered(String id) throws Exception {
    up.api().results(id);
    String batch = "/api/batches/" + id;
    List<String> all =
        new ArrayList<>(
            List.of(
                up.api().get(batch + "/options").body(),
                up.api()
                    .get(batch + "/scores")
                    .body()
                    .replaceAll("\"labels\".*|\"notes\":\\[.*?],", "")));
    for (int i = 0; i < up.api().status(id).instances(); i++) {
      all.add(
          up.api().get(batch + "/instances/" + i).body().replaceFirst("(,\"supply\".*|})$", ""));
    }
    return all;
  }

  @Test
  void aWeekIsPastedSearchedAndRecutAndOnlyTheRestGetsLabels() throws Exception {
    StringBuilder week =
        new StringBuilder(
            "Order\tCabinet\tName\tFinished length (mm)\tFinished width (mm)\tQty\tMaterial\tEdge"
                + " L1\tEdge L2\tEdge W1\tEdge W2\tRow\n");
    for (String order : List.of("K-1", "K-10", MARKUP)) {
      week.append(order + "\tB600\tSide\t990\t491\t4\tWhite\tABS 1mm\t\t\t\t\n");
    }
    for (int height : List.of(140, 284)) {
      week.append(
          "K-1\tD600\tFront\t" + height + "\t596\t1\tOak" + "\tOak 2mm".repeat(4) + "\tD1\n");
    }
    open("/new");
    browser.find("#order-name").sendKeys("week");
    browser.find("#parts [data-cell='0 0']").click();
    browser.paste(week.toString());
    browser
        .find("#stock [data-cell='0 1']")
        .sendKeys("2000", Keys.TAB, "1000", Keys.TAB, Keys.TAB, "40");
    browser.find("[name=kerf]").sendKeys("4");
    browser.clickOn("form details summary");
    browser.find("[name=matchGrain]").sendKeys("Row");
    browser.click("Run");
    browser.awaitText("14 parts on 4 sheets");
    browser.awaitText("11.88 m of ABS 1mm");
    browser.find("#find").sendKeys("k-1");
    browser.awaitText("6 pieces; only their layouts");
    assertThat(browser.count(".item.picked")).isEqualTo(6);
    assertThat(browser.count("figure.bin")).isEqualTo(2);
    browser.clickOn("#total > details summary");
    browser.click("Split");
    browser.awaitText("K-10: 4 parts on 1.00 sheets");
    Result white = up.api().results(shownBatch()).get(0);

    browser.click("Recut a broken part");
    browser.find("#recut input").sendKeys(Keys.BACK_SPACE, Keys.DELETE, "2");
    browser.click("Add it");
    browser.clickOn("#broken option:last-child");
    browser.click("Add it");
    browser.photograph("recut");
    browser.click("Plan the rest");
    browser.awaitText("17 parts on 5 sheets");
    browser.awaitText("12.87 m of ABS 1mm");
    browser.click("Labels as PDF");
    String labels = textOf("week-labels.pdf");
    assertThat(labels)
        .contains(
            "Side recut", "Front (2) recut", "990 \u00D7 490 mm", "cabinet: B600", "All: Oak 2mm");
    assertThat(labels.split("Layout ", -1)).hasSize(1 + 17 - 8);

    String recut = shownBatch();
    browser.click("Search longer");
    Api.eventually(() -> !shownBatch().equals(recut));
    browser.awaitText("17 parts on 5 sheets");
    assertThat(up.api().results(shownBatch()).get(0).bins())
        .startsWith(white.bins().get(0), white.bins().get(1));
    browser.click("Change and run again");
    browser.awaitText("whose cut sheets stay as they are");
    browser.awaitText("Ready: 2 instances");
  }

  private static String shownBatch() {
    return browser.url().replaceFirst(".*/batch/([\\w-]+).*", "$1");
  }
}
