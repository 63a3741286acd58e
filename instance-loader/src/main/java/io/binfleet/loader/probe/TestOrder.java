package io.binfleet.loader.probe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.protocol.BatchStatus;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;

/** Has both kinds of worker solve a small order, checks the answers, and deletes its batch. */
public final class TestOrder {
  /** Four of them fill a bin. */
  private static final String ORDER =
      "{\"bins\": [{\"width\": 100, \"height\": 100}], \"items\": [{\"width\": 50, \"height\": 50,"
          + " \"quantity\": 8}]}";

  private static final int BINS = 2;

  /** Workers may have to be scaled up from zero. Helm gives up after five minutes. */
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final long start = System.nanoTime();
  private final String key = UUID.randomUUID().toString();

  private TestOrder() {}

  /** Takes the addresses of the loader and the aggregator, and {@code BINFLEET_TOKEN}. */
  public static void main(String[] addresses) throws InterruptedException {
    try {
      System.out.println(new TestOrder().run(addresses[0], addresses[1]));
    } catch (IOException e) {
      System.out.println("The test has failed: " + e.getMessage());
      System.exit(1);
    }
  }

  private String run(String loader, String aggregator) throws IOException, InterruptedException {
    String receipt =
        ask(
            "POST",
            loader + "/api/submissions?name=order.json&algorithm=fff,lns&title=helm+test",
            ORDER,
            any -> true);
    String batch = aggregator + "/api/batches/" + read(receipt, JsonNode.class).path("id").asText();
    ask("GET", batch, "", status -> read(status, BatchStatus.class).ended());
    List<Result> results =
        ask("GET", batch + "/results", "", any -> true)
            .lines()
            .map(line -> read(line, Result.class))
            .toList();
    if (results.stream()
            .filter(result -> result.status() == Status.SOLVED && result.binsUsed() == BINS)
            .count()
        != 2) {
      throw new IOException(
          "fff and lns should each take " + BINS + " bins; see " + batch + "/results");
    }
    ask("DELETE", batch, "", any -> true);
    return "fff and lns have each packed the order into " + BINS + " bins";
  }

  /** Asks again until there is an answer that will do. */
  private String ask(String method, String url, String body, Predicate<String> willDo)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url))
            .timeout(Duration.ofMinutes(1))
            .header(
                "Authorization",
                "Bearer " + System.getenv().getOrDefault("BINFLEET_TOKEN", "").strip())
            .header("Idempotency-Key", key)
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    while (true) {
      int status = 503;
      String text;
      try {
        HttpResponse<String> answer = client.send(request, HttpResponse.BodyHandlers.ofString());
        status = answer.statusCode();
        text = answer.body();
      } catch (IOException e) {
        text = "no answer (" + e + "); see whether its pods are ready";
      }
      if (status < 300 && willDo.test(text)) {
        return text;
      }
      if (System.nanoTime() - start > PATIENCE.toNanos()
          || (status >= 300 && status != 503 && status != 429)) {
        throw new IOException(method + " " + url + " gives " + text);
      }
      Thread.sleep(500);
    }
  }

  private static <T> T read(String json, Class<T> type) {
    return Json.read(json.getBytes(UTF_8), type);
  }
}
