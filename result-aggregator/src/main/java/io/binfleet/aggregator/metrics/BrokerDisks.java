package io.binfleet.aggregator.metrics;

import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.RetriableException;
import org.jboss.logging.Logger;

/** How full the disks of Kafka are, as its brokers say. That needs no access to where they run. */
@Singleton
public class BrokerDisks {
  private static final Logger LOG = Logger.getLogger(BrokerDisks.class);

  /** An answer lists every partition of the cluster, so it is asked for seldom. */
  private static final long PERIOD_MILLIS = 60_000;

  private volatile double fullest = Double.NaN;
  private boolean said;

  void start(@Observes StartupEvent event, Cluster cluster, Loops loops, MeterRegistry registry) {
    Gauge.builder("binfleet.kafka.disk.used.ratio", () -> fullest)
        .description("The share in use of the fullest disk of any broker")
        .register(registry);
    loops.start(
        "broker-disks",
        () -> {
          while (loops.await(cluster::reachable)) {
            look(cluster.admin());
            if (!loops.pause(PERIOD_MILLIS)) {
              return;
            }
          }
        });
  }

  /** Without the right, Kafka answers with no disks or with an error. */
  private void look(Admin admin) {
    try {
      List<Integer> brokers =
          Answers.await(admin.describeCluster().nodes()).stream().map(Node::id).toList();
      fullest =
          Answers.await(admin.describeLogDirs(brokers).allDescriptions()).values().stream()
              .flatMap(folders -> folders.values().stream())
              .filter(
                  folder -> folder.totalBytes().orElse(0) > 0 && folder.usableBytes().isPresent())
              .mapToDouble(
                  folder ->
                      1
                          - (double) folder.usableBytes().getAsLong()
                              / folder.totalBytes().getAsLong())
              .max()
              .orElse(Double.NaN);
    } catch (RetriableException e) {
      LOG.debug("The brokers' disks could not be looked at, and will be again", e);
      return;
    } catch (KafkaException e) {
      fullest = Double.NaN;
    }
    if (Double.isNaN(fullest) && !said) {
      LOG.info(
          "Kafka does not say how full its disks are, so no alert watches them; grant Describe on"
              + " the cluster");
      said = true;
    }
  }
}
