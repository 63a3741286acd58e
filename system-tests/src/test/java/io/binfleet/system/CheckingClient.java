package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.WorkshopPlans;
import io.binfleet.formats.result.Result;
import io.binfleet.report.Report;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A user of a fleet that is under faults. It sends requests again when it is told to, and trusts no
 * answer: once any replica has said that a batch has ended, each must give all of it.
 */
final class CheckingClient {
  private static final String ALGORITHMS = "fnf,fff,bfdh,lgfof,lns";
  private static final String SUBMIT = "/api/submissions?timeLimit=20ms&algorithm=" + ALGORITHMS;

  private final Api api;
  private final List<byte[]> files;
  private final List<Expected> expected;
  private final AtomicInteger accepted = new AtomicInteger();
  private final AtomicInteger deleted = new AtomicInteger();
  private final AtomicInteger reports = new AtomicInteger();

  /** A batch as it was read at its end; the results by a hash of them. */
  record Ended(String id, Report report, int results) {}

  /** Its batches have at least so many jobs. */
  CheckingClient(Api api, int jobs) {
    this.api = api;
    int instances = (jobs + 4) / 5;
    files = List.of(Checkout.generate(5, 40, instances), Checkout.generate(3, 40, instances));
    expected = files.stream().map(file -> Expected.of(file, ALGORITHMS)).toList();
  }

  Ended run(String key) throws IOException, InterruptedException {
    return follow(key, 0);
  }

  /**
   * Sends an order as a record, twice if it has an id, and checks its answer against the routes.
   */
  Ended runByMessage(Partner partner, String key, boolean withId) throws Exception {
    String order =
        Partner.order(
            "{\"timeLimit\":\"20ms\",\"algorithm\":\"" + ALGORITHMS + "\"}", files.get(0));
    for (int sent = 0; sent < (withId ? 2 : 1); sent++) {
      partner.send(key + ".", order, withId ? new String[] {"ce_id", key} : new String[0]).get();
    }
    Partner.Heard answer = partner.await(key + ".");
    assertThat(answer.type()).as(answer.value()).isEqualTo(Partner.ENDED);
    String id = answer.json().get("id").asText();
    Ended ended = check(id, 0);
    List<Result> results = api.results(id);
    int each = expected.get(0).algorithms().size();
    assertThat(answer.results())
        .isEqualTo(
            IntStream.range(0, results.size() / each)
                .mapToObj(
                    i ->
                        results.subList(i * each, (i + 1) * each).stream()
                            .reduce(WorkshopPlans::better)
                            .orElseThrow())
                .toList());
    return ended;
  }

  /** Sends two files under a key at once, deletes the winner's batch, and sends the other again. */
  Ended reuse(String key) throws IOException, InterruptedException {
    CompletableFuture<Integer> rival =
        CompletableFuture.supplyAsync(
            () -> submit(key, 1).statusCode(), task -> new Thread(task).start());
    List<Integer> statuses = List.of(submit(key, 0).statusCode(), rival.join());
    assertThat(statuses).containsExactlyInAnyOrder(202, 422);
    int winner = statuses.indexOf(202);
    String id = follow(key, winner).id();
    // A deletion whose answer was lost finds nothing the second time.
    assertThat(api.insist("DELETE", "/api/batches/" + id, new byte[0]).statusCode()).isIn(204, 404);
    deleted.incrementAndGet();
    return follow(key, 1 - winner);
  }

  Ended read(Api from, String id) throws IOException, InterruptedException {
    List<Result> results = from.results(id);
    return new Ended(id, from.report(id), Arrays.hashCode(Json.write(results)));
  }

  int batchesAccepted() {
    return accepted.get();
  }

  int jobsAccepted() {
    return accepted.get() * expected.get(0).jobs();
  }

  int jobsKept() {
    return (accepted.get() - deleted.get()) * expected.get(0).jobs();
  }

  int reportsChecked() {
    return reports.get();
  }

  private Ended follow(String key, int file) throws IOException, InterruptedException {
    // Twice, so that the other loader is asked too.
    List<String> ids =
        Stream.generate(() -> submit(key, file))
            .limit(2)
            .peek(answer -> assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202))
            .map(answer -> Api.json(answer).get("id").asText())
            .toList();
    String id = ids.get(0);
    assertThat(ids.get(1)).isEqualTo(id);
    return check(id, file);
  }

  private Ended check(String id, int file) throws IOException, InterruptedException {
    accepted.incrementAndGet();
    List<Result> results = api.results(id);
    List<Report> given = List.of(api.report(id), api.report(id));
    given.forEach(report -> expected.get(file).check(results, report));
    reports.addAndGet(given.size());
    return new Ended(id, given.get(0), Arrays.hashCode(Json.write(results)));
  }

  private HttpResponse<String> submit(String key, int file) {
    return api.insist("POST", SUBMIT, files.get(file), "Idempotency-Key", key);
  }
}
