package io.binfleet.aggregator.http;

import static io.binfleet.protocol.team.Role.VIEWER;

import io.binfleet.aggregator.store.Queries;
import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.json.Json;
import io.binfleet.packing.Algorithm;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import io.binfleet.service.access.Allowed;
import io.binfleet.service.access.Doorman;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;

/** What concerns the fleet as a whole. */
@Path("/api/overview")
public class OverviewRoute {
  private final Queries queries;

  /** With the words that head the columns of a list, by role, so that a form can tell a header. */
  record Overview(
      List<String> algorithms,
      List<Option.Field> options,
      Map<String, List<String>> headerWords,
      Queries.Backlog backlog) {}

  OverviewRoute(Queries queries) {
    this.queries = queries;
  }

  @Operation(summary = "The algorithms, the options for a form, and the jobs that wait")
  @APIResponseSchema(Overview.class)
  @Allowed(VIEWER)
  @GET
  @Produces(MediaType.APPLICATION_JSON)
  public byte[] overview(@Context RoutingContext call) {
    return Json.write(
        new Overview(
            Arrays.stream(Algorithm.values()).map(Algorithm::id).toList(),
            BatchOptions.all().stream().map(Option::field).toList(),
            ColumnRole.headerWords(),
            queries.backlogOfTeam(Doorman.visitor(call).confinedTo())));
  }
}
