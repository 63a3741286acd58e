package io.binfleet.aggregator.http;

import io.binfleet.formats.json.Json;
import io.binfleet.protocol.team.Role;
import io.binfleet.service.access.Allowed;
import io.binfleet.service.access.Doorman;
import io.binfleet.service.signon.SignOn;
import io.binfleet.service.team.TeamsFile;
import io.binfleet.service.team.Visitor;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;

/** Tells callers who they are. */
@Path("/api/me")
public class VisitorRoute {
  private final SignOn signOn;
  private final TeamsFile teams;

  /**
   * Who sends a request.
   *
   * @param signedIn whether it came with a browser's session, and not with a token
   * @param teams whether this fleet is set up for several
   */
  record Me(String name, String team, Role role, boolean signedIn, boolean teams) {}

  VisitorRoute(SignOn signOn, TeamsFile teams) {
    this.signOn = signOn;
    this.teams = teams;
  }

  @Operation(summary = "The caller's name, team and role")
  @APIResponseSchema(Me.class)
  @Allowed(Role.VIEWER)
  @GET
  @Produces(MediaType.APPLICATION_JSON)
  public byte[] me(@Context RoutingContext call) {
    Visitor visitor = Doorman.visitor(call);
    boolean signedIn = signOn.forPeople() && call.request().getHeader("Authorization") == null;
    return Json.write(
        new Me(
            visitor.name(),
            visitor.team(),
            visitor.role(),
            signedIn,
            teams.given() || signOn.on()));
  }
}
