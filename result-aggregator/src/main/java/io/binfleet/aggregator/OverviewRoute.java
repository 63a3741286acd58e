package io.binfleet.aggregator;

import io.binfleet.aggregator.store.Queries;
import io.binfleet.formats.json.Json;
import io.binfleet.packing.Algorithm;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Arrays;
import java.util.List;

/** What concerns the fleet as a whole. */
@Path("/api/overview")
public class OverviewRoute {
  private final Queries queries;

  record Overview(List<String> algorithms, Queries.Backlog backlog) {}

  OverviewRoute(Queries queries) {
    this.queries = queries;
  }

  /** The algorithms, and the jobs that wait for each kind of worker. */
  @GET
  @Produces(MediaType.APPLICATION_JSON)
  public byte[] overview() {
    return Json.write(
        new Overview(
            Arrays.stream(Algorithm.values()).map(Algorithm::id).toList(), queries.backlog()));
  }
}
