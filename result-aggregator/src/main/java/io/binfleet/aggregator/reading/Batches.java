package io.binfleet.aggregator.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.aggregator.fleet.WorkerBoard;
import io.binfleet.aggregator.intake.Projector;
import io.binfleet.aggregator.store.BatchSearch;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.Machine;
import io.binfleet.report.Report;
import io.binfleet.report.Reporter;
import io.binfleet.report.Study;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.team.Visitor;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Finds batches for the routes and the answers. Another replica may be ahead of this one, so each
 * request first catches up with Kafka, and is refused if that fails. While Kafka is away, what has
 * ended can still be read.
 */
@Singleton
public class Batches {
  /** A count that is a little behind is still true, so progress does not wait long for results. */
  private static final Duration PATIENCE_FOR_PROGRESS = Duration.ofSeconds(1);

  private final Queries queries;
  private final Projector projector;
  private final Cluster cluster;
  private final WorkerBoard workers;

  Batches(Queries queries, Projector projector, Cluster cluster, WorkerBoard workers) {
    this.queries = queries;
    this.projector = projector;
    this.cluster = cluster;
    this.workers = workers;
  }

  /** The batch that has a public id now. */
  public Batch header(String id) {
    catchUpWithOthers();
    return find(id, () -> queries.byPublicId(id));
  }

  /** The same, with every result that any replica can have shown in the store. */
  public Batch withResults(String id) {
    Batch batch = header(id);
    requireResults(batch);
    return batch;
  }

  /** The same, but a batch that still runs may lack its latest results. */
  public Batch withProgress(String id) {
    Batch batch = header(id);
    if (status(batch).ended()
        || (!projector.catchUpWithResults(batch, PATIENCE_FOR_PROGRESS) && status(batch).ended())) {
      requireResults(batch);
    }
    return batch;
  }

  /** Answers with a batch's results so far, and says in headers how many of its jobs those are. */
  public Response answer(String id, Function<Batch, Response.ResponseBuilder> content) {
    Batch batch = withResults(id);
    BatchStatus before = status(batch);
    Response.ResponseBuilder answer = content.apply(batch);
    // What was read while the batch was being deleted lacks results.
    status(batch);
    return answer
        .header("Binfleet-Jobs", before.jobs())
        .header("Binfleet-Finished", before.finished())
        .build();
  }

  /** Refuses the request if the batch has been deleted. */
  public BatchStatus status(Batch batch) {
    return queries
        .status(batch.id())
        .orElseThrow(() -> Refusal.noBatch(BatchIds.publicId(batch.id())));
  }

  /** The kinds of worker that a batch waits for, and of which none is up. */
  public List<WorkerKind> missingWorkers(Batch batch, BatchStatus status) {
    return workers.missing().stream()
        .filter(
            kind ->
                status.state().equals("running")
                    && projector.warm()
                    && queries.backlog(batch.id()).of(kind) > 0)
        .toList();
  }

  /** Refuses a request for what only a batch that has ended can give. */
  public void requireEnded(Batch batch, int code, String what) {
    BatchStatus status = status(batch);
    if (!status.ended()) {
      throw new Refusal(
          code,
          "batch " + status.id() + " is still running; fetch its " + what + " when it has ended");
    }
  }

  /** Refuses to delete a batch that has not ended, or while Kafka is away. */
  public void requireDeletable(Batch batch) {
    BatchStatus status = status(batch);
    if (!status.ended()) {
      throw new Refusal(
          409,
          "batch "
              + status.id()
              + " has "
              + (status.jobs() - status.finished())
              + " jobs to go; cancel it first with DELETE /api/submissions/"
              + status.id());
    }
    if (!cluster.reachable()) {
      throw Refusal.noBroker();
    }
  }

  /** A page of batches, newest first; none if the search reaches beyond what its visitor sees. */
  public List<BatchStatus> statuses(Visitor visitor, BatchSearch search, int offset, int limit) {
    catchUpWithOthers();
    boolean allowed = visitor.confinedTo() == null || visitor.team().equals(search.team());
    return allowed ? queries.statuses(search, offset, limit) : List.of();
  }

  /** All of them, or else it refuses the request. */
  public List<Subject> subjects(Batch batch) {
    return find(
        BatchIds.publicId(batch.id()),
        () ->
            Optional.of(queries.subjects(batch.id()))
                .filter(all -> all.size() == batch.instances()));
  }

  /** Of the results so far. */
  public Report report(Batch batch) {
    return Reporter.report(
            batch.reference(), subjects(batch), batch.variants(), queries.scores(batch.id()))
        .about(
            Study.of(
                Machine.VERSION,
                batch.described().options(),
                batch.variants(),
                queries.machines(batch.id()),
                batch.described().command()));
  }

  /** Refuses the request if there is none of that number. */
  public BatchInstance instance(Batch batch, int number) {
    if (number >= batch.instances()) {
      throw new Refusal(
          404,
          "batch "
              + BatchIds.publicId(batch.id())
              + " has no instance "
              + number
              + "; they are numbered from 0 to "
              + (batch.instances() - 1));
    }
    return find(BatchIds.publicId(batch.id()), () -> queries.instance(batch.id(), number));
  }

  /** Empty until the job has finished. */
  public Optional<Result> result(Batch batch, int job) {
    return queries
        .resultFrom(batch.id(), job)
        .filter(line -> line.job() == job)
        .map(line -> Json.read(line.json().getBytes(UTF_8), Result.class));
  }

  private void catchUpWithOthers() {
    catchUp(projector::catchUpWithOthers);
  }

  /** Catches up, or refuses the request; false only if Kafka is away. */
  private boolean catchUp(BooleanSupplier attempt) {
    if (attempt.getAsBoolean()) {
      return true;
    }
    if (!cluster.reachable()) {
      if (cluster.awayForLong()) {
        return false;
      }
      if (attempt.getAsBoolean()) {
        return true;
      }
    }
    throw behind();
  }

  /** Valid results are final, so a batch that has nothing else need not wait for more. */
  private void requireResults(Batch batch) {
    BatchStatus status = status(batch);
    if (projector.warm() && status.state().equals("done") && status.failed() == 0) {
      return;
    }
    if (!catchUp(() -> projector.catchUpWithResults(batch, Projector.PATIENCE))
        && !status(batch).ended()) {
      throw Refusal.noBroker();
    }
  }

  private static Refusal behind() {
    return new Refusal(
        503, "this aggregator has not caught up with Kafka; try again in a few seconds");
  }

  private <T> T find(String publicId, Supplier<Optional<T>> query) {
    return query
        .get()
        .orElseGet(
            () -> {
              boolean current = projector.catchUp();
              return query
                  .get()
                  .orElseThrow(() -> current ? Refusal.noBatch(publicId) : Refusal.noBroker());
            });
  }
}
