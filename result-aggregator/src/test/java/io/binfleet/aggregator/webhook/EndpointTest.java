package io.binfleet.aggregator.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import io.binfleet.service.FleetClock;
import io.binfleet.service.team.WebhookTarget;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointTest {
  private static final String SECRET = "whsec_" + Base64.getEncoder().encodeToString(new byte[32]);
  private static final FleetClock CLOCK = FleetClock.of(() -> 7000);

  @Test
  void aRedirectIsAFailureAndUsersTextStaysInItsHeader() throws Exception {
    List<Headers> requests = new CopyOnWriteArrayList<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        call -> {
          requests.add(call.getRequestHeaders());
          call.getResponseHeaders().add("Location", "/elsewhere");
          call.sendResponseHeaders(307, -1);
          call.close();
        });
    server.start();
    ConsumerRecord<String, byte[]> answer =
        new ConsumerRecord<>("plans", 0, 0, "M\u00FCller\r\nX: 1", "{}".getBytes(UTF_8));
    answer
        .headers()
        .add("ce_id", "a-1".getBytes(UTF_8))
        .add("ce_orderid", "100% \"oak\"".getBytes(UTF_8))
        .add("Host", "other".getBytes(UTF_8));
    String host = "127.0.0.1:" + server.getAddress().getPort();
    Endpoint endpoint = new Endpoint(target("http://" + host + "/plans?key=hidden", SECRET), CLOCK);
    try {
      assertThat(endpoint.post(answer).join())
          .contains("it answers 307, and redirects are not followed");
    } finally {
      server.stop(0);
    }
    assertThat(requests).hasSize(1);
    assertThat(
            Stream.of("webhook-id", "webhook-timestamp", "ce-partitionkey", "ce-orderid", "Host")
                .map(requests.get(0)::getFirst))
        .containsExactly("a-1", "7", "M%C3%BCller%0D%0AX:%201", "100%25%20%22oak%22", host);
    assertThat(endpoint.post(answer).join()).get().asString().doesNotContain("hidden");
  }

  @ParameterizedTest
  @CsvSource({
    "ftp://127.0.0.1/hidden,whsec_AAAA,BINFLEET_WEBHOOK_URL is no address",
    "hidden here,whsec_AAAA,BINFLEET_WEBHOOK_URL is no address",
    "http://a:hidden@127.0.0.1/,whsec_AAAA,has a user's name",
    "http://127.0.0.1/hidden,,BINFLEET_WEBHOOK_SECRET is not; write",
    "http://127.0.0.1/,hidden words!,BINFLEET_WEBHOOK_SECRET is not base64",
    "http://127.0.0.1/,whsec_,BINFLEET_WEBHOOK_SECRET is not base64"
  })
  void aBadSettingIsNamedAndNotShown(String url, String secret, String message) {
    assertThatThrownBy(() -> target(url, secret))
        .hasMessageContaining(message)
        .hasMessageNotContaining("hidden");
  }

  private static WebhookTarget target(String url, String secret) {
    return WebhookTarget.of("BINFLEET_WEBHOOK_URL", url, "BINFLEET_WEBHOOK_SECRET", secret);
  }
}
