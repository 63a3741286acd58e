package io.binfleet.aggregator.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import io.binfleet.formats.input.InputException;
import io.binfleet.service.FleetClock;
import io.binfleet.service.answer.Answer;
import io.binfleet.service.cluster.Troubles;
import io.binfleet.service.team.WebhookTarget;
import io.binfleet.service.trace.TraceHeaders;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** An endpoint that the operator has set. */
final class Endpoint {
  /** For a whole answer, as Standard Webhooks advises. */
  private static final Duration TIMEOUT = Duration.ofSeconds(15);

  private static final int LONGEST_KEY = 1000;

  private final URI address;
  private final Webhook signer;
  private final FleetClock clock;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .connectTimeout(TIMEOUT)
          .build();

  Endpoint(WebhookTarget target, FleetClock clock) {
    this.clock = clock;
    address = target.address();
    try {
      signer = new Webhook(target.secret());
    } catch (EmptyWebhookSecretException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Empty unless the record is an answer, and can be posted. */
  static Optional<String> idOf(ConsumerRecord<String, byte[]> answer) {
    return header(answer, Answer.ID)
        .filter(id -> answer.value() != null && id.matches("[\\w-]{1,100}"));
  }

  /** Gives why the endpoint has not taken the answer; empty if it has. It never fails. */
  CompletableFuture<Optional<String>> post(ConsumerRecord<String, byte[]> answer) {
    CompletableFuture<HttpResponse<Void>> call =
        client.sendAsync(request(answer), HttpResponse.BodyHandlers.discarding());
    // The client's own time-out would end when the headers arrive.
    return call.thenApply(
            response ->
                Optional.of(response.statusCode())
                    .filter(status -> status / 100 != 2)
                    .map(Endpoint::ofStatus))
        .orTimeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(
            failure -> {
              call.cancel(true);
              return Optional.of(ofFailure(failure));
            });
  }

  /**
   * Signed as Standard Webhooks says, with the event's headers as CloudEvents' binding for HTTP has
   * them.
   */
  private HttpRequest request(ConsumerRecord<String, byte[]> answer) {
    String id = idOf(answer).orElseThrow();
    long seconds = TimeUnit.MILLISECONDS.toSeconds(clock.millis());
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address)
            .POST(HttpRequest.BodyPublishers.ofByteArray(answer.value()));
    try {
      request.header(
          "webhook-signature", signer.sign(id, seconds, new String(answer.value(), UTF_8)));
    } catch (WebhookSigningException e) {
      throw new IllegalStateException(e);
    }
    request
        .header("webhook-id", id)
        .header("webhook-timestamp", String.valueOf(seconds))
        .header("user-agent", "binfleet");
    for (Header header : answer.headers()) {
      if (header.key().matches("ce_[a-z0-9]+|" + Answer.CONTENT_TYPE) && header.value() != null) {
        request.setHeader(header.key().replace('_', '-'), escaped(header.value()));
      }
    }
    TraceHeaders.read(answer.headers()).forEach(request::header);
    if (answer.key() != null && answer.key().length() <= LONGEST_KEY) {
      request.setHeader("ce-partitionkey", escaped(answer.key().getBytes(UTF_8)));
    }
    return request.build();
  }

  /** The binding escapes spaces, quotes, percent signs and all that is not printable ASCII. */
  private static String escaped(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (byte each : bytes) {
      boolean plain = each > ' ' && each <= '~' && each != '"' && each != '%';
      text.append(plain ? String.valueOf((char) each) : "%%%02X".formatted(each));
    }
    return text.toString();
  }

  private static Optional<String> header(ConsumerRecord<String, byte[]> answer, String name) {
    return Optional.ofNullable(answer.headers().lastHeader(name))
        .map(Header::value)
        .map(bytes -> new String(bytes, UTF_8));
  }

  private static String ofStatus(int status) {
    return "it answers " + status + (status / 100 == 3 ? ", and redirects are not followed" : "");
  }

  private static String ofFailure(Throwable failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    if (cause instanceof TimeoutException || cause instanceof HttpTimeoutException) {
      return "it gives no answer within " + TIMEOUT.toSeconds() + " s";
    }
    return cause instanceof ConnectException
        ? "it cannot be reached"
        : "the request fails with " + InputException.quote(Troubles.rootOf(cause));
  }
}
