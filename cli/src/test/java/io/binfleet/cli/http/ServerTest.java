package io.binfleet.cli.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.binfleet.formats.input.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ServerTest {
  private static final InetSocketAddress LOOPBACK =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private final List<String> notices = new ArrayList<>();
  private final List<HttpServer> servers = new ArrayList<>();

  @AfterEach
  void stop() {
    servers.forEach(server -> server.stop(0));
  }

  private String serve(HttpServer server, HttpHandler handler) {
    server.createContext("/", handler);
    server.start();
    servers.add(server);
    return "://127.0.0.1:" + server.getAddress().getPort();
  }

  private String get(String url, String token, Duration outage) throws Exception {
    Server server =
        new Server(
            url,
            token,
            notices::add,
            new Server.Patience(Duration.ofMillis(500), Duration.ZERO, outage));
    return server.exchange(
        () -> server.request("/"), body -> new String(body.readAllBytes(), UTF_8));
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 503})
  void anAnswerThatStallsIsAskedForAgain(int status) throws Exception {
    AtomicInteger requests = new AtomicInteger();
    String url = "http" + serve(HttpServer.create(LOOPBACK, 0), stalling(status, requests, 1));
    assertThat(get(url, null, Duration.ofMinutes(1))).isEqualTo("ab");
    assertThat(notices).singleElement().asString().contains(url, "stalled");
  }

  @Test
  void aServerThatAlwaysStallsIsGivenUp() throws Exception {
    String url =
        "http" + serve(HttpServer.create(LOOPBACK, 0), stalling(200, new AtomicInteger(), 99));
    assertThatThrownBy(() -> get(url, null, Duration.ZERO))
        .hasMessageContainingAll("stalled", "giving up");
  }

  private static HttpHandler stalling(int status, AtomicInteger requests, int times) {
    return exchange -> {
      boolean stalls = requests.incrementAndGet() <= times;
      exchange.sendResponseHeaders(stalls ? status : 200, 2);
      exchange.getResponseBody().write((stalls ? "a" : "ab").getBytes(UTF_8));
      exchange.getResponseBody().flush();
    };
  }

  @Test
  void anUntrustedCertificateIsNamed(@TempDir Path folder) throws Exception {
    Path keys = folder.resolve("keys.p12");
    List<String> keytool = new ArrayList<>();
    keytool.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    keytool.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=gateway"));
    keytool.addAll(List.of("-storepass", "secret", "-keystore", keys.toString()));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    char[] password = "secret".toCharArray();
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(KeyStore.getInstance(keys.toFile(), password), password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create(LOOPBACK, 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    String url = "https" + serve(server, exchange -> exchange.close());
    assertThatThrownBy(() -> get(url, null, Duration.ZERO))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("certificate of " + url, "javax.net.ssl.trustStore");
  }

  @ParameterizedTest
  @CsvSource({"https, write http://", "http, does not answer in HTTP"})
  void aServerOfAnotherProtocolIsNamed(String scheme, String words) throws Exception {
    try (ServerSocket other = new ServerSocket(0, 1, LOOPBACK.getAddress())) {
      CompletableFuture<Socket> greeted =
          CompletableFuture.supplyAsync(
              () -> {
                try {
                  Socket socket = other.accept();
                  socket.getOutputStream().write("220 a mail server\r\n\r\n".getBytes(UTF_8));
                  return socket;
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      assertThatThrownBy(
              () -> get(scheme + "://127.0.0.1:" + other.getLocalPort(), null, Duration.ZERO))
          .hasMessageContaining(words);
      greeted.join().close();
    }
  }

  @Test
  void aHandshakeThatGetsNoAnswerIsNamed() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, LOOPBACK.getAddress())) {
      assertThatThrownBy(
              () -> get("https://127.0.0.1:" + silent.getLocalPort(), null, Duration.ZERO))
          .hasMessageContainingAll("no TLS connection", "timed out", "write http://");
    }
  }

  @Test
  void theLineBreakThatEndsATokenIsNotSent() throws Exception {
    String url =
        "http"
            + serve(
                HttpServer.create(LOOPBACK, 0),
                exchange -> {
                  try (exchange) {
                    exchange.sendResponseHeaders(200, 0);
                    String header = exchange.getRequestHeaders().getFirst("Authorization");
                    exchange.getResponseBody().write(header.getBytes(UTF_8));
                  }
                });
    assertThat(get(url, "hunter2\r\n", Duration.ZERO)).isEqualTo("Bearer hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hunter\n2", "hunter2é", " \n"})
  void aTokenThatCannotBeSentIsNamedAndNotShown(String token) {
    assertThatThrownBy(() -> new Server("http://127.0.0.1:1", token, notices::add))
        .hasMessageStartingWith("BINFLEET_TOKEN")
        .hasMessageNotContaining("hunter");
  }
}
