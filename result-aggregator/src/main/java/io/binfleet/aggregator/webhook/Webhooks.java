package io.binfleet.aggregator.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.service.BadSettings;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.PublicTopics;
import io.binfleet.service.kafka.DeadLetters;
import io.binfleet.service.team.TeamTasks;
import io.binfleet.service.team.Teams;
import io.binfleet.service.team.TeamsFile;
import io.binfleet.service.team.WebhookTarget;
import io.binfleet.service.worker.ChannelConsumer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.jboss.logging.Logger;

/** Runs a {@link Courier} for each team that has a webhook, and watches how its group gets on. */
@Singleton
public class Webhooks {
  private static final Logger LOG = Logger.getLogger(Webhooks.class);
  private static final long WATCH_MILLIS = 2000;

  /** A poll may take a full bag past its limit by so many. */
  private static final int MOST_IN_A_POLL = 32;

  private final Cluster cluster;
  private final Loops loops;
  private final FleetClock clock;
  private final PublicTopics topics;
  private final DeadLetters deadLetters;
  private final Map<String, Route> routes = new ConcurrentHashMap<>();

  /** From when each team's answers are posted, if its group is new. */
  private final Map<String, Long> firstMillis = new ConcurrentHashMap<>();

  /** A team's webhook, for as long as it stays as it is. */
  private static final class Route {
    final PublicTopics.Use use;
    final long startMillis;
    volatile WebhookStatus status;

    Route(PublicTopics.Use use, String host, long startMillis) {
      this.use = use;
      this.startMillis = startMillis;
      status = new WebhookStatus(host, 0, null, 0);
    }
  }

  Webhooks(
      Cluster cluster,
      Loops loops,
      FleetClock clock,
      PublicTopics topics,
      DeadLetters deadLetters) {
    this.cluster = cluster;
    this.loops = loops;
    this.clock = clock;
    this.topics = topics;
    this.deadLetters = deadLetters;
  }

  void start(
      @Observes @Priority(ChannelConsumer.START_PRIORITY) StartupEvent event,
      FleetConfig config,
      TeamsFile file,
      MeterRegistry registry) {
    Optional<WebhookTarget> common;
    try {
      common =
          config
              .webhookUrl()
              .map(
                  url ->
                      WebhookTarget.of(
                          "BINFLEET_WEBHOOK_URL",
                          url,
                          "BINFLEET_WEBHOOK_SECRET",
                          config.webhookSecret().orElse(null)));
    } catch (InputException e) {
      throw BadSettings.refusal(e);
    }
    if (common.isEmpty() && !file.given()) {
      return;
    }
    TeamTasks.start(
        loops,
        "webhook",
        () -> targets(common, file.now()).entrySet(),
        (target, wanted) -> serve(target.getKey(), target.getValue(), wanted));
    MultiGauge waiting =
        MultiGauge.builder("binfleet.webhook.waiting")
            .description("Answers that the webhook has yet to take")
            .register(registry);
    MultiGauge failing =
        MultiGauge.builder("binfleet.webhook.failing.seconds")
            .description("The age of the oldest answer that it has refused")
            .register(registry);
    loops.every(
        WATCH_MILLIS,
        "webhook-watch",
        () -> {
          routes.values().forEach(this::look);
          show(waiting, status -> (double) status.waiting());
          show(failing, status -> status.failingMillis() / 1000.0);
        });
  }

  /** Empty if the team has no webhook. */
  public Optional<WebhookStatus> status(String team) {
    return Optional.ofNullable(routes.get(team)).map(route -> route.status);
  }

  /** The variables give the default team's, unless the file does. */
  private static Map<String, WebhookTarget> targets(Optional<WebhookTarget> common, Teams teams) {
    Map<String, WebhookTarget> targets = new HashMap<>();
    common.ifPresent(target -> targets.put(TeamName.DEFAULT, target));
    teams
        .listed()
        .forEach(
            (name, team) ->
                Optional.ofNullable(team.webhook()).ifPresent(target -> targets.put(name, target)));
    return targets;
  }

  private void serve(String team, WebhookTarget target, BooleanSupplier wanted)
      throws InterruptedException {
    PublicTopics.Use use =
        topics.use(
            team, "webhook", "The webhook gets no answers", Map.of(Topic.PLANS, AclOperation.READ));
    Route route =
        new Route(use, target.host(), firstMillis.computeIfAbsent(team, first -> clock.millis()));
    routes.put(team, route);
    Endpoint endpoint = new Endpoint(target, clock);
    try {
      while (loops.await(() -> use.possible() || !wanted.getAsBoolean()) && wanted.getAsBoolean()) {
        try (KafkaConsumer<String, byte[]> member =
            cluster.member(use.group(), Map.of("max.poll.records", MOST_IN_A_POLL))) {
          new Courier(
                  member, use.topic(Topic.PLANS), route.startMillis, endpoint, deadLetters, clock)
              .run(() -> wanted.getAsBoolean() && use.possible());
        }
      }
    } finally {
      use.end();
      routes.remove(team, route);
    }
  }

  private void show(MultiGauge gauge, ToDoubleFunction<WebhookStatus> figure) {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    routes.forEach(
        (team, route) ->
            rows.add(MultiGauge.Row.of(Tags.of("team", team), figure.applyAsDouble(route.status))));
    gauge.register(rows, true);
  }

  private void look(Route route) {
    String host = route.status.host();
    if (!cluster.reachable()) {
      return;
    }
    WebhookStatus now;
    try {
      now =
          route.use.refused()
              ? new WebhookStatus(
                  host, 0, "binfleet may not read the answers", clock.millis() - route.startMillis)
              : ofGroup(route.use.group(), host);
    } catch (KafkaException e) {
      LOG.debug("The webhook's offsets could not be read, and will be again", e);
      return;
    }
    String before = route.status.trouble();
    if (now.trouble() != null && before == null) {
      LOG.warnf(
          "The webhook at %s does not take an answer, which will be tried again: %s",
          host, now.trouble());
    } else if (now.trouble() == null && before != null) {
      LOG.infof("The webhook at %s takes answers again", host);
    }
    route.status = now;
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
