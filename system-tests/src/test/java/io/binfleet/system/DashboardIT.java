package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Result;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The dashboard and report.html in a real browser, against the real stack. */
class DashboardIT extends PageTestBase {

  private static final String LIST =
      "Name,Length,Width,Qty\n" + MARKUP + ",900,600,3\nShelf,700,300,5\n";

  @BeforeAll
  static void writeTheList() throws IOException {
    Files.writeString(folder.resolve("desk.csv"), LIST);
  }

  private static String downloadedText(String name) throws IOException {
    return new String(Files.readAllBytes(downloaded(name)), UTF_8);
  }

  @Test
  void aFileIsSubmittedWatchedLookedAtAndDownloaded() throws Exception {
    open("/new");
    browser.find("[value=comparing]").click();
    browser.find("#files").sendKeys(folder.resolve("desk.csv").toString());
    browser.find("#stock [data-cell='0 1']").sendKeys("2440", Keys.TAB, "1220");
    browser.find("[value=bfdh]").click();
    browser.find("[value=lgfof]").click();
    browser.awaitText("1 instance, 2 jobs");
    browser.click("Each part, as it was read");
    browser.awaitText(MARKUP);
    browser.awaitText("Finite First Fit (fff)");
    browser.photograph("new-comparison");
    browser.click("Run");
    browser.awaitText("2 of 2");
    browser.click("See the layouts");
    browser.find(".bin svg").sendKeys(Keys.ARROW_RIGHT);
    browser.awaitText("weight 1; not turned");
    assertThat(browser.find(".bin svg").getText()).contains(MARKUP);
    browser.find("#pick-b option[value='1']").click();
    Api.eventually(() -> browser.count(".pair > .card") == 2);
    browser.click("Plan as PDF");
    browser.click("SVG");
    assertThat(downloadedText("desk-plan.pdf")).startsWith("%PDF");
    assertThat(downloadedText("desk-layout-1.svg"))
        .contains("&lt;img src=x onerror=alert(1)&gt;")
        .doesNotContain("<img");
    assertThat(up.api().get("/").headers().firstValue("Content-Security-Policy"))
        .get()
        .asString()
        .contains("script-src 'self'")
        .doesNotContain("unsafe");
  }

  @Test
  void aCountARollAndTheZoneOfALoadAreShown() throws Exception {
    open("/new");
    browser.click("Try counting boxes");
    browser.awaitText("1 instance, 1 job");
    browser.photograph("new-count");
    browser.click("Run");
    browser.awaitText("147 of 137 \u00D7 95 fit");
    assertThat(browser.count(".bin .item")).isEqualTo(147);
    for (String example : List.of("truck", "banners")) {
      String id =
          up.api()
              .submit(
                  "timeLimit=300ms",
                  Files.readAllBytes(Path.of(Checkout.example(example + ".json"))));
      up.api().results(id);
      open("/batch/" + id);
      browser.find(example.equals("truck") ? ".bin .zone" : ".bin.long");
      browser.photograph(example);
    }
  }

  @Test
  void aBadRowOfAFileIsExplainedBesideIt() throws Exception {
    open("/new");
    Path file =
        Files.writeString(
            folder.resolve("bad.csv"), "Name;Length;Width\nTop;900;600\nDoor;71,6,5;297\n");
    browser.find("#files").sendKeys(file.toString());
    assertThat(browser.find("tr.bad").getText()).contains("Door;71,6,5;297", "is not a length");
    browser.awaitText("This cannot run yet");
  }

  @Test
  void aFigureLeadsToItsInstancesAndAFrontToItsLayouts() throws Exception {
    byte[] file =
        (new String(Checkout.generate(3, 40, 6), UTF_8)
                + new String(Checkout.generate(7, 60, 6), UTF_8))
            .getBytes(UTF_8);
    String id =
        up.api()
            .submit(
                "algorithm=fnf,bfdh,lgfof,mho-moga,lns&timeLimit=200ms&generations=10,40", file);
    List<Result> results = up.api().results(id);
    open("/batch/" + id + "/compare");
    browser.awaitText("Sweep of mho-moga");
    browser.click("Bins");
    assertThat(browser.find("table[aria-label=Totals] tbody tr:last-child").getText())
        .startsWith("fnf");
    browser.click("Download CSV");
    assertThat(downloadedText("Totals.csv")).contains("lns,Large neighbourhood search,12,");
    browser.photograph("compare");
    assertThat(
            (List<?>)
                browser.evaluate(
                    """
                    [...document.querySelectorAll('.chart text')].filter(text =>
                      text.getBoundingClientRect().left < text.closest('svg').getBoundingClientRect().left - 1)
                      .map(text => text.textContent)
                    """))
        .as("clipped names")
        .isEmpty();
    browser.find("svg[aria-label='Extra bins'] a").sendKeys(Keys.ENTER);
    browser.awaitText(": fnf has");
    browser.photograph("instances");
    int job =
        IntStream.range(0, results.size())
            .filter(i -> results.get(i).front() != null && results.get(i).front().size() > 1)
            .findFirst()
            .orElseThrow();
    open("/batch/" + id + "/instance/" + job / 6 + "?a=" + job % 6 + "&b=5");
    browser.find("svg[aria-label=Front] a:last-child").sendKeys(Keys.ENTER);
    Api.eventually(
        () ->
            browser.url().contains("aFront=")
                && browser.count("svg[aria-label=Front] a:last-child .chosen") == 1);
    browser.photograph("side-by-side");
  }

