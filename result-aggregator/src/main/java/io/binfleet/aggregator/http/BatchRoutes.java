package io.binfleet.aggregator.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binfleet.aggregator.lifecycle.Janitor;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.report.Report;
import io.binfleet.service.http.Refusal;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The aggregator's HTTP routes for batches. */
@Path("/api/batches")
@Produces(MediaType.APPLICATION_JSON)
public class BatchRoutes {
  private static final Logger LOG = Logger.getLogger(BatchRoutes.class);
  private static final String LINES = "application/x-ndjson";
  private static final int PAGE = 100;
  private static final int LARGEST_PAGE = 1000;
  private static final Duration EVENT_PERIOD = Duration.ofMillis(250);

  /** Every so many periods an event is sent although nothing has changed, to keep the line open. */
  private static final int HEARTBEAT_PERIODS = 40;

  private final Batches batches;
  private final Queries queries;

  private final Janitor janitor;

  BatchRoutes(Batches batches, Queries queries, Janitor janitor) {
    this.janitor = janitor;
    this.batches = batches;
    this.queries = queries;
  }

  @Operation(summary = "A page of batches, newest first. The Link header names the next")
  @APIResponseSchema(BatchStatus[].class)
  @GET
  public Response listBatches(
      @QueryParam("offset") @Nullable String offset, @QueryParam("limit") @Nullable String limit) {
    int from = number("offset", offset, Integer.MAX_VALUE / 2, 0);
    int size = number("limit", limit, LARGEST_PAGE, PAGE);
    List<BatchStatus> page = batches.statuses(from, size + 1);
    String next = "</api/batches?offset=" + (from + size) + "&limit=" + size + ">; rel=\"next\"";
    return Response.ok(Json.write(page.subList(0, Math.min(size, page.size()))))
        .header("Link", size > 0 && page.size() > size ? next : null)
        .build();
  }

  @Operation(summary = "How far a batch is")
  @APIResponseSchema(BatchStatus.class)
  @GET
  @Path("/{id}")
  public byte[] status(@PathParam("id") String id) {
    return Json.write(batches.progress(batches.withProgress(id)));
  }

  @Operation(summary = "Deletes a batch that has ended")
  @APIResponse(responseCode = "204", description = "It is gone")
  @APIResponse(responseCode = "409", description = "The batch has not ended")
  @DELETE
  @Path("/{id}")
  public void deleteBatch(@PathParam("id") String id) {
    Batch batch = batches.withResults(id);
    batches.requireDeletable(batch);
    janitor.delete(batch.id());
  }

  @Operation(summary = "The results so far, one on each line, from job number offset on")
  @APIResponse(
      responseCode = "200",
      content = @Content(mediaType = LINES, schema = @Schema(implementation = Result.class)))
  @GET
  @Path("/{id}/results")
  @Produces({LINES, MediaType.WILDCARD})
  public Response results(
      @PathParam("id") String id,
      @QueryParam("offset") @Nullable String offset,
      @QueryParam("limit") @Nullable String limit,
      @Context HttpServerRequest request) {
    int from = number("offset", offset, Integer.MAX_VALUE, 0);
    int most = number("limit", limit, Integer.MAX_VALUE, Integer.MAX_VALUE);
    return batches.answer(id, batch -> Response.ok(lines(batch, from, most, request), LINES));
  }

  /** If the batch is deleted meanwhile, the answer breaks off and does not end as if whole. */
  private StreamingOutput lines(Batch batch, int from, int most, HttpServerRequest request) {
    return out -> {
      int job = from;
      for (int sent = 0; sent < most; sent++) {
        Optional<Queries.Line> line = queries.resultFrom(batch.id(), job);
        if (line.isEmpty()) {
          break;
        }
        out.write((line.get().json() + "\n").getBytes(UTF_8));
        job = line.get().job() + 1;
      }
      if (queries.status(batch.id()).isEmpty()) {
        // An exception would add a problem document to the lines, and end the answer as usual.
        // So would returning before the connection has closed.
        request.connection().close().toCompletionStage().toCompletableFuture().join();
      }
    };
  }

  @Operation(summary = "The comparison of the results so far")
  @APIResponseSchema(Report.class)
  @GET
  @Path("/{id}/report")
  public Response report(@PathParam("id") String id) {
    return batches.answer(id, batch -> Response.ok(Json.write(batches.report(batch))));
  }

  @Operation(summary = "The whole status whenever it changes, so a client can resume at any point")
  @APIResponseSchema(BatchStatus.class)
  @GET
  @Path("/{id}/events")
  @Produces(MediaType.SERVER_SENT_EVENTS)
  @Blocking
  public Multi<OutboundSseEvent> events(@PathParam("id") String id, @Context Sse sse) {
    Batch batch = batches.withProgress(id);
    AtomicReference<BatchStatus> last = new AtomicReference<>(batches.status(batch));
    return Multi.createFrom()
        .ticks()
        .onExecutor(Infrastructure.getDefaultWorkerPool())
        .every(EVENT_PERIOD)
        .onOverflow()
        .drop()
        .select()
        .first(tick -> tick == 0 || !requireNonNull(last.get()).ended())
        .onItem()
        .transformToIterable(
            tick -> {
              BatchStatus now = batches.progress(batch);
              boolean changed = !now.equals(last.getAndSet(now));
              return changed || tick % HEARTBEAT_PERIODS == 0 ? List.of(now) : List.of();
            })
        .onFailure(failure -> !(failure instanceof Refusal))
        .invoke(failure -> LOG.error("The events of a batch failed", failure))
        .map(
            status ->
                sse.newEventBuilder()
                    .id(String.valueOf(status.finished()))
                    .data(new String(Json.write(status), UTF_8))
                    .build());
  }

  static int number(String name, @Nullable String text, int most, int otherwise) {
    try {
      return text == null ? otherwise : (int) Numbers.whole(text, 0, most);
    } catch (IllegalArgumentException e) {
      throw new InputException(name + " " + e.getMessage());
    }
  }
}
