package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.BatchStatus;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An order through the command line and the API of a stack that has a token. */
class OrdersIT {
  private static final String TOKEN = "open-sesame";

  @TempDir static Path home;
  private static Up up;
  private static Api api;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    up = new Up(home, Map.of("BINFLEET_TOKEN", TOKEN));
    api = up.api().withToken(TOKEN);
  }

  @AfterAll
  static void stop() {
    up.close();
  }

  private Checkout.Outcome binfleet(String... arguments) throws IOException, InterruptedException {
    ProcessBuilder command = Checkout.binfleet(folder, arguments);
    command.command().add("--server=" + api.url());
    command.environment().put("BINFLEET_TOKEN", TOKEN);
    return Checkout.await(folder, command.start());
  }

  private static List<String> found(String query) throws IOException, InterruptedException {
    return Api.json(api.get("/api/batches?" + query)).findValuesAsText("id");
  }

  @Test
  void twoListsThatTakeOneBoardSaySoEverywhereAndAreFetchedAsTheyWereRun() throws Exception {
    Files.writeString(folder.resolve("a.csv"), "Name,Length (mm),Width (mm)\nTop,1800,800\n");
    Files.writeString(folder.resolve("b.csv"), "Name,Length (mm),Width (mm)\nTop,1600,700\n");
    Files.writeString(
        folder.resolve("stock.csv"), "Name,Length,Width,Qty,Price\nboard,2000,900,1,62.5 EUR\n");
    Checkout.Outcome run =
        binfleet(
            "run",
            "a.csv",
            "b.csv",
            "--stock=stock.csv",
            "--title=Tables \"north\"",
            "--tag=order=SO-1&2",
            "--out=plan");
    String id = found("tag=order%3DSO-1%262").get(0);
    String warning = "1 more than the stock has";
    assertThat(run.status()).as(run.err()).isOne();
    assertThat(run.out().replaceAll("\\s+", " ")).contains(warning, "125.00 EUR");
    assertThat(api.status(id).title()).isEqualTo("Tables \"north\"");
    for (String route :
        List.of(
            "",
            "/results",
            "/report",
            "/summary",
            "/jobs/1",
            "/jobs/0/summary",
            "/plan.csv",
            "/stock-after.csv",
            "/events")) {
      assertThat(api.get("/api/batches/" + id + route).body()).as(route).contains(warning);
      assertThat(up.api().get("/api/batches/" + id + route).statusCode()).isEqualTo(401);
    }
    assertThat(folder.resolve("plan/report.html"))
        .content(UTF_8)
        .isEqualTo(api.get("/api/batches/" + id + "/report.html").body());
    assertThat(up.api().get("/api/batches/" + id + "/report.html").statusCode()).isEqualTo(401);
    Files.move(folder.resolve("plan"), folder.resolve("first"));
    Checkout.Outcome fetched = binfleet("fetch", id, "--out=plan");
    assertThat(fetched.status()).as(fetched.err()).isOne();
    assertThat(fetched.out()).isEqualTo(run.out());
    for (String file :
        List.of(
            "results.jsonl",
            "report.json",
            "report.html",
            "placements.csv",
            "stock-after.csv",
            "plans/a/layout-001.svg")) {
      assertThat(folder.resolve("plan/" + file))
          .hasSameBinaryContentAs(folder.resolve("first/" + file));
    }

    assertThat(binfleet("run", "a.csv", "b.csv", "--stock=stock.csv", "--one-order").out())
        .contains("1 of 2 parts on 1 sheet")
        .doesNotContain(warning);
    assertThat(api.status(found("q=B.CSV").get(0)))
        .extracting(BatchStatus::title, BatchStatus::partial, BatchStatus::shortages)
        .containsExactly("a.csv, b.csv", 1, null);
  }

  @Test
  void aComparisonIsFetchedAsItWasRun() throws Exception {
    Files.write(folder.resolve("study.2bp"), Checkout.generate(3, 20, 9));
    Checkout.Outcome run =
        binfleet("run", "study.2bp", "--algorithm=fff,ga", "--generations=1,2", "--reference=area");
    Checkout.Outcome fetched = binfleet("fetch", found("q=study").get(0));
    assertThat(fetched.status()).as(fetched.err()).isZero();
    assertThat(fetched.out()).contains("Sweep").isEqualTo(run.out());
    Checkout.Outcome unknown = binfleet("fetch", "SO-404");
    assertThat(unknown.status()).isEqualTo(2);
    assertThat(unknown.err()).contains("SO-404");
  }

  @Test
  void theNextPageOfASearchKeepsItsFilters() throws Exception {
    List<String> ids = new ArrayList<>();
    for (String title : List.of("100%25+oak", "1000+oak", "100%25+ash")) {
      ids.add(api.submit("algorithm=fff&tag=shop=a+b&title=" + title, Checkout.generate(1, 20, 1)));
      api.results(ids.get(ids.size() - 1));
    }
    HttpResponse<String> first = api.get("/api/batches?q=0%25&tag=shop=a+b&state=done&limit=1");
    String next = first.headers().firstValue("Link").orElseThrow().replaceAll("<.*?\\?|>.*", "");
    assertThat(Api.json(first).findValuesAsText("id")).containsExactly(ids.get(2));
    assertThat(found(next)).containsExactly(ids.get(0));
    assertThat(api.get("/api/batches?state=late").body()).contains("\"status\":400", "running");
    assertThat(api.post("tag=plain", "x".getBytes(UTF_8)).body()).contains("key=value");
  }
}
