package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Access and limits, on a stack that {@code up} starts. */
class GuardsIT {
  private static final String SECRET = "correct-horse-battery";
  private static final String[] TOKEN = {"Authorization", "Bearer " + SECRET};
  private static final String BINS = "{\"bins\":[{\"width\":9,\"height\":9}],\"items\":[";
  private static final byte[] GOOD = (BINS + "{\"width\":5,\"height\":4}]}").getBytes(UTF_8);

  @TempDir static Path folder;
  private static Up up;
  private static Api api;

  @BeforeAll
  static void start() throws IOException {
    up =
        new Up(
            folder,
            Map.of(
                "BINFLEET_TOKEN",
                SECRET,
                "BINFLEET_LIMIT_UPLOAD_BYTES",
                "4000000",
                "JAVA_OPTS",
                "-Xmx512m"));
    api = up.api();
  }

  @AfterAll
  static void stop() throws IOException {
    up.close();
    assertThat(folder.resolve("data/stack.log")).content().doesNotContain(SECRET);
  }

  @Test
  void theTokenGuardsTheApiAndNothingElse() throws Exception {
    assertThat(api.get("/api/batches").statusCode()).isEqualTo(401);
    assertThat(api.post("", GOOD, "Authorization", "Bearer wrong").statusCode()).isEqualTo(401);
    assertThat(api.send("GET", "/api/batches", new byte[0], TOKEN).statusCode()).isEqualTo(200);
    assertThat(api.get("/q/metrics").statusCode()).isEqualTo(200);
    assertThat(api.get("/q/openapi").body()).contains("/api/submissions/preview", "centroidOffset");
  }

  @Test
  void aPageOfAnotherOriginChangesNothing() throws Exception {
    assertThat(
            api.post("", GOOD, TOKEN[0], TOKEN[1], "Origin", "http://elsewhere.example")
                .statusCode())
        .isEqualTo(403);
    assertThat(api.post("", GOOD, TOKEN[0], TOKEN[1], "Origin", api.url()).statusCode())
        .isEqualTo(202);
  }

  @Test
  void aLoopbackServerAnswersToLoopbackNamesAlone() throws Exception {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), api.aggregator())) {
      socket
          .getOutputStream()
          .write(
              "GET / HTTP/1.1\r\nHost: elsewhere.example\r\nConnection: close\r\n\r\n"
                  .getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 403")
          .contains("use localhost");
    }
  }

  @Test
  void aPageOfNoBatchesHasNoNextPage() throws Exception {
    Api own = api.withToken(SECRET);
    own.submit("algorithm=fff", GOOD);
    own.submit("algorithm=fff", GOOD);
    assertThat(own.get("/api/batches?limit=1").headers().firstValue("Link")).isPresent();
    HttpResponse<String> none = own.get("/api/batches?limit=0");
    assertThat(none.body()).isEqualTo("[]");
    assertThat(none.headers().firstValue("Link")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "GET, batches/SO-2026-0417",
    "GET, batches/SO-2026-0417/results",
    "GET, batches/SO-2026-0417/jobs/0/plan.pdf",
    "DELETE, batches/SO-2026-0417",
    "DELETE, submissions/SO-2026-0417"
  })
  void anUnknownBatchIsNamedInFull(String method, String path) throws Exception {
    HttpResponse<String> answer = api.send(method, "/api/" + path, new byte[0], TOKEN);
    assertThat(answer.statusCode()).isEqualTo(404);
    assertThat(Api.json(answer).get("detail").asText()).contains("\"SO-2026-0417\"");
  }

  @Test
  void aClientThatDisconnectsIsNoErrorOfTheService() throws Exception {
    Api own = api.withToken(SECRET);
    String large = own.submit("algorithm=fnf" + Checkout.seeds(100), Checkout.generate(5, 2000, 1));
    String endless = own.submit("timeLimit=1h&threads=1", Checkout.generate(10, 400, 1));
    Api.eventually(() -> own.status(large).ended());
    String head = " HTTP/1.1\r\nHost: localhost\r\n" + String.join(": ", TOKEN) + "\r\n";
    String upload = "POST /api/submissions" + head + "Content-Length: 100000\r\n";
    for (boolean reset : new boolean[] {false, true}) {
      for (String route : List.of(large + "/results", large + "/scores", endless + "/events")) {
        hangUp("GET /api/batches/" + route + head + "\r\n", reset);
      }
      String waiting = upload + "Expect: 100-continue\r\n";
      hangUp(waiting + "\r\n{", reset);
      hangUp(waiting + "Content-Type: multipart/form-data; boundary=b\r\n\r\n--b\r\n", reset);
    }
    own.cancel(endless);
    own.results(endless);
    assertThat(own.results(large)).hasSize(100);
    // The broker shares this log, and calls a late heartbeat on a busy machine an error.
    assertThat(Files.readAllLines(folder.resolve("data/stack.log")))
        .filteredOn(line -> line.contains("ERROR"))
        .allMatch(line -> line.matches(".* ERROR \\[(org\\.apache\\.)?kafka\\..*"));
  }

  /** Leaves at the first byte of the answer. */
  private static void hangUp(String request, boolean reset) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), api.aggregator())) {
      socket.setSoTimeout((int) Api.PATIENCE.toMillis());
      socket.setSoLinger(reset, 0);
      socket.getOutputStream().write(request.getBytes(UTF_8));
      assertThat(socket.getInputStream().read()).isEqualTo('H');
    }
  }

  static Stream<Object[]> refusals() {
    return Stream.of(
        new Object[] {
          400, "BINFLEET_LIMIT_ITEMS", BINS + "{\"width\":5,\"height\":4,\"quantity\":2000000000}]}"
        },
        new Object[] {
          400, "BINFLEET_LIMIT_DIGITS", BINS + "{\"width\":1e999999999,\"height\":4}]}"
        },
        new Object[] {400, "BINFLEET_LIMIT_JSON_DEPTH", BINS + "[".repeat(100_000)},
        new Object[] {400, "did you mean", BINS + "{\"widht\":5,\"height\":4}]}"},
        new Object[] {400, "cut off", BINS + "{\"width\":5,"},
        new Object[] {413, "BINFLEET_LIMIT_UPLOAD_BYTES", " ".repeat(6_000_000)});
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void excessIsRefusedWithItsCauseAndTheStackGoesOn(int status, String cause, String body)
      throws Exception {
    HttpResponse<String> response = api.post("name=a.json", body.getBytes(UTF_8), TOKEN);
    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(Api.json(response).get("detail").asText()).contains(cause);
    assertThat(api.post("name=a.json", GOOD, TOKEN).statusCode()).isEqualTo(202);
  }

  @Test
  void anInstanceAndAResultLargerThanAKafkaMessageGoThrough(@TempDir Path own) throws Exception {
    Files.write(own.resolve("large.2bp"), Checkout.generate(5, 60_000, 1));
    ProcessBuilder run =
        Checkout.binfleet(
            own,
            "run",
            "large.2bp",
            "--algorithm",
            "lns,fff",
            "--time-limit",
            "1s",
            "--server",
            api.url(),
            "--format",
            "csv");
    run.environment().put("BINFLEET_TOKEN", SECRET);
    Checkout.Outcome outcome = Checkout.await(own, run.start());
    assertThat(outcome.out())
        .as(outcome.err())
        .contains("cl05_60000_01,lns,solved", "cl05_60000_01,fff,solved");
  }
}
