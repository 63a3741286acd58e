package io.binfleet.service.access;

import io.binfleet.protocol.BatchIds;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.team.Visitor;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Lets a visitor through to a route that is {@link Allowed} for them, and to no other. */
public class Gate {
  @ServerRequestFilter
  void filter(ResourceInfo route, UriInfo uri, RoutingContext call) {
    Visitor visitor = Doorman.visitor(call);
    try {
      check(visitor, route.getResourceMethod(), uri.getPathParameters());
    } catch (Refusal e) {
      if (e.status() == 403) {
        Audit.refused(call, visitor.described() + ": " + e.getMessage());
      }
      call.request().resume();
      throw e;
    }
  }

  /** Another team's batch gets the answer of one that does not exist, whether it does or not. */
  static void check(Visitor visitor, Method route, Map<String, List<String>> parameters) {
    Allowed allowed = route.getAnnotation(Allowed.class);
    if (allowed == null || !(parameters.isEmpty() || parameters.containsKey("id"))) {
      throw new Refusal(403, "this route has not been opened to anyone");
    }
    if (!visitor.role().covers(allowed.value())) {
      throw new Refusal(
          403,
          "a "
              + visitor.role().id()
              + " may not do this; it takes the role "
              + allowed.value().id());
    }
    for (String id : parameters.getOrDefault("id", List.of())) {
      if (!visitor.sees(BatchIds.team(id))) {
        throw Refusal.noBatch(id);
      }
    }
  }
}
