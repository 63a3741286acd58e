package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/**
 * What hands do to the form and the drawings, and how a batch is found again, in a real browser.
 */
class OrderFormIT extends PageTestBase {
  private static final String TWO_MATERIALS =
      "Name\tLength (mm)\tWidth (mm)\tQty\tMaterial\n"
          + "Door\t700\t400\t2\tOak\n"
          + "Back\t800\t700\t1\tBirch\n";

  private static void paste(String table, int row, int column, String text) {
    browser.find("#" + table + " [data-cell='" + row + " " + column + "']").click();
    browser.paste(text);
  }

  private static List<String> column(int column, int rows) {
    return IntStream.range(0, rows).mapToObj(row -> cell("parts", row, column)).toList();
  }

  private static double number(String expression) {
    return ((Number) browser.evaluate(expression)).doubleValue();
  }

  @Test
  void aPastedColumnKeepsItsDecimalCommaAndItsNeighbours() {
    open("/new");
    paste("parts", 0, 2, "300\n310\n320\n");
    paste("parts", 0, 1, "720\n716,5\n564\n");
    assertThat(column(1, 3)).containsExactly("720", "716,5", "564");
    assertThat(column(2, 3)).containsExactly("300", "310", "320");
  }

  @Test
  void aPastedTitleIsNeitherTheHeaderNorAPart() {
    open("/new");
    paste("parts", 0, 0, "Kitchen Miller\t\t\t\nTop\t900\t600\t2\nSide\t720\t560\t4\n");
    browser.awaitText("Not pasted, as it is a heading: \u201CKitchen Miller\u201D");
    assertThat(List.of(cell("parts", -1, 1), cell("parts", 0, 0))).containsExactly("Length", "Top");
    paste("parts", 0, 0, "Kitchen Miller\t\t\nPcs\tLength\tWidth\n3\t900\t600\n");
    assertThat(List.of(cell("parts", -1, 0), cell("parts", 0, 0))).containsExactly("Pcs", "3");
  }

  @Test
  void undoGoesBackOneStepAtATimeAndRedoForward() {
    open("/new");
    paste("parts", 0, 0, "Top\t900\t600\nSide\t720\t560\n");
    browser.find("#parts [data-cell='2 0']").sendKeys("Shelf", Keys.TAB, "500");
    browser.click("Undo");
    assertThat(column(0, 3)).containsExactly("Top", "Side", "Shelf");
    assertThat(column(1, 3)).containsExactly("900", "720", "");
    browser.click("Undo");
    browser.click("Undo");
    assertThat(column(0, 2)).containsOnly("");
    IntStream.range(0, 3).forEach(step -> browser.click("Redo"));
    assertThat(column(1, 3)).containsExactly("900", "720", "500");
  }

  @Test
  void aDroppedStockFileIsSeenOutlivesAReloadAndCanBeRemoved() throws Exception {
    Path stock =
        Files.writeString(
            folder.resolve("stock-after.csv"),
            "name,length,width,quantity,material\n"
                + "oak board,2000,900,4,Oak\n"
                + "ply,1500,900,4,Birch\n");
    open("/new");
    paste("parts", 0, 0, TWO_MATERIALS);
    browser.find("#stock [data-cell='0 1']").sendKeys("2440", Keys.TAB, "1220");
    assertThat(browser.count("#stock [aria-label='Material, row 2']")).isOne();
    browser.drop(stock, "h1");
    browser.awaitText("the rows that you typed are not used");
    browser.reload();
    browser.awaitText("Ready: ");
    browser.awaitText("2 items into 2000 \u00D7 900 mm");
    assertThat(browser.find("#stock").isDisplayed()).isFalse();
    browser.photograph("stock-file");
    browser.clickOn("[aria-label='Remove stock-after.csv']");
    assertThat(cell("stock", 0, 1)).isEqualTo("2440");
    browser.awaitText("it is unclear which material");
  }

  @Test
  void remediesNameTheFieldsOfTheForm() {
    open("/new");
    paste("parts", 0, 0, "Top\t1,220\t600\t1\nSide\t720\t560\t1\n");
    browser.find("#stock [data-cell='0 1']").sendKeys("2440", Keys.TAB, "1220");
    assertThat(browser.find("#parts .fault").getText())
        .contains("(under More options)")
        .doesNotContain("--");
    paste("parts", 0, 1, "900\n720\n");
    browser.find("[name=guillotine]").click();
    browser.click("Run");
    browser.awaitText("A saw needs edge-to-edge cuts (\u201C");
    assertThat(browser.find("main").getText()).doesNotContain("--");
  }

  @Test
  void onAPhoneADrawingCanBeReadZoomedAndMovedByTouch() throws Exception {
    browser.resize(390, 800, "light");
    open(
        "/batch/"
            + up.api()
                .submit(
                    "name=bookcase.csv&bin=2440x1220&guillotine&iterations=50",
                    Files.readAllBytes(Checkout.ROOT.resolve("docs/samples/bookcase.csv"))));
    browser.find(".bin .item");
    String smallest =
        "Math.min(...[...document.querySelectorAll('.bin text')].map(text =>"
            + " parseFloat(getComputedStyle(text).fontSize) * Math.hypot(text.getScreenCTM().a,"
            + " text.getScreenCTM().b)))";
    String view = "d3.zoomTransform(document.querySelector('.bin svg'))";
    Api.eventually(() -> number(smallest) > 10.9 && number(smallest) < 16);
    browser.swipe(".bin svg", -60, 60);
    assertThat(number(view + ".k")).isGreaterThan(2);
    double before = number(view + ".x");
    browser.swipe(".bin svg", -80);
    assertThat(number(view + ".x")).isLessThan(before - 100);
    assertThat(number(smallest)).isBetween(10.9, 16.0);
  }

  @Test
  void anOrderOfElevenMaterialsHasOnePlanOneTotalAndIsFoundAgain() throws Exception {
    open("/new");
    browser.find("#order-name").sendKeys("M\u00FCller " + MARKUP);
    paste(
        "parts",
        0,
        0,
        IntStream.range(0, 11)
            .mapToObj(i -> "Door\t29 31/32\t11 13/16\t2\tDecor " + (char) ('A' + i) + "\n")
            .collect(Collectors.joining("", "Name\tLength (in)\tWidth (in)\tQty\tMaterial\n", "")));
    paste(
        "stock",
        0,
        0,
        IntStream.range(0, 11)
            .mapToObj(i -> "Decor " + (char) ('A' + i) + "\t96\t48\t\t$62.5\n")
            .collect(Collectors.joining()));
    browser.click("More options");
    browser.find("[name=tag]").sendKeys("order=SO-77");
    browser.click("Run");
    assertThat(browser.find("#total").getText())
        .contains("22 parts on 11 sheets", "$687.50", "at $62.50 each");
    assertThat(browser.find(".bins").getText()).contains("29 31/32 \u00D7 11 13/16");
    assertThat(browser.find("#about").getText()).contains("order=SO-77", "Submitted");
    browser.photograph("eleven-materials");
    up.api().results(up.api().submit("name=small.csv&bin=500x500", TWO_MATERIALS.getBytes(UTF_8)));
    browser.click("Batches");
    browser.awaitText("2 with parts left out");
    browser.photograph("titles");
    browser.find("#search").sendKeys("M\u00DCLLER");
    Api.eventually(() -> browser.count("#batches tbody tr") == 1);
    browser.reload();
    browser.click("order=SO-77");
    browser.awaitText(MARKUP);
    browser.find("#state option:last-child").click();
    browser.awaitText("No batch matches");
  }
}
