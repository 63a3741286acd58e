package io.binfleet.service.solve;

import io.binfleet.formats.result.Result;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.Islands;
import io.binfleet.protocol.job.Job;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.job.JobMessage;
import io.binfleet.protocol.job.JobOutcome;
import io.binfleet.protocol.job.JobRunner;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.kafka.DeadLetters;
import io.binfleet.service.kafka.InstanceCache;
import io.binfleet.service.kafka.JobHeaders;
import io.binfleet.service.kafka.Messages;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/** Reads a job's record, solves the job and encodes its result, once it has a slot. */
@Singleton
public class JobSolver {
  private static final Logger LOG = Logger.getLogger(JobSolver.class);

  private final Messages messages;
  private final InstanceCache instances;
  private final DeadLetters deadLetters;
  private final RunningJobs running;
  private final WorkMetrics metrics;
  private final ProgressExchange.Link link;
  private final JobRunner runner;

  /**
   * An outcome that is ready to be published.
   *
   * @param crowdedOut whether it ran out of memory beside other jobs, which may be to blame
   */
  public record Solved(JobOutcome outcome, Messages.Encoded message, boolean crowdedOut) {
    /** An outcome that no other job is to blame for. */
    public static Solved of(JobOutcome outcome) {
      return new Solved(outcome, new Messages.Encoded(outcome), false);
    }
  }

  JobSolver(
      FleetConfig config,
      Messages messages,
      InstanceCache instances,
      DeadLetters deadLetters,
      RunningJobs running,
      WorkMetrics metrics,
      ProgressExchange.Link link) {
    this.messages = messages;
    this.instances = instances;
    this.deadLetters = deadLetters;
    this.running = running;
    this.metrics = metrics;
    this.link = link;
    runner = new JobRunner(Runtime.getRuntime().availableProcessors(), config.slots());
  }

  /** Blocks until the job ends, or has been told to stop. */
  public Solved solve(
      WorkerKind kind,
      JobId id,
      OptionalInt instance,
      ConsumerRecord<String, byte[]> record,
      BooleanSupplier stop) {
    try (RunningJobs.Entry entry = running.enter(id, kind)) {
      Solved solved;
      try {
        solved = Solved.of(run(id, instance, record, stop));
      } catch (OutOfMemoryError e) {
        solved = Solved.of(new JobOutcome(null, JobRunner.OUT_OF_MEMORY));
      }
      Optional.ofNullable(solved.outcome().result()).ifPresent(metrics::count);
      boolean outOfMemory = solved.outcome().error().equals(Optional.of(JobRunner.OUT_OF_MEMORY));
      return new Solved(solved.outcome(), solved.message(), outOfMemory && !entry.alone());
    }
  }

  private JobOutcome run(
      JobId id, OptionalInt instance, ConsumerRecord<String, byte[]> record, BooleanSupplier stop) {
    JobMessage message;
    Job job;
    try {
      message = messages.read(record, JobMessage.class);
      job =
          message.toJob(
              hint -> instances.get(id.batch(), number(instance), hint, record.timestamp()));
    } catch (UnreadableMessage e) {
      deadLetters.bury(record, e.reason());
      return new JobOutcome(null, "the worker could not read the job: " + e.reason());
    }
    long since = JobHeaders.RELEASED.readLong(record.headers()).orElse(record.timestamp());
    try (ProgressExchange exchange = new ProgressExchange(id, job, since, stop, link)) {
      Optional.ofNullable(message.soFar()).ifPresent(exchange::goOnFrom);
      Result result = message.whole(runner.run(job, id.island(), exchange));
      LOG.debugf("Job %s ended as %s", id.key(), result.status().id());
      return new JobOutcome(
          result,
          null,
          id.island() > 0 && Islands.decides(result, job.tuning()) ? job.tuning().islands() : 0);
    }
  }

  private static int number(OptionalInt instance) {
    return instance.orElseThrow(
        () -> new UnreadableMessage("its batch's header is unreadable; upgrade binfleet", null));
  }
}
