package io.binfleet.system;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One origin in front of loaders and aggregators. It sends each request to the next of them, ready
 * or not, which is the worst that a real gateway does.
 */
final class Gateway implements AutoCloseable {
  private static final List<String> PASSED_ON =
      List.of("Content-Type", "Idempotency-Key", "traceparent", "Authorization", "Cookie");

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  Gateway(List<Node> loaders, List<Node> aggregators) throws IOException {
    this(Checkout.freePort(), loaders, aggregators);
  }

  Gateway(int port, List<Node> loaders, List<Node> aggregators) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    route("/api/submissions", loaders);
    route("/", aggregators);
    server.setExecutor(threads);
    server.start();
  }

  Api api() {
    return new Api(server.getAddress().getPort(), server.getAddress().getPort());
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void route(String path, List<Node> nodes) {
    AtomicInteger turn = new AtomicInteger();
    server.createContext(
        path, exchange -> forward(exchange, nodes.get(turn.getAndIncrement() % nodes.size())));
  }

  private void forward(HttpExchange exchange, Node node) throws IOException {
    try (exchange) {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create(node.api().url() + exchange.getRequestURI()))
              .timeout(Api.PATIENCE)
              .method(
                  exchange.getRequestMethod(),
                  HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()));
      PASSED_ON.stream()
          .filter(exchange.getRequestHeaders()::containsKey)
          .forEach(name -> request.header(name, exchange.getRequestHeaders().getFirst(name)));
      HttpResponse<byte[]> answer;
      try {
        answer = client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      } catch (IOException | InterruptedException e) {
        exchange.sendResponseHeaders(502, -1);
        return;
      }
      exchange.getResponseHeaders().putAll(answer.headers().map());
      exchange.getResponseHeaders().remove("Transfer-Encoding");
      byte[] body = answer.body();
      exchange.sendResponseHeaders(answer.statusCode(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
