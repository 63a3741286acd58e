package io.binfleet.aggregator.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.Topic;
import io.binfleet.service.BadSettings;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.PublicTopics;
import io.binfleet.service.kafka.DeadLetters;
import io.binfleet.service.worker.ChannelConsumer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Courier} if the operator has set an endpoint, and watches how the group gets on.
 */
@Singleton
public class Webhooks {
  private static final Logger LOG = Logger.getLogger(Webhooks.class);
  private static final long WATCH_MILLIS = 2000;

  /** A poll may take a full bag past its limit by so many. */
  private static final int MOST_IN_A_POLL = 32;

  private final Cluster cluster;
  private final Loops loops;
  private final FleetClock clock;
  private volatile @Nullable WebhookStatus status;

  Webhooks(Cluster cluster, Loops loops, FleetClock clock) {
    this.cluster = cluster;
    this.loops = loops;
    this.clock = clock;
  }

  void start(
      @Observes @Priority(ChannelConsumer.START_PRIORITY) StartupEvent event,
      FleetConfig config,
      PublicTopics topics,
      DeadLetters deadLetters,
      MeterRegistry registry) {
    if (config.webhookUrl().isEmpty()) {
      return;
    }
    Endpoint endpoint;
    try {
      endpoint =
          new Endpoint(config.webhookUrl().get(), config.webhookSecret().orElse(null), clock);
    } catch (InputException e) {
      throw BadSettings.refusal(e);
    }
    long startMillis = clock.millis();
    status = new WebhookStatus(endpoint.host(), 0, null, 0);
    PublicTopics.Use use =
        topics.use(
            "webhook", "The webhook gets no answers", Map.of(Topic.PLANS, AclOperation.READ));
    Gauge.builder("binfleet.webhook.waiting", () -> status().orElseThrow().waiting())
        .description("Answers that the webhook has yet to take")
        .register(registry);
    Gauge.builder(
            "binfleet.webhook.failing.seconds",
            () -> status().orElseThrow().failingMillis() / 1000.0)
        .description("The age of the oldest answer that it has refused")
        .register(registry);
    loops.every(WATCH_MILLIS, "webhook-watch", () -> look(use, endpoint.host(), startMillis));
    loops.start(
        "webhook",
        () -> {
          while (loops.await(use::possible)) {
            try (KafkaConsumer<String, byte[]> member =
                cluster.member(use.group(), Map.of("max.poll.records", MOST_IN_A_POLL))) {
              new Courier(
                      member, cluster.name(Topic.PLANS), startMillis, endpoint, deadLetters, clock)
                  .run(() -> loops.running() && use.possible());
            }
          }
        });
  }

  /** Empty if no endpoint is set. */
  public Optional<WebhookStatus> status() {
    return Optional.ofNullable(status);
  }

  private void look(PublicTopics.Use use, String host, long startMillis) {
    if (!cluster.reachable()) {
      return;
    }
    WebhookStatus now;
    try {
      now =
          use.possible()
              ? ofGroup(use.group(), host)
              : new WebhookStatus(
                  host, 0, "binfleet may not read the answers", clock.millis() - startMillis);
    } catch (KafkaException e) {
      LOG.debug("The webhook's offsets could not be read, and will be again", e);
      return;
    }
    String before = status().map(WebhookStatus::trouble).orElse(null);
    if (now.trouble() != null && before == null) {
      LOG.warnf(
          "The webhook at %s does not take an answer, which will be tried again: %s",
          host, now.trouble());
    } else if (now.trouble() == null && before != null) {
      LOG.infof("The webhook at %s takes answers again", host);
    }
    status = now;
  }

  private WebhookStatus ofGroup(String group, String host) {
    Map<TopicPartition, OffsetAndMetadata> marks =
        new HashMap<>(
            Answers.await(
                cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()));
    marks.values().removeIf(Objects::isNull);
    long waiting =
        cluster
            .offsets(List.copyOf(marks.keySet()), OffsetSpec.latest(), new ListOffsetsOptions())
            .entrySet()
            .stream()
            .mapToLong(
                end ->
                    Math.max(
                        0,
                        end.getValue().offset() - requireNonNull(marks.get(end.getKey())).offset()))
            .sum();
    return marks.values().stream()
        .map(OffsetAndMetadata::metadata)
        .filter(note -> note.startsWith("{"))
        .map(note -> Json.read(note.getBytes(UTF_8), Postbag.Failure.class))
        .min(Comparator.comparingLong(Postbag.Failure::sinceMillis))
        .map(
            oldest ->
                new WebhookStatus(
                    host,
                    waiting,
                    oldest.trouble(),
                    Math.max(0, clock.millis() - oldest.sinceMillis())))
        .orElseGet(() -> new WebhookStatus(host, waiting, null, 0));
  }
}
