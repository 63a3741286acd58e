package io.binfleet.aggregator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.aggregator.store.Queries;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.report.Report;
import io.binfleet.report.Reporter;
import io.binfleet.service.http.Refusal;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds batches for the routes. One that was accepted a moment ago is never reported missing. */
@Singleton
public class Batches {
  private final Queries queries;
  private final Projector projector;

  Batches(Queries queries, Projector projector) {
    this.queries = queries;
    this.projector = projector;
  }

  BatchStatus status(String id) {
    return find(id, () -> queries.status(id));
  }

  Batch header(String id) {
    return find(id, () -> queries.batch(id));
  }

  List<Subject> subjects(Batch batch) {
    return find(
        batch.id(),
        () ->
            Optional.of(queries.subjects(batch.id()))
                .filter(all -> all.size() == batch.instances()));
  }

  Report report(String id) {
    Batch batch = header(id);
    return Reporter.report(
        batch.reference(), subjects(batch), batch.variants(), queries.scores(id));
  }

  BatchInstance instance(Batch batch, int number) {
    if (number >= batch.instances()) {
      throw new Refusal(
          404,
          "batch "
              + batch.id()
              + " has no instance "
              + number
              + "; they are numbered from 0 to "
              + (batch.instances() - 1));
    }
    return find(batch.id(), () -> queries.instance(batch.id(), number));
  }

  Optional<Result> result(Batch batch, int job) {
    return queries
        .resultFrom(batch.id(), job)
        .filter(line -> line.job() == job)
        .map(line -> Json.read(line.json().getBytes(UTF_8), Result.class));
  }

  private <T> T find(String id, Supplier<Optional<T>> query) {
    return query
        .get()
        .orElseGet(
            () -> {
              boolean current = projector.catchUp();
              return query
                  .get()
                  .orElseThrow(() -> current ? Refusal.noBatch(id) : Refusal.noBroker());
            });
  }
}
