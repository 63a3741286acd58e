package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.report.Report;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** The HTTP routes, on a loader's and an aggregator's ports. */
record Api(int loader, int aggregator, String token) {
  /** Generous: these tests check what happens, not how fast. */
  static final Duration PATIENCE = Duration.ofSeconds(Integer.getInteger("patience", 180));

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Api(int loader, int aggregator) {
    this(loader, aggregator, null);
  }

  Api withToken(String secret) {
    return new Api(loader, aggregator, secret);
  }

  static void eventually(Callable<Boolean> condition) {
    await(() -> Optional.of(condition.call()).filter(holds -> holds));
  }

  /** Asks until there is an answer. */
  static <T> T await(Callable<Optional<T>> question) {
    return Awaitility.await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(200))
        .ignoreExceptionsInstanceOf(IOException.class)
        .until(question, Optional::isPresent)
        .orElseThrow();
  }

  static JsonNode json(HttpResponse<String> response) {
    return Json.read(response.body().getBytes(UTF_8), JsonNode.class);
  }

  String url() {
    return "http://127.0.0.1:" + aggregator;
  }

  HttpResponse<String> send(String method, String path, byte[] body, String... headers)
      throws IOException, InterruptedException {
    int port = path.startsWith("/api/submissions") ? loader : aggregator;
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .timeout(PATIENCE)
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    return HTTP.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return send("GET", path, new byte[0]);
  }

  HttpResponse<String> delete(String path) throws IOException, InterruptedException {
    return send("DELETE", path, new byte[0]);
  }

  HttpResponse<String> post(String query, byte[] file, String... headers)
      throws IOException, InterruptedException {
    return send("POST", "/api/submissions?" + query, file, headers);
  }

  /** Returns the batch's id. */
  String submit(String query, byte[] file, String... headers)
      throws IOException, InterruptedException {
    HttpResponse<String> response = post(query, file, headers);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(202);
    return json(response).get("id").asText();
  }

  /** Asks again while Kafka is away. */
  void cancel(String id) {
    HttpResponse<String> response = insist("DELETE", "/api/submissions/" + id, new byte[0]);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(202);
  }

  Api awaitReady() {
    eventually(() -> get("/q/health/ready").statusCode() == 200);
    return this;
  }

  /** Waits until readiness fails with all these words. */
  void awaitTrouble(String... words) {
    eventually(
        () -> {
          HttpResponse<String> answer = get("/q/health/ready");
          return answer.statusCode() == 503 && Stream.of(words).allMatch(answer.body()::contains);
        });
  }

  BatchStatus status(String id) throws IOException, InterruptedException {
    HttpResponse<String> response = get("/api/batches/" + id);
    if (response.statusCode() != 200) {
      throw new IOException(response.body());
    }
    return Json.read(response.body().getBytes(UTF_8), BatchStatus.class);
  }

  /** Waits for the batch's end. */
  List<Result> results(String id) throws IOException, InterruptedException {
    eventually(() -> status(id).ended());
    return insist("GET", "/api/batches/" + id + "/results", new byte[0])
        .body()
        .lines()
        .map(line -> Json.read(line.getBytes(UTF_8), Result.class))
        .toList();
  }

  Report report(String id) {
    HttpResponse<String> response = insist("GET", "/api/batches/" + id + "/report", new byte[0]);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return Json.read(response.body().getBytes(UTF_8), Report.class);
  }

  /** Sends a request again for as long as there is no answer, or one that says to try again. */
  HttpResponse<String> insist(String method, String path, byte[] body, String... headers) {
    return Awaitility.await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(200))
        .ignoreExceptionsInstanceOf(IOException.class)
        .until(
            () -> send(method, path, body, headers),
            response -> response.statusCode() != 502 && response.statusCode() != 503);
  }

  /** The sum of the samples whose lines start so. */
  double metric(String start) throws IOException, InterruptedException {
    return get("/q/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }
}
