package io.binfleet.service.cluster;

import java.util.Map;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;

/**
 * Whether a consumer is in its group. A consumer that is kept out often only tries again, and its
 * polls look like those of an empty lane, so its metrics are asked.
 */
public final class GroupPresence {
  /** Heartbeats come every few seconds while it is in. */
  private static final int SILENT_SECONDS = 30;

  private final Metric joins;
  private final Metric silence;

  /** Takes the metrics of a consumer or a share consumer. */
  public GroupPresence(Map<MetricName, ? extends Metric> metrics) {
    joins = named(metrics, "rebalance-total");
    silence = named(metrics, "last-heartbeat-seconds-ago");
  }

  /** Any thread may ask. */
  public boolean in() {
    return value(joins) > 0 && value(silence) < SILENT_SECONDS;
  }

  private static Metric named(Map<MetricName, ? extends Metric> metrics, String name) {
    return metrics.values().stream()
        .filter(metric -> metric.metricName().name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("the Kafka client has no metric " + name));
  }

  private static double value(Metric metric) {
    return ((Number) metric.metricValue()).doubleValue();
  }
}
