package io.binfleet.service.solve;

import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.JobId;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.kafka.DeadLetters;
import io.binfleet.service.kafka.InstanceCache;
import io.binfleet.service.kafka.Messages;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Keeps its slot for a while before it solves a job, so that hundreds can run on two cores. */
public final class SleepingSolver extends JobSolver {
  private static final Duration SLEEP = Duration.ofSeconds(10);

  private final AtomicInteger asleep = new AtomicInteger();

  SleepingSolver(
      FleetConfig config,
      Messages messages,
      InstanceCache instances,
      DeadLetters deadLetters,
      RunningJobs running,
      WorkMetrics metrics,
      ProgressExchange.Link link) {
    super(config, messages, instances, deadLetters, running, metrics, link);
  }

  /** How many of its slots are busy now. */
  public int busy() {
    return asleep.get();
  }

  @Override
  public Solved solve(
      WorkerKind kind,
      JobId id,
      OptionalInt instance,
      ConsumerRecord<String, byte[]> record,
      BooleanSupplier stop) {
    asleep.incrementAndGet();
    try {
      Thread.sleep(SLEEP.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      asleep.decrementAndGet();
    }
    return super.solve(kind, id, instance, record, stop);
  }
}
