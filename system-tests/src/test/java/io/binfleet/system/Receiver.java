package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A server on loopback that takes a fleet's webhooks, and its traces by OTLP. */
final class Receiver implements AutoCloseable {
  static final String SECRET =
      "whsec_"
          + Base64.getEncoder().encodeToString("thirty-two bytes of a test's key".getBytes(UTF_8));

  /** The bodies of the webhooks that were well signed and taken, by their ids. */
  final Map<String, String> taken = new ConcurrentHashMap<>();

  final AtomicInteger turnedAway = new AtomicInteger();
  volatile Mood mood = Mood.TAKES;

  private final Queue<Span> spans = new ConcurrentLinkedQueue<>();
  private final HttpServer server;

  /** What it does with a webhook. */
  enum Mood {
    TAKES,
    REFUSES,
    /** It sends the headers of a success, and never its body. */
    HANGS
  }

  record Span(String trace, String id, String parent, String service, String name) {}

  Receiver() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/hook", this::hook);
    server.createContext("/v1/traces", this::traces);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** For a service, with further ones. */
  String[] settings(String... others) {
    String url = url();
    return Stream.concat(
            Stream.of(
                "BINFLEET_WEBHOOK_URL=" + url + "/hook?key=hidden-key",
                "BINFLEET_WEBHOOK_SECRET=" + SECRET,
                "OTEL_EXPORTER_OTLP_ENDPOINT=" + url,
                "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
                "QUARKUS_OTEL_BSP_SCHEDULE_DELAY=200ms"),
            Stream.of(others))
        .toArray(String[]::new);
  }

  List<Span> spans(String trace) {
    return spans.stream().filter(span -> span.trace().equals(trace)).toList();
  }

  private void hook(HttpExchange call) throws IOException {
    String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
    Mood now = mood;
    if (now != Mood.TAKES) {
      turnedAway.incrementAndGet();
      call.sendResponseHeaders(now == Mood.HANGS ? 200 : 503, now == Mood.HANGS ? 10 : -1);
      return;
    }
    try (call) {
      new Webhook(SECRET).verify(body, call.getRequestHeaders());
      taken.put(call.getRequestHeaders().getFirst("webhook-id"), body);
      call.sendResponseHeaders(204, -1);
    } catch (WebhookVerificationException | EmptyWebhookSecretException e) {
      throw new IOException(e);
    }
  }

  private void traces(HttpExchange call) throws IOException {
    HexFormat hex = HexFormat.of();
    for (ResourceSpans group :
        ExportTraceServiceRequest.parseFrom(call.getRequestBody()).getResourceSpansList()) {
      String service =
          group.getResource().getAttributesList().stream()
              .filter(one -> one.getKey().equals("service.name"))
              .findFirst()
              .orElseThrow()
              .getValue()
              .getStringValue();
      group.getScopeSpansList().stream()
          .flatMap(scope -> scope.getSpansList().stream())
          .forEach(
              span ->
                  spans.add(
                      new Span(
                          hex.formatHex(span.getTraceId().toByteArray()),
                          hex.formatHex(span.getSpanId().toByteArray()),
                          hex.formatHex(span.getParentSpanId().toByteArray()),
                          service,
                          span.getName())));
    }
    call.sendResponseHeaders(200, -1);
    call.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
