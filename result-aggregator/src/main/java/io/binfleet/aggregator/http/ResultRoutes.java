package io.binfleet.aggregator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.aggregator.reading.BatchPlans;
import io.binfleet.aggregator.reading.Batches;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.BatchSummary;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.Result;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.team.Role;
import io.binfleet.report.HtmlReport;
import io.binfleet.report.Report;
import io.binfleet.report.Scores;
import io.binfleet.service.access.Allowed;
import io.binfleet.service.http.Refusal;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jspecify.annotations.Nullable;

/** The routes that give a whole batch again: its instances, its results and its reports. */
@Path("/api/batches/{id}")
@Produces(MediaType.APPLICATION_JSON)
public class ResultRoutes {
  private static final String LINES = Downloads.LINES;

  private final Batches batches;
  private final BatchPlans plans;
  private final Queries queries;

  ResultRoutes(Batches batches, BatchPlans plans, Queries queries) {
    this.batches = batches;
    this.plans = plans;
    this.queries = queries;
  }

  @Operation(summary = "The results so far, one on each line, from job number offset on")
  @APIResponse(
      responseCode = "200",
      content = @Content(mediaType = LINES, schema = @Schema(implementation = Result.class)))
  @Allowed(Role.VIEWER)
  @GET
  @Path("/results")
  @Produces({LINES, MediaType.WILDCARD})
  public Response results(
      @PathParam("id") String id,
      @QueryParam("offset") @Nullable String offset,
      @QueryParam("limit") @Nullable String limit,
      @Context HttpServerRequest request) {
    int from = BatchRoutes.number("offset", offset, Integer.MAX_VALUE, 0);
    int most = BatchRoutes.number("limit", limit, Integer.MAX_VALUE, Integer.MAX_VALUE);
    return batches.answer(
        id,
        batch ->
            Response.ok(
                Downloads.wholeOrBroken(request, out -> writeResults(batch, from, most, out)),
                LINES));
  }

  @Operation(summary = "The instances as they were read, one on each line")
  @APIResponse(
      responseCode = "200",
      content = @Content(mediaType = LINES, schema = @Schema(implementation = BatchInstance.class)))
  @Allowed(Role.VIEWER)
  @GET
  @Path("/instances")
  @Produces({LINES, MediaType.WILDCARD})
  public Response instances(@PathParam("id") String id, @Context HttpServerRequest request) {
    Batch batch = batches.header(id);
    StreamingOutput lines =
        out -> {
          for (int i = 0; i < batch.instances(); i++) {
            out.write(Json.write(batches.instance(batch, i)));
            out.write('\n');
          }
        };
    return Response.ok(Downloads.wholeOrBroken(request, lines), LINES).build();
  }

  @Operation(summary = "The comparison of the results so far")
  @APIResponseSchema(Report.class)
  @Allowed(Role.VIEWER)
  @GET
  @Path("/report")
  public Response report(@PathParam("id") String id) {
    return batches.answer(id, batch -> Response.ok(Json.write(plans.report(batch))));
  }

  @Operation(summary = "What the best plans so far come to together, and the stock that runs short")
  @APIResponseSchema(BatchSummary.class)
  @Allowed(Role.VIEWER)
  @GET
  @Path("/summary")
  public Response batchSummary(@PathParam("id") String id, @QueryParam("by") @Nullable String by) {
    return batches.answer(
        id,
        batch ->
            Response.ok(Json.write(by == null ? plans.summary(batch) : plans.summary(batch, by))));
  }

  @Operation(summary = "The plans and the comparison as one page that opens offline")
  @APIResponse(responseCode = "200", content = @Content(mediaType = MediaType.TEXT_HTML))
  @APIResponse(responseCode = "409", description = "The batch has not ended")
  @Allowed(Role.VIEWER)
  @GET
  @Path("/report.html")
  @Produces({MediaType.TEXT_HTML, MediaType.WILDCARD})
  public Response page(@PathParam("id") String id, @Context HttpServerRequest request) {
    return batches.answer(
        id,
        batch -> {
          batches.requireEnded(batch, 409, "page");
          return Downloads.file(
              Downloads.wholeOrBroken(request, out -> writePage(batch, out)),
              MediaType.TEXT_HTML + "; charset=utf-8",
              "report.html");
        });
  }

  private void writeResults(Batch batch, int from, int most, OutputStream out) throws IOException {
    Optional<Orders> lacking =
        plans.sharingStock(batch).filter(orders -> !orders.shortages().isEmpty());
    int job = from;
    for (int sent = 0; sent < most; sent++) {
      Optional<Queries.Line> line = queries.resultFrom(batch.id(), job);
      if (line.isEmpty()) {
        break;
      }
      byte[] json = line.get().json().getBytes(UTF_8);
      job = line.get().job();
      out.write(
          lacking.isEmpty()
              ? json
              : Json.write(
                  lacking.get().warned(batch.instanceOf(job), Json.read(json, Result.class))));
      out.write('\n');
      job++;
    }
    // What was read while the batch was being deleted lacks results.
    batches.status(batch);
  }

  private void writePage(Batch batch, OutputStream out) throws IOException {
    Optional<Orders> sharing = plans.sharingStock(batch);
    HtmlReport page = new HtmlReport(out, batch.named(), batch.described().options());
    for (int instance = 0; instance < batch.instances(); instance++) {
      Dossier dossier = batches.instance(batch, instance).dossier();
      List<WorkshopPlan> own = new ArrayList<>();
      for (int variant = 0; variant < batch.variants().size(); variant++) {
        Result result =
            batches
                .result(batch, instance * batch.variants().size() + variant)
                .orElseThrow(() -> Refusal.noBatch(batch.id()));
        own.add(
            BatchPlans.plan(
                batch,
                dossier,
                sharing.isEmpty() ? result : sharing.get().warned(instance, result)));
      }
      page.add(own);
    }
    page.finish(
        plans.report(batch),
        Scores.of(batches.subjects(batch), batch.variants(), queries.scores(batch.id())),
        plans.summary(batch));
    batches.status(batch);
  }
}
