package io.binfleet.aggregator.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binfleet.aggregator.answers.Announcements;
import io.binfleet.aggregator.lifecycle.Janitor;
import io.binfleet.aggregator.reading.BatchPlans;
import io.binfleet.aggregator.reading.Batches;
import io.binfleet.aggregator.store.BatchSearch;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.option.ValueType;
import io.binfleet.protocol.team.Role;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.access.Allowed;
import io.binfleet.service.access.Doorman;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.team.Visitor;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The aggregator's HTTP routes for batches. */
@Path("/api/batches")
@Produces(MediaType.APPLICATION_JSON)
public class BatchRoutes {
  private static final Logger LOG = Logger.getLogger(BatchRoutes.class);

  private static final int PAGE = 100;
  private static final int LARGEST_PAGE = 1000;
  private static final Duration EVENT_PERIOD = Duration.ofMillis(250);

  /** Every so many periods an event is sent although nothing has changed, to keep the line open. */
  private static final int HEARTBEAT_PERIODS = 40;

  private final Batches batches;
  private final BatchPlans plans;

  private final Janitor janitor;
  private final Announcements announcements;

  BatchRoutes(Batches batches, BatchPlans plans, Janitor janitor, Announcements announcements) {
    this.announcements = announcements;
    this.janitor = janitor;
    this.batches = batches;
    this.plans = plans;
  }

  @Operation(summary = "A page of batches, newest first. The Link header names the next")
  @APIResponseSchema(BatchStatus[].class)
  @Allowed(Role.VIEWER)
  @GET
  public Response listBatches(
      @QueryParam("offset") @Nullable String offset,
      @QueryParam("limit") @Nullable String limit,
      @Parameter(description = "Text in the title or a tag, in any letter case") @QueryParam("q")
          @Nullable String text,
      @Parameter(description = "KEY=VALUE of a tag. Repeat for several") @QueryParam("tag")
          List<String> tags,
      @Parameter(description = "running, done or cancelled") @QueryParam("state")
          @Nullable String state,
      @Parameter(description = "For an operator: one team's alone") @QueryParam("team")
          @Nullable String team,
      @Context RoutingContext call) {
    Visitor visitor = Doorman.visitor(call);
    String owner =
        team == null || team.isEmpty()
            ? visitor.confinedTo()
            : parameter("team", () -> TeamName.parse(team));
    int from = number("offset", offset, Integer.MAX_VALUE / 2, 0);
    int size = number("limit", limit, LARGEST_PAGE, PAGE);
    BatchSearch search =
        new BatchSearch(
            owner,
            Objects.requireNonNullElse(text, ""),
            tags.stream().map(tag -> parameter("tag", () -> ValueType.Tag.parse(tag))).toList(),
            state == null || state.isEmpty()
                ? null
                : parameter("state", () -> ValueType.constant(BatchSearch.State.class, state)));
    List<BatchStatus> page = batches.statuses(visitor, search, from, size + 1);
    String filters =
        Stream.of(
                query("q", Stream.ofNullable(text)),
                query("tag", tags.stream()),
                query("state", Stream.ofNullable(state)),
                query("team", Stream.ofNullable(team)))
            .collect(Collectors.joining());
    String next =
        "</api/batches?offset=" + (from + size) + "&limit=" + size + filters + ">; rel=\"next\"";
    return Response.ok(Json.write(page.subList(0, Math.min(size, page.size()))))
        .header("Link", size > 0 && page.size() > size ? next : null)
        .build();
  }

  @Operation(summary = "How far a batch is")
  @APIResponseSchema(BatchStatus.class)
  @Allowed(Role.VIEWER)
  @GET
  @Path("/{id}")
  public byte[] status(@PathParam("id") String id) {
    return Json.write(plans.progress(batches.withProgress(id)));
  }

  @Operation(summary = "Deletes a batch that has ended")
  @APIResponse(responseCode = "204", description = "It is gone")
  @APIResponse(responseCode = "409", description = "The batch has not ended")
  @Allowed(Role.MEMBER)
  @DELETE
  @Path("/{id}")
  public void deleteBatch(@PathParam("id") String id, @Context RoutingContext call) {
    Batch batch = batches.withResults(id);
    batches.requireDeletable(batch);
    announcements.ensureAnswered(batch);
    janitor.delete(batch.id(), Doorman.visitor(call).described());
  }

  @Operation(summary = "The whole status whenever it changes, so a client can resume at any point")
  @APIResponseSchema(BatchStatus.class)
  @Allowed(Role.VIEWER)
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
              BatchStatus now = plans.progress(batch);
              boolean changed = !now.equals(last.getAndSet(now));
              return changed || tick % HEARTBEAT_PERIODS == 0 ? List.of(now) : List.of();
            })
        .onFailure(failure -> !(failure instanceof Refusal || failure instanceof StoreUnusable))
        .invoke(failure -> LOG.error("The events of a batch failed", failure))
        .map(
            status ->
                sse.newEventBuilder()
                    .id(String.valueOf(status.finished()))
                    .data(new String(Json.write(status), UTF_8))
                    .build());
  }

  static int job(Batch batch, String text) {
    return number("job", text, batch.jobs() - 1, 0);
  }

  static int number(String name, @Nullable String text, int most, int otherwise) {
    return text == null ? otherwise : parameter(name, () -> (int) Numbers.whole(text, 0, most));
  }

  private static <T> T parameter(String name, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(name + " " + e.getMessage());
    }
  }

  private static String query(String name, Stream<String> values) {
    return values
        .map(value -> "&" + name + "=" + URLEncoder.encode(value, UTF_8))
        .collect(Collectors.joining());
  }
}
