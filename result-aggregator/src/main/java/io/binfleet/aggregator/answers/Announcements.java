package io.binfleet.aggregator.answers;

import io.binfleet.aggregator.intake.Projector;
import io.binfleet.aggregator.intake.StoreWriter;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Ending;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.answer.Answer;
import io.binfleet.service.answer.PlansTopic;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.Election;
import io.binfleet.service.cluster.PublicTopics;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.worker.ChannelConsumer;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.acl.AclOperation;

/** Runs the {@link Announcer} in the replica that wins an {@link Election}. */
@Singleton
public class Announcements implements Announcer.Fleet {
  private static final Duration LOOK = Duration.ofMillis(100);

  /** After a round that had work, so that under load many answers share their requests. */
  private static final long REST_MILLIS = 50;

  /** How long a deletion waits for the chosen replica to answer. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** Of the answers that are sent together. */
  private static final int MOST_CHARACTERS = 4 << 20;

  private final Queries queries;
  private final Projector projector;
  private final StoreWriter writer;
  private final EndedAnswers answers;
  private final PlansTopic plans;
  private final Outbox outbox;
  private final Cluster cluster;
  private final Loops loops;
  private final FleetClock clock;
  private final PublicTopics topics;
  private final PublicTopics.Use use;

  /** By team. A provider can name teams that no file has, so each is added when it is first met. */
  private final Map<String, PublicTopics.Use> uses = new ConcurrentHashMap<>();

  Announcements(
      Queries queries,
      Projector projector,
      StoreWriter writer,
      EndedAnswers answers,
      PlansTopic plans,
      Outbox outbox,
      Cluster cluster,
      Loops loops,
      FleetClock clock,
      PublicTopics topics) {
    this.queries = queries;
    this.projector = projector;
    this.writer = writer;
    this.answers = answers;
    this.plans = plans;
    this.outbox = outbox;
    this.cluster = cluster;
    this.loops = loops;
    this.clock = clock;
    this.topics = topics;
    use = topics.use(TeamName.DEFAULT, "announcers", "No batch is announced", Map.of());
    useOf(TeamName.DEFAULT);
  }

  void start(@Observes @Priority(ChannelConsumer.START_PRIORITY) StartupEvent event) {
    Announcer announcer = new Announcer(this);
    loops.start(
        "announcer",
        () -> {
          while (loops.await(this::fit)) {
            stand(announcer);
          }
        });
  }

  /** Lets a batch that is about to be deleted have its answer first. */
  public void ensureAnswered(Batch batch) {
    FleetClock.Deadline deadline = clock.after(PATIENCE);
    PublicTopics.Use own = useOf(batch.team());
    if (loops.await(() -> deadline.passed() || own.refused() || !isDue(batch.id()))
        && own.possible()
        && isDue(batch.id())) {
      answer(List.of(batch.id()));
    }
  }

  @Override
  public boolean catchUp() {
    return projector.catchUpWithOthers();
  }

  @Override
  public List<String> due(int most) {
    List<String> closed = uses.keySet().stream().filter(team -> !open(team)).toList();
    return queries.toAnswer(most, closed).stream().filter(id -> open(BatchIds.team(id))).toList();
  }

  @Override
  public boolean isDue(String batch) {
    return queries.owesAnswer(batch);
  }

  @Override
  public void answer(List<String> ids) {
    List<Batch> batches = ids.stream().flatMap(id -> queries.batch(id).stream()).toList();
    List<Answer> ready = new ArrayList<>();
    int characters = 0;
    for (Batch batch : batches) {
      Optional<Answer> answer = answers.of(batch);
      answer.ifPresent(ready::add);
      characters += answer.map(one -> one.json().length()).orElse(0);
      if (characters > MOST_CHARACTERS) {
        plans.deliver(ready, this::open);
        ready.clear();
        characters = 0;
      }
    }
    plans.deliver(ready, this::open);
    batches.stream()
        .map(
            batch ->
                outbox.send(
                    Outbox.Route.BATCHED,
                    Topic.BATCHES,
                    0,
                    batch.id() + Ending.ANSWERED,
                    new Messages.Encoded(Ending.of(batch))))
        .toList()
        .forEach(Answers::await);
  }

  /** A team whose topic of plans cannot be written holds up no other. */
  private boolean open(String team) {
    return useOf(team).possible();
  }

  private PublicTopics.Use useOf(String team) {
    return uses.computeIfAbsent(
        team,
        unknown ->
            topics.use(
                team,
                null,
                "Batches that end are not announced",
                Map.of(Topic.PLANS, AclOperation.WRITE)));
  }

  /** A replica whose store is behind or stuck leaves the work to the others. */
  private boolean fit() {
    return use.possible() && projector.warm() && writer.trouble().isEmpty();
  }

  /** Stays in the group for as long as it is fit. It loses its place only between two rounds. */
  private void stand(Announcer announcer) throws InterruptedException {
    try (Election election = new Election(cluster, use.group(), announcer::deposed)) {
      while (loops.running() && fit()) {
        if (election.won(LOOK)) {
          long commits = writer.commits();
          if (cluster.reachable() && announcer.round()) {
            loops.pause(REST_MILLIS);
          } else {
            writer.awaitCommit(commits, LOOK);
          }
        }
      }
    } finally {
      announcer.deposed();
    }
  }
}
