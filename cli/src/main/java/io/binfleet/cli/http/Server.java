package io.binfleet.cli.http;

import com.github.mizosoft.methanol.MoreBodyHandlers;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.Exposure;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An HTTP server. Once it has answered, its restarts are ridden out. */
public final class Server {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration ANSWER_TIMEOUT = Duration.ofMinutes(2);
  private static final Set<Integer> PASSING = Set.of(502, 503, 504);

  private final String base;
  private final Optional<String> token;
  private final Patience patience;
  private final Consumer<String> notices;

  /** Setting it up takes a while, which the files can use to be read. */
  private final CompletableFuture<HttpClient> http =
      CompletableFuture.supplyAsync(
          () ->
              HttpClient.newBuilder()
                  .version(HttpClient.Version.HTTP_1_1)
                  .connectTimeout(CONNECT_TIMEOUT)
                  .build());

  private boolean reached;

  /**
   * How long a command waits.
   *
   * @param stall for the next bytes of an answer
   * @param pause between two tries
   * @param outage for any try to succeed
   */
  record Patience(Duration stall, Duration pause, Duration outage) {}

  private record Problem(@Nullable String detail) {}

  /** Reads an answer, and throws {@link IOException} if it breaks off. */
  public interface Reader<T> {
    T read(InputStream body) throws IOException;
  }

  /** Takes the value of {@code BINFLEET_TOKEN}, and a way to tell the user why it waits. */
  public Server(String url, @Nullable String token, Consumer<String> notices) {
    this(
        url,
        token,
        notices,
        new Patience(Duration.ofSeconds(20), Duration.ofMillis(500), Duration.ofMinutes(10)));
  }

  Server(String url, @Nullable String token, Consumer<String> notices, Patience patience) {
    base = url.replaceFirst("/+$", "");
    this.token = Exposure.token(token);
    this.notices = notices;
    this.patience = patience;
    if (this.token.filter(secret -> secret.chars().anyMatch(c -> c > '~')).isPresent()) {
      throw new InputException(
          "BINFLEET_TOKEN has a character outside ASCII, which the command cannot send; choose a"
              + " token without one");
    }
    try {
      HttpRequest.newBuilder(URI.create(base + "/"));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--server "
              + InputException.quote(url)
              + " is not a URL; write it as http://localhost:8080");
    }
  }

  /** A request with the token. */
  public HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path)).timeout(ANSWER_TIMEOUT);
    token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
    return request;
  }

  /** Asks once, and gives the body whatever the status; empty if there is no answer. */
  public Optional<byte[]> peek(String path) throws InterruptedException {
    try (InputStream body = send(request(path).timeout(CONNECT_TIMEOUT)).body()) {
      return Optional.of(body.readAllBytes());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Sends a request, and builds and sends it again until its answer has been read whole. */
  public <T> T exchange(Supplier<HttpRequest.Builder> request, Reader<T> reader)
      throws IOException, InterruptedException {
    long deadline = System.nanoTime() + patience.outage().toNanos();
    for (int tries = 0; ; tries++) {
      String trouble;
      try {
        HttpResponse<InputStream> response = send(request.get());
        reached = true;
        try (InputStream body = response.body()) {
          if (response.statusCode() / 100 == 2) {
            return reader.read(body);
          }
          trouble = detail(response, body.readAllBytes());
        }
        if (!PASSING.contains(response.statusCode())) {
          throw response.statusCode() < 500
              ? new InputException(trouble)
              : new UncheckedIOException(new IOException(trouble));
        }
      } catch (Incomplete e) {
        trouble = String.valueOf(e.getMessage());
      } catch (IOException e) {
        NetworkTrouble network = NetworkTrouble.of(e, base);
        trouble = network.cause();
        if (!reached) {
          throw new InputException(trouble + "; " + network.remedy());
        }
      }
      if (System.nanoTime() - deadline > 0) {
        throw new IOException(
            trouble + "; giving up after " + patience.outage().toMinutes() + " minutes");
      }
      if (tries == 0) {
        notices.accept(trouble + "; waiting for the server");
      }
      Thread.sleep(patience.pause().toMillis());
    }
  }

  private HttpResponse<InputStream> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return http.join()
        .send(
            request.build(),
            MoreBodyHandlers.withReadTimeout(
                HttpResponse.BodyHandlers.ofInputStream(), patience.stall()));
  }

  private String detail(HttpResponse<?> response, byte[] body) {
    String plain =
        base
            + " answered with status "
            + response.statusCode()
            + response
                .headers()
                .firstValue("Location")
                .map(to -> ", and points to " + InputException.quote(to) + "; check --server")
                .orElse("");
    try {
      return Objects.requireNonNullElse(Json.read(body, Problem.class).detail(), plain);
    } catch (UncheckedIOException e) {
      return plain;
    }
  }
}
