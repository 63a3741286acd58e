package io.binfleet.aggregator.http;

import io.binfleet.aggregator.fleet.ProgressBoard;
import io.binfleet.aggregator.reading.BatchPlans;
import io.binfleet.aggregator.reading.Batches;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.OrderSummary;
import io.binfleet.formats.result.Result;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.team.Role;
import io.binfleet.report.Scores;
import io.binfleet.service.access.Allowed;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.LatestProgress;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;

/** The aggregator's routes for what lies within a batch. */
@Path("/api/batches/{id}")
@Produces(MediaType.APPLICATION_JSON)
public class JobRoutes {
  private static final int MOST_LISTED = 100;

  private final Batches batches;
  private final BatchPlans plans;
  private final Queries queries;
  private final ProgressBoard board;

  /** A job's best so far. */
  record Running(int job, Result best) {}

  /** What is going on in a batch. */
  record Activity(List<Running> running, List<Queries.Failure> failures) {}

  /** Options by name, and what extra bins are counted from: file, area or bound. */
  record GivenOptions(Map<String, List<String>> options, String reference) {}

  JobRoutes(Batches batches, BatchPlans plans, Queries queries, ProgressBoard board) {
    this.plans = plans;
    this.batches = batches;
    this.queries = queries;
    this.board = board;
  }

  @Operation(summary = "The first 100 running jobs, with their best so far, and failures")
  @APIResponseSchema(Activity.class)
  @Allowed(Role.VIEWER)
  @GET
  @Path("/activity")
  public byte[] activity(@PathParam("id") String id) {
    Batch batch = batches.withProgress(id);
    List<Running> running =
        board.matching(job -> job.batch().equals(batch.id())).keySet().stream()
            .map(JobId::index)
            .distinct()
            .filter(job -> !queries.finished(batch.id(), job))
            .sorted()
            .limit(MOST_LISTED)
            .flatMap(
                job ->
                    bestSoFar(batch, job)
                        .map(best -> new Running(job, best.withoutLayouts()))
                        .stream())
            .toList();
    return Json.write(new Activity(running, queries.failures(batch.id(), MOST_LISTED)));
  }

  @Operation(summary = "The figures of every result without layouts, and their rankings")
  @APIResponseSchema(Scores.class)
  @Allowed(Role.VIEWER)
  @GET
  @Path("/scores")
  public Response scores(@PathParam("id") String id) {
    return batches.answer(
        id,
        batch ->
            Response.ok(
                Json.write(
                    Scores.of(
                        batches.subjects(batch), batch.variants(), queries.scores(batch.id())))));
  }

  @Operation(summary = "An instance as it was read, with the options applied")
  @APIResponseSchema(InstanceJson.class)
  @Allowed(Role.VIEWER)
  @GET
  @Path("/instances/{number}")
  public byte[] instance(@PathParam("id") String id, @PathParam("number") String number) {
    return Json.write(
        batches
            .instance(
                batches.header(id), BatchRoutes.number("instance", number, Integer.MAX_VALUE, 0))
            .instance());
  }

  @Operation(summary = "The result of a job, or its best so far")
  @APIResponse(
      responseCode = "200",
      content = @Content(schema = @Schema(oneOf = {Result.class, Running.class})))
  @Allowed(Role.VIEWER)
  @GET
  @Path("/jobs/{job}")
  public byte[] job(@PathParam("id") String id, @PathParam("job") String number) {
    Batch batch = batches.withResults(id);
    int job = BatchRoutes.job(batch, number);
    return plans
        .result(batch, job)
        .map(Json::write)
        .or(() -> bestSoFar(batch, job).map(best -> Json.write(new Running(job, best))))
        .orElseThrow(
            () -> new Refusal(404, "job " + job + " has no packing yet; try again in a moment"));
  }

  @Operation(summary = "A finished job in a few lines, as the terminal prints them")
  @APIResponseSchema(OrderSummary.class)
  @Allowed(Role.VIEWER)
  @GET
  @Path("/jobs/{job}/summary")
  public byte[] summary(@PathParam("id") String id, @PathParam("job") String number) {
    return Json.write(
        OrderSummary.of(
            plans.ofJob(id, batch -> BatchRoutes.job(batch, number), Result::hasPacking)));
  }

  @Operation(
      summary = "The options that would run a batch's jobs again. The rules are in its instances")
  @APIResponseSchema(GivenOptions.class)
  @Allowed(Role.VIEWER)
  @GET
  @Path("/options")
  public byte[] options(@PathParam("id") String id) {
    Batch batch = batches.header(id);
    return Json.write(new GivenOptions(batch.options(), batch.reference()));
  }

  private Optional<Result> bestSoFar(Batch batch, int job) {
    return board
        .matching(id -> id.onIsland(0).equals(new JobId(batch.id(), job, 0)))
        .values()
        .stream()
        .flatMap(message -> LatestProgress.read(message).stream())
        .min(Result.BEST_FIRST);
  }
}
