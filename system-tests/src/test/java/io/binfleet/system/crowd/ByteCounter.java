package io.binfleet.system.crowd;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.metrics.KafkaMetric;
import org.apache.kafka.common.metrics.MetricsReporter;

/** Counts what all the Kafka clients of a worker read from their sockets. */
public final class ByteCounter implements MetricsReporter {
  /** The client setting that holds the worker's {@link Total}. */
  static final String TOTAL = "byte.total";

  private Total total;

  /** One worker's bytes, by the kind of client. */
  static final class Total {
    private final Set<KafkaMetric> open = new HashSet<>();
    private final Map<String, Double> closed = new TreeMap<>();

    synchronized Map<String, Double> bytes() {
      Map<String, Double> all = new TreeMap<>(closed);
      open.forEach(metric -> add(metric, all));
      return all;
    }

    private static void add(KafkaMetric metric, Map<String, Double> sums) {
      sums.merge(metric.metricName().group(), (Double) metric.metricValue(), Double::sum);
    }
  }

  @Override
  public void configure(Map<String, ?> settings) {
    total = (Total) settings.get(TOTAL);
  }

  @Override
  public void init(List<KafkaMetric> metrics) {
    metrics.forEach(this::metricChange);
  }

  @Override
  public void metricChange(KafkaMetric metric) {
    MetricName name = metric.metricName();
    if (name.name().equals("incoming-byte-total") && !name.tags().containsKey("node-id")) {
      synchronized (total) {
        total.open.add(metric);
      }
    }
  }

  @Override
  public void metricRemoval(KafkaMetric metric) {
    synchronized (total) {
      if (total.open.remove(metric)) {
        Total.add(metric, total.closed);
      }
    }
  }

  @Override
  public void close() {}
}
