package io.binfleet.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParseException;
import io.binfleet.cli.arguments.BatchArguments;
import io.binfleet.cli.http.Health;
import io.binfleet.cli.http.Incomplete;
import io.binfleet.cli.http.Server;
import io.binfleet.cli.output.Output;
import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Note;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.outside.Entrants;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.plan.Title;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.report.Report;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The routes of a stack, as the commands use them. */
public final class FleetClient {
  private final Server server;

  private record Receipt(String id) {}

  public FleetClient(String url) {
    server = new Server(url, System.getenv("BINFLEET_TOKEN"), Terminal::say);
  }

  /** Empty while the stack does not answer. */
  Optional<Health> health() throws InterruptedException {
    return server.peek("/q/health/ready").flatMap(Health::of);
  }

  /** Returns the batch's id. The idempotency key makes it safe to send again. */
  public String submit(BatchArguments.Request batch) throws IOException, InterruptedException {
    String boundary = UUID.randomUUID().toString();
    List<byte[]> body = new ArrayList<>();
    batch
        .inputs()
        .parts()
        .forEach(file -> body.addAll(part(boundary, file.getKey(), file.getValue())));
    StringJoiner query = new StringJoiner("&");
    for (Option<?> option : BatchOptions.all()) {
      for (String value : batch.options().getOrDefault(option.name(), List.of())) {
        // A title and tags can be longer than an address may be.
        if (option.target() == Option.Target.NAME) {
          body.addAll(
              part(boundary, option.name(), new Source(option.name(), value.getBytes(UTF_8))));
        } else {
          query.add(option.name() + "=" + URLEncoder.encode(value, UTF_8));
        }
      }
    }
    body.add(("--" + boundary + "--\r\n").getBytes(UTF_8));
    HttpRequest.BodyPublisher parts = HttpRequest.BodyPublishers.ofByteArrays(body);
    HttpRequest.Builder request =
        server
            .request("/api/submissions?" + query)
            .header("Content-Type", "multipart/form-data; boundary=" + boundary)
            .header("Idempotency-Key", UUID.randomUUID().toString())
            .POST(
                HttpRequest.BodyPublishers.fromPublisher(
                    parts, body.stream().mapToLong(bytes -> bytes.length).sum()));
    return server.exchange(() -> request, json(Receipt.class)).id();
  }

  /** A batch as it was read when it was sent. Of its tuning, it has only what its plans show. */
  public Submission submission(String id) throws IOException, InterruptedException {
    BatchStatus status = status(id);
    Report report =
        server.exchange(() -> server.request("/api/batches/" + id + "/report"), json(Report.class));
    List<Dossier> dossiers =
        server.exchange(
            () -> server.request("/api/batches/" + id + "/instances"),
            body -> {
              List<Dossier> all = new ArrayList<>();
              BufferedReader lines = new BufferedReader(new InputStreamReader(body, UTF_8));
              for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                all.add(parse(line.getBytes(UTF_8), BatchInstance.class).dossier());
              }
              if (all.size() != status.instances()) {
                throw new Incomplete(
                    "the server gave "
                        + all.size()
                        + " of the batch's "
                        + status.instances()
                        + " instances");
              }
              return all;
            });
    String balance = BatchOptions.BALANCE.name();
    return new Submission(
        new Title(status.title(), status.tags()),
        status.options(),
        dossiers,
        report.algorithms().stream()
            .map(run -> new Variant(run.algorithm(), run.seed(), run.parameters(), run.outside()))
            .toList(),
        Tuning.of(
            new OptionValues(
                Map.of(balance, status.options().getOrDefault(balance, List.of())),
                true,
                Limits.NONE)),
        report.reference(),
        Map.of(),
        dossiers.stream()
            .flatMap(dossier -> Stream.ofNullable(dossier.subject().notes()).flatMap(List::stream))
            .map(Note::line)
            .distinct()
            .toList(),
        Entrants.NONE,
        null);
  }

  BatchStatus status(String id) throws IOException, InterruptedException {
    return server.exchange(() -> server.request("/api/batches/" + id), json(BatchStatus.class));
  }

  void cancel(String id) throws IOException, InterruptedException {
    server.exchange(
        () -> server.request("/api/submissions/" + id).DELETE(), InputStream::readAllBytes);
  }

  /** The report of a batch that has ended. One from a replica that lags is not taken. */
  Report wholeReport(String id, int jobs) throws IOException, InterruptedException {
    return server.exchange(
        () -> server.request("/api/batches/" + id + "/report"),
        body -> {
          Report report = json(Report.class).read(body);
          // A server of release 0.1.0 does not give the report's own count.
          requireAll(
              report.algorithms().stream()
                  .mapToInt(summary -> summary.instances() + summary.failed() + summary.cancelled())
                  .sum(),
              jobs);
          return report;
        });
  }

  /** Hands an output all the results that it lacks, of a batch that has ended. */
  void remainingResults(String id, int jobs, Output output)
      throws IOException, InterruptedException {
    server.exchange(
        () -> resultsRequest(id, jobs, output),
        body -> {
          read(body, output::isNext, output);
          requireAll(output.scores().size(), jobs);
          return jobs;
        });
  }

  /** Hands an output its next results, as far as they have come and nothing can replace them. */
  void finalResults(String id, int most, Output output) throws IOException, InterruptedException {
    server.exchange(
        () -> resultsRequest(id, most, output),
        body -> read(body, result -> result.status().counts() && output.isNext(result), output));
  }

  /** After a break, the request goes on where the output is. */
  private HttpRequest.Builder resultsRequest(String id, int most, Output output) {
    return server.request(
        "/api/batches/" + id + "/results?offset=" + output.scores().size() + "&limit=" + most);
  }

  /**
   * Reads results up to the first that is not wanted, and returns the bytes that it passed over.
   */
  private static long read(InputStream body, Predicate<Result> wanted, Output output)
      throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(body, UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      Result result = parse(line.getBytes(UTF_8), Result.class);
      if (!wanted.test(result)) {
        break;
      }
      try {
        output.add(result);
      } catch (IOException e) {
        // Not the network's fault, so it must not be retried.
        throw new UncheckedIOException(e);
      }
    }
    return body.transferTo(OutputStream.nullOutputStream());
  }

  private static void requireAll(int results, int jobs) throws Incomplete {
    if (results != jobs) {
      throw new Incomplete("the server gave " + results + " of the batch's " + jobs + " results");
    }
  }

  private static <T> T parse(byte[] json, Class<T> type) throws Incomplete {
    try {
      return Json.read(json, type);
    } catch (UncheckedIOException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof JsonParseException && json.length > 0 && json[0] == '{') {
          throw new Incomplete("the server's answer broke off");
        }
      }
      throw e;
    }
  }

  private static <T> Server.Reader<T> json(Class<T> type) {
    return body -> parse(body.readAllBytes(), type);
  }

  /** The name travels percent-encoded, so that no character in it can end the header. */
  private static List<byte[]> part(String boundary, String field, Source file) {
    String name = URLEncoder.encode(file.name(), UTF_8).replace("+", "%20");
    String head =
        "--"
            + boundary
            + "\r\nContent-Disposition: form-data; name=\""
            + field
            + "\"; filename*=UTF-8''"
            + name
            + "\r\nContent-Type: application/octet-stream\r\n\r\n";
    return List.of(head.getBytes(UTF_8), file.bytes(), "\r\n".getBytes(UTF_8));
  }
}
