package io.binfleet.aggregator.http;

import io.binfleet.aggregator.fleet.FleetReporter;
import io.binfleet.aggregator.fleet.FleetStatus;
import io.binfleet.aggregator.fleet.WorkerBoard;
import io.binfleet.aggregator.intake.Projector;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.team.Role;
import io.binfleet.service.access.Allowed;
import io.binfleet.service.access.Doorman;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.http.Refusal;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;

/** The route behind the dashboard's Fleet page. */
@Path("/api/fleet")
public class FleetRoute {
  private final FleetReporter reporter;
  private final WorkerBoard workers;
  private final Projector projector;
  private final Cluster cluster;

  FleetRoute(FleetReporter reporter, WorkerBoard workers, Projector projector, Cluster cluster) {
    this.reporter = reporter;
    this.workers = workers;
    this.projector = projector;
    this.cluster = cluster;
  }

  @Operation(
      summary =
          "The workers, lanes, teams, throughput and latest dead letters. Only an operator sees the"
              + " part of other teams")
  @APIResponseSchema(FleetStatus.class)
  @Allowed(Role.VIEWER)
  @GET
  @Produces(MediaType.APPLICATION_JSON)
  public byte[] fleet(@Context RoutingContext call) {
    // Without Kafka all workers would seem lost.
    if (!workers.listening() || !projector.warm()) {
      throw Refusal.notReady(
          cluster.trouble().orElse("it is still reading Kafka; try again in a few seconds"));
    }
    return Json.write(reporter.status(Doorman.visitor(call)));
  }
}
