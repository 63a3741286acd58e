package io.binfleet.loader.http;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.json.Json;
import io.binfleet.loader.publishing.Claim;
import io.binfleet.loader.publishing.Intake;
import io.binfleet.protocol.Caller;
import io.binfleet.protocol.submission.Upload;
import io.binfleet.protocol.team.Role;
import io.binfleet.service.access.Allowed;
import io.binfleet.service.access.Audit;
import io.binfleet.service.access.Doorman;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.team.Visitor;
import io.binfleet.service.trace.Step;
import io.binfleet.service.trace.TraceHeaders;
import io.binfleet.service.trace.Traces;
import io.opentelemetry.api.trace.SpanKind;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** The loader's HTTP routes. */
@Path("/api/submissions")
public class SubmissionRoutes {
  private static final String KEY = "Idempotency-Key";

  private final Intake intake;
  private final Limits limits;
  private final Traces traces;

  record Cancelled(String id) {}

  SubmissionRoutes(Intake intake, Limits limits, Traces traces) {
    this.traces = traces;
    this.intake = intake;
    this.limits = limits;
  }

  /** Submits the body as one file. {@link SubmissionDescription} adds it to the next route. */
  @Operation(hidden = true)
  @Allowed(Role.MEMBER)
  @POST
  @Consumes(MediaType.WILDCARD)
  public Response submitBody(
      InputStream body,
      UriInfo uri,
      @Context RoutingContext call,
      @HeaderParam(KEY) @Nullable String key)
      throws IOException {
    return accept(Uploads.ofBody(body, uri.getQueryParameters(), limits), call, key);
  }

  @Operation(summary = "Submits a batch. Nothing is published unless all of it is valid")
  @APIResponse(
      responseCode = "202",
      content =
          @Content(
              mediaType = MediaType.APPLICATION_JSON,
              schema = @Schema(implementation = Intake.Receipt.class)))
  @APIResponse(responseCode = "413", description = "The upload is too large")
  @APIResponse(responseCode = "422", description = "The Idempotency-Key belongs to another request")
  @APIResponse(
      responseCode = "429",
      description = "The backlog of the fleet or the team is full. See Retry-After")
  @Allowed(Role.MEMBER)
  @POST
  @Consumes(MediaType.MULTIPART_FORM_DATA)
  public Response submit(
      MultipartFormDataInput form,
      UriInfo uri,
      @Context RoutingContext call,
      @HeaderParam(KEY) @Nullable String key)
      throws IOException {
    return accept(Uploads.ofParts(form, uri.getQueryParameters(), limits), call, key);
  }

  @Operation(summary = "Shows how a submission would be read. Bad input is an answer here")
  @APIResponseSchema(Preview.class)
  @APIResponse(responseCode = "413", description = "The upload is too large")
  @Allowed(Role.MEMBER)
  @POST
  @Path("/preview")
  @Consumes(MediaType.MULTIPART_FORM_DATA)
  @Produces(MediaType.APPLICATION_JSON)
  public byte[] preview(MultipartFormDataInput form, UriInfo uri, @Context RoutingContext call)
      throws IOException {
    Upload upload = Uploads.ofParts(form, uri.getQueryParameters(), limits);
    return Json.write(Preview.of(() -> intake.check(upload, Doorman.visitor(call).team())));
  }

  @Operation(summary = "Cancels a batch")
  @APIResponse(
      responseCode = "202",
      content =
          @Content(
              mediaType = MediaType.APPLICATION_JSON,
              schema = @Schema(implementation = Cancelled.class)))
  @Allowed(Role.MEMBER)
  @DELETE
  @Path("/{id}")
  public Response cancel(@PathParam("id") String id, @Context RoutingContext call) {
    Cancelled answer =
        audited(
            "cancelled",
            id,
            Doorman.visitor(call),
            () -> {
              intake.cancel(id);
              return new Cancelled(id);
            });
    return Response.accepted(Json.write(answer)).type(MediaType.APPLICATION_JSON).build();
  }

  /** A gateway sends {@code /q} to the aggregator, so the loader's description is here as well. */
  void describe(@Observes Router router) {
    router
        .get("/api/submissions/openapi")
        .handler(
            call -> call.reroute("/q/openapi?" + Objects.toString(call.request().query(), "")));
  }

  private Response accept(Upload upload, RoutingContext call, @Nullable String key) {
    Visitor visitor = Doorman.visitor(call);
    try (Step step =
        traces.begin("submit", SpanKind.SERVER, TraceHeaders.read(call.request()::getHeader))) {
      try {
        Claim claim =
            Claim.ofKey(visitor.team(), KEY, key == null ? UUID.randomUUID().toString() : key);
        Intake.Admission admission = intake.read(upload, claim, Caller.UNKNOWN.at(step.place()));
        admission.start();
        Intake.Receipt receipt = audited("submitted", claim.id(), visitor, admission::finish);
        step.with("batch", receipt.id());

        return Response.accepted(Json.write(receipt))
            .type(MediaType.APPLICATION_JSON)
            .header("Location", "/api/batches/" + receipt.id())
            .build();
      } catch (RuntimeException e) {
        step.fail(String.valueOf(e.getMessage()));
        throw e;
      }
    }
  }

  /** What Kafka has not answered for may take effect all the same. */
  private static <T> T audited(String deed, String batch, Visitor visitor, Supplier<T> work) {
    try {
      T outcome = work.get();
      Audit.did(deed, batch, visitor.described());
      return outcome;
    } catch (Refusal e) {
      if (e.status() == 503) {
        Audit.did("perhaps " + deed, batch, visitor.described());
      }
      throw e;
    }
  }
}
