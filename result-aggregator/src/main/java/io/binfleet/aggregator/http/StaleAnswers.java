package io.binfleet.aggregator.http;

import io.binfleet.service.cluster.Cluster;
import jakarta.ws.rs.container.ContainerResponseContext;
import java.time.Instant;
import java.util.OptionalLong;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/**
 * Marks each answer that is given without Kafka, since batches may have come, ended or gone
 * meanwhile.
 */
public class StaleAnswers {
  private final Cluster cluster;

  StaleAnswers(Cluster cluster) {
    this.cluster = cluster;
  }

  @ServerResponseFilter
  void mark(ContainerResponseContext answer) {
    if (!cluster.reachable()) {
      OptionalLong since = cluster.lostSinceMillis();
      answer
          .getHeaders()
          .putSingle(
              "Binfleet-Stale",
              since.isPresent() ? Instant.ofEpochMilli(since.getAsLong()).toString() : "true");
    }
  }
}