  @Test
  void theFormHasEveryOption() {
    open("/new");
    Set<String> absent =
        BatchOptions.all().stream()
            .map(Option::name)
            .collect(Collectors.toCollection(TreeSet::new));
    for (Option.Task task : Option.Task.values()) {
      browser.find("[name=task][value=" + task.id() + "]").click();
      absent.removeIf(name -> browser.count("form [name=" + name + "]") > 0);
    }
    assertThat(absent)
        .as("rolls are rows of the stock table, and the title is the order's name")
        .containsExactly("roll", "title");
  }

  @Test
  void aRunningBatchShowsItsBestSoFarAndCanBeCancelled() throws Exception {
    String id = up.api().submit("timeLimit=1h&threads=1", Checkout.generate(10, 400, 1));
    open("/");
    browser.awaitText("running");
    browser.photograph("batches");
    open("/batch/" + id + "/instance/0");
    browser.awaitText("best so far");
    browser.find(".item");
    browser.click("Progress");
    browser.awaitText("above the bound");
    browser.photograph("progress");
    browser.click("Cancel the batch");
    browser.awaitText("See the layouts");
    assertThat(up.api().status(id).state()).isEqualTo("cancelled");
  }

  @Test
  void aBatchSentAgainUnderItsKeyIsNotShownFromTheCache() throws Exception {
    String[] key = {"Idempotency-Key", "shown twice"};
    String id = up.api().submit("algorithm=fff", Checkout.generate(1, 20, 2), key);
    up.api().results(id);
    open("/batch/" + id + "/instances");
    browser.awaitText("cl01_020_02");
    up.api().delete("/api/batches/" + id);
    up.api().results(up.api().submit("algorithm=fff", Checkout.generate(3, 20, 2), key));
    browser.click("Compare");
    browser.awaitText("Totals");
    browser.click("Instances");
    browser.awaitText("cl03_020_02");
  }

  @Test
  void theReportOpensFromItsFileAlone(@TempDir Path own) throws Exception {
    assertThat(
            Checkout.run(
                    own,
                    "solve",
                    folder.resolve("desk.csv").toString(),
                    "--bin",
                    "2440x1220",
                    "--algorithm",
                    "fff,lns",
                    "--out",
                    "out")
                .status())
        .isZero();
    browser.open(
        Files.move(own.resolve("out/report.html"), own.resolve("moved.html")).toUri().toString());
    browser.find("svg[aria-label=Superiority]");
    browser.click("Instances");
    browser.click("desk");
    assertThat(browser.find(".bin svg").getText()).contains(MARKUP);
    browser.click("Plan");
    browser.awaitText("8 parts on ");
  }

  @Test
  @Tag("slow")
  void thePageAsksForTheTokenAndPicksUpAfterARestart(@TempDir Path own) throws Exception {
    try (Up guarded = new Up(own, Map.of("BINFLEET_TOKEN", "open-sesame"))) {
      browser.open(guarded.api().url());
      browser.find("#token").sendKeys("open-sesame", Keys.ENTER);
      browser.awaitText("no batches here yet");
      guarded.kill();
      browser.awaitText("cannot be reached");
      guarded.start();
      guarded
          .api()
          .submit(
              "name=late.csv&bin=2440x1220",
              LIST.getBytes(UTF_8),
              "Authorization",
              "Bearer open-sesame");
      browser.click("late.csv");
      browser.awaitText("8 parts on ");
      browser.click("Report as HTML");
      browser.click("Results as JSON");
      assertThat(downloadedText("late-results.jsonl")).startsWith("{\"instance\":\"late\"");
      browser.open(downloaded("late-report.html").toUri().toString());
      browser.awaitText("8 parts on ");
      browser.open("about:blank");
    }
    // The browser itself logs each refused request.
    assertThat(browser.errors()).allMatch(message -> message.contains("Failed to load resource"));
  }
}
