package io.binfleet.service.worker;

import io.binfleet.formats.result.Result;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.job.JobMessage;
import io.binfleet.protocol.job.JobOutcome;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.protocol.wire.Wire;
import io.binfleet.service.FleetClock;
import io.binfleet.service.answer.Answer;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.DeadLetters;
import io.binfleet.service.kafka.JobHeaders;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.Outbox;
import io.binfleet.service.solve.IslandChannels;
import io.binfleet.service.solve.JobSolver;
import io.binfleet.service.trace.Step;
import io.binfleet.service.trace.TraceHeaders;
import io.binfleet.service.trace.Traces;
import io.binfleet.service.work.Delivery;
import io.opentelemetry.api.trace.SpanKind;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.TimestampType;

/** Turns the records of the lanes into {@link Delivery deliveries}. */
@Singleton
public class Deliveries {
  private final JobSolver solver;
  private final Cluster cluster;
  private final Messages messages;
  private final Outbox outbox;
  private final DeadLetters deadLetters;
  private final Traces traces;
  private final Takeovers takeovers;
  private final IslandChannels islands;
  private final FleetClock clock;

  Deliveries(
      JobSolver solver,
      Cluster cluster,
      Messages messages,
      Outbox outbox,
      DeadLetters deadLetters,
      Traces traces,
      @Identifier("takeovers") Takeovers takeovers,
      IslandChannels islands,
      FleetClock clock) {
    this.takeovers = takeovers;
    this.islands = islands;
    this.clock = clock;
    this.traces = traces;
    this.solver = solver;
    this.cluster = cluster;
    this.outbox = outbox;
    this.messages = messages;
    this.deadLetters = deadLetters;
  }

  Delivery of(ConsumerRecord<String, byte[]> record) {
    return new InHand(record);
  }

  private final class InHand implements Delivery {
    private final ConsumerRecord<String, byte[]> record;
    private final Label label;
    private final Optional<JobId> job;

    InHand(ConsumerRecord<String, byte[]> record) {
      this.record = record;
      job = JobId.of(record.key());
      int lost = JobHeaders.LOST_DELIVERIES.read(record.headers()).orElse(0);
      label =
          new Label(
              record.key(),
              record.timestamp(),
              record.timestampType() == TimestampType.CREATE_TIME,
              record.deliveryCount().orElse((short) 1),
              lost,
              JobHeaders.RELEASED.readLong(record.headers()),
              lost > 0
                  ? clock.millis()
                  : takeovers.millis(new TopicPartition(record.topic(), record.partition())));
    }

    @Override
    public Label label() {
      return label;
    }

    @Override
    public boolean ahead() {
      return JobHeaders.AHEAD.read(record.headers()).isPresent();
    }

    @Override
    public boolean decided() {
      return job.filter(islands::decided).isPresent();
    }

    @Override
    public void bury(String reason) {
      deadLetters.bury(record, reason);
    }

    @Override
    public void buryIfUnreadable() {
      try {
        Wire.requireReadable(record.value(), JobMessage.class);
      } catch (UnreadableMessage e) {
        bury(e.reason());
      }
    }

    @Override
    public Answer solve(Topic lane, JobId id, OptionalInt instance, BooleanSupplier stop) {
      Step wait = traces.since(label.millis(), "wait in lane", TraceHeaders.read(record.headers()));
      wait.with("lane", record.topic()).close();
      try (Step step =
          traces.next("solve", SpanKind.INTERNAL, wait.place()).with("job", id.index())) {
        OptionalInt own = JobHeaders.INSTANCE.read(record.headers());
        JobSolver.Solved solved =
            solver.solve(WorkerKind.of(lane), id, own.isPresent() ? own : instance, record, stop);
        Optional.ofNullable(solved.outcome().result())
            .ifPresent(
                result ->
                    step.with("algorithm", result.algorithm()).with("bins", result.binsUsed()));
        solved.outcome().error().ifPresent(step::fail);
        return answer(lane, id, solved, step.place());
      }
    }

    @Override
    public boolean handOn(Result stopped) {
      Optional<JobMessage> rest = messages.read(record, JobMessage.class).goingOnFrom(stopped);
      rest.ifPresent(
          message ->
              outbox.deliver(
                  Outbox.Route.URGENT,
                  new ProducerRecord<>(
                      record.topic(),
                      record.partition(),
                      record.timestamp(),
                      record.key(),
                      messages.value(
                          part -> outbox.send(Outbox.Route.URGENT, part),
                          record.key(),
                          new Messages.Encoded(message)),
                      List.of(record.headers().toArray()))));
      return rest.isPresent();
    }

    @Override
    public Answer fail(Topic lane, JobId id, String reason) {
      return answer(
          lane,
          id,
          JobSolver.Solved.of(new JobOutcome(null, reason)),
          TraceHeaders.read(record.headers()));
    }

    private Answer answer(
        Topic lane, JobId id, JobSolver.Solved solved, Map<String, String> trace) {
      return new Answer(
          solved.outcome(),
          solved.crowdedOut(),
          () -> {
            publish(lane, id, solved.message(), trace);
            if (solved.outcome().islandsEnded() > 0) {
              islands.decide(id);
            }
          });
    }

    /** Compaction keeps a key's last record and the first result wins, so each has its own key. */
    private void publish(
        Topic lane, JobId id, Messages.Encoded outcome, Map<String, String> trace) {
      outbox.deliver(
          lane.holdsHeuristicJobs() ? Outbox.Route.BATCHED : Outbox.Route.URGENT,
          Topic.RESULTS,
          JobHeaders.RESULTS_PARTITION
              .read(record.headers())
              .orElseGet(() -> cluster.partition(Topic.RESULTS, id.onIsland(0).key().hashCode())),
          id.key() + "/" + UUID.randomUUID(),
          outcome,
          trace);
    }
  }
}
