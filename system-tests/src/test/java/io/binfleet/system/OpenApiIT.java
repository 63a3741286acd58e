package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the embedded stack's real answers to its {@code /q/openapi}. */
class OpenApiIT {
  private static final String SHORT_OF_STOCK =
      """
      {"bins": [{"width": 9, "height": 9, "stock": 1, "maxWeight": 50}],
       "items": [{"id": "a", "width": 8, "height": 8, "quantity": 2, "weight": 3, "rotate": false}]}
      """;

  @TempDir static Path folder;
  private static Up up;
  private static Api api;
  private static OpenApiDocument document;

  private final Set<String> answered = new TreeSet<>();

  @BeforeAll
  static void start() throws Exception {
    up = new Up(folder, Map.of());
    api = up.api();
    document = new OpenApiDocument(api, "/q/openapi");
  }

  @AfterAll
  static void stop() {
    up.close();
  }

  private HttpResponse<String> expect(int status, HttpResponse<String> answer) {
    assertThat(answer.statusCode()).as(answer.uri() + ": " + answer.body()).isEqualTo(status);
    String route = document.check(answer);
    if (status < 300) {
      answered.add(route);
    }
    return answer;
  }

  private String submit(String query, byte[] file) throws IOException, InterruptedException {
    return Api.json(expect(202, api.post(query, file))).get("id").asText();
  }

  private static HttpResponse<String> preview(String file) throws Exception {
    String part = "--edge\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.json\"";
    byte[] body = (part + "\r\n\r\n" + file + "\r\n--edge--\r\n").getBytes(UTF_8);
    return api.send(
        "POST",
        "/api/submissions/preview",
        body,
        "Content-Type",
        "multipart/form-data; boundary=edge");
  }

  @Test
  void everyRouteAnswersAsItIsDescribed() throws Exception {
    byte[] bookcase = Files.readAllBytes(Checkout.ROOT.resolve("docs/samples/bookcase.csv"));
    for (String id :
        List.of(
            submit("algorithm=fff,mho-moga&seed=1,2&generations=2", Checkout.generate(1, 20, 2)),
            submit("name=a.csv&bin=2440x1220&guillotine&iterations=50", bookcase),
            submit("name=a.json&iterations=50", SHORT_OF_STOCK.getBytes(UTF_8)))) {
      api.results(id);
      String parts =
          ",/results,/report,/events,/scores,/activity,/instances/0,/jobs/0,/plan.pdf,/plan.csv,/stock-after.csv,"
              + "/jobs/0/plan.dxf,/jobs/0/layout-1.svg,/labels.pdf,/jobs/0/labels.pdf,/jobs/0/summary,/options,"
              + "/instances,/summary,/report.html";
      for (String part : parts.split(",")) {
        expect(200, api.get("/api/batches/" + id + part));
      }
    }
    String id = submit("timeLimit=1h&threads=1", Checkout.generate(10, 400, 1));
    String batch = "/api/batches/" + id;
    Api.eventually(() -> Api.json(api.get(batch + "/jobs/0")).has("best"));
    Api.eventually(() -> api.get("/api/fleet").body().contains(id));
    for (String path :
        List.of(
            batch + "/jobs/0",
            batch + "/activity",
            "/api/fleet",
            "/api/batches",
            "/api/me",
            "/api/overview")) {
      expect(200, api.get(path));
    }
    expect(409, api.delete(batch));
    expect(409, api.get(batch + "/report.html"));
    expect(202, api.delete("/api/submissions/" + id));
    api.results(id);
    expect(204, api.delete(batch));
    expect(404, api.get(batch));
    expect(400, api.get("/api/batches?limit=many"));
    expect(400, api.post("name=a.json", "{".getBytes(UTF_8)));
    expect(200, preview(SHORT_OF_STOCK));
    expect(200, preview("{"));
    assertThat(answered).isEqualTo(document.routes());
  }

  @Test
  void aMissingFurtherOrMistypedFieldWouldBeFound() {
    JsonNode receipt =
        document
            .operation("post /api/submissions")
            .at("/responses/202/content")
            .findValue("schema");
    assertThat(document.faults(receipt, "{\"id\":\"a\",\"jobs\":1,\"notices\":[]}")).isEmpty();
    assertThat(document.faults(receipt, "{\"id\":\"a\",\"jobs\":\"1\",\"more\":1}")).hasSize(3);
  }

  @Test
  void theSchemasAreThoseThatTheRoutesUse() throws Exception {
    JsonNode whole = Api.json(api.get("/q/openapi?format=json"));
    assertThat(whole.at("/components/schemas").propertyStream())
        .extracting(schema -> "#/components/schemas/" + schema.getKey())
        .hasSameElementsAs(whole.findValuesAsText("$ref"))
        .noneMatch(name -> name.contains("Multipart"));
  }

  @Test
  void everyOptionIsDescribedAndOfferedToTheForm() throws Exception {
    List<String> names = BatchOptions.all().stream().map(Option::name).toList();
    assertThat(
            document.operation("post /api/submissions").get("parameters").findValuesAsText("name"))
        .containsAll(
            names.stream()
                .filter(name -> !List.of("stock", "startFrom", "withResults").contains(name))
                .toList());
    assertThat(Api.json(api.get("/api/overview")).get("options").findValuesAsText("name"))
        .isEqualTo(names);
  }
}
