package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Result;
import io.binfleet.protocol.BatchStatus;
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
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.w3c.dom.Document;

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
    List<Result.TradeOff> front = results.get(job).front();
    int bins = front.get(front.size() - 1).binsUsed();
    browser.click("Positions as CSV");
    assertThat(downloadedText(results.get(job).instance() + "-" + bins + "-bins-plan.csv"))
        .contains("\n" + results.get(job).instance() + "," + bins + ",");
  }

  @Test
  void outsideResultsStandBesideOursWithTheSeedsPooledAndGoIntoAPaper() throws Exception {
    String name = MARKUP + " 5% & $_";
    Files.write(folder.resolve("set.2bp"), Checkout.generate(5, 40, 12));
    String ours =
        Checkout.run(folder, "solve", "set.2bp", "--algorithm", "fnf", "--format", "jsonl").out();
    Path mine =
        Files.writeString(
            folder.resolve("mine.jsonl"), ours.replace("\"fnf\"", "\"" + name + "\""));
    open("/new");
    browser.find("[value=comparing]").click();
    browser.find("#files").sendKeys(folder.resolve("set.2bp").toString());
    browser.find("[name=withResults]").sendKeys(mine.toString());
    browser.find("[name=seed]").sendKeys("1-5");
    browser.clickOn("form details summary");
    browser.find("[name=iterations]").sendKeys("200");
    browser.awaitText("12 instances, 252 jobs");
    browser.click("Run");
    browser.click("Compare the algorithms");
    browser.awaitText("lns is significantly better than ");
    assertThat(browser.count("table[aria-label=Totals] tbody tr")).isEqualTo(5);
    assertThat(browser.find("table[aria-label=Totals]").getText())
        .contains(name + " (outside)", "95% from");
    assertThat(browser.find(".command").getText())
        .contains("solve set.2bp", "--seed 1-5", "--with-results mine.jsonl");
    browser.awaitText("Java " + System.getProperty("java.version"));
    browser.click("Download LaTeX");
    assertThat(downloadedText("Totals.tex"))
        .contains(
            "\\textless{}img src=x onerror=alert(1)\\textgreater{} 5\\% \\& \\$\\_ (outside) &");
    for (String chart :
        List.of("Performance profile", "Quality against time", "Mean ranks", "Extra bins")) {
      browser.find("svg[aria-label='" + chart + "']");
      browser.clickOn("[aria-label='Download SVG of " + chart + "']");
      Document svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(downloaded(chart.replace(' ', '-') + ".svg").toFile());
      assertThat(svg.getDocumentElement().getTextContent()).contains(name + " (outside)");
    }
    browser.photograph("study");
    browser.click("Mean bins");
    browser.click("Instances");
    browser.awaitText("lns seed 5");
    assertThat(browser.count("thead th")).isEqualTo(3 + 21);
    browser.evaluate("history.back()");
    assertThat(browser.find("table[aria-label=Totals] [aria-sort]").getText())
        .startsWith("Mean bins");
    assertThat(up.api().get("/q/metrics").body())
        .contains("algorithm=\"outside\"")
        .doesNotContain("onerror");
    browser.click("Change and run again");
    browser.awaitText("12 instances, 252 jobs");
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
    String id =
        up.api().submit("timeLimit=1h&threads=1&algorithm=fff,lns", Checkout.generate(10, 400, 12));
    open("/");
    browser.awaitText("running");
    browser.photograph("batches");
    browser.resize(390, 700, "light");
    browser.evaluate("document.querySelector('#batches .scroll').scrollLeft = 60");
    up.api().submit("algorithm=fnf&title=newer", Checkout.generate(1, 20, 1));
    browser.awaitText("newer");
    assertThat(browser.evaluate("document.querySelector('#batches .scroll').scrollLeft"))
        .isEqualTo(60L);
    browser.resize(1280, 900, "light");
    int running =
        Api.await(
                () ->
                    Api.json(up.api().get("/api/batches/" + id + "/activity"))
                        .findValues("job")
                        .stream()
                        .findFirst())
            .asInt();
    open("/batch/" + id + "/instance/" + running / 2 + "?a=1");
    browser.awaitText("best so far");
    browser.find(".item");
    browser.click("Progress");
    browser.awaitText("above the bound");
    browser.photograph("progress");
    assertThat(browser.find(".stats").getText()).containsPattern("Time left\\s+up to [\\d.]+ h");
    browser.clickAndAnswer("Cancel the batch", false);
    assertThat(up.api().status(id).state()).isEqualTo("running");
    browser.clickAndAnswer("Cancel the batch", true);
    browser.awaitText("See the layouts");
    BatchStatus status = up.api().status(id);
    assertThat(status.state()).isEqualTo("cancelled");
    browser.awaitText((24 - status.cancelled()) + " of 24");
    browser.click("Compare");
    browser.awaitText("Cancelled with their best packing so far");
    open("/batch/" + id + "/instances?a=1");
    browser.awaitText("cancelled at ");
    assertThat(browser.find("tbody tr:last-child").getText())
        .as("a job that never started has no cg")
        .endsWith("cancelled");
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
