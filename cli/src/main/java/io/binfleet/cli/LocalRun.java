package io.binfleet.cli;

import io.binfleet.cli.terminal.ProgressBar;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.ResultChecker;
import io.binfleet.packing.Monitor;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Caller;
import io.binfleet.protocol.job.Islands;
import io.binfleet.protocol.job.Job;
import io.binfleet.protocol.job.JobRunner;
import io.binfleet.protocol.submission.Submission;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** Runs a batch in this process, with the workers' job runner and the aggregator's checks. */
final class LocalRun {
  private static final long LOOK_MILLIS = 100;

  /** How far the threads may run ahead of the oldest unfinished job. */
  private static final int AHEAD = 4096;

  private final Submission submission;
  private final Batch batch;
  private final int slots;
  private final JobRunner runner;
  private final BooleanSupplier cancelled;
  private final AtomicInteger done = new AtomicInteger();

  /** Takes each result, in the order of the jobs. */
  interface Sink {
    void add(Result result) throws IOException;
  }

  LocalRun(Submission submission, int slots, BooleanSupplier cancelled) {
    this.submission = submission;
    this.slots = slots;
    this.cancelled = cancelled;
    batch = submission.batch("local", 0, "", 0, Caller.UNKNOWN);
    runner = new JobRunner(Runtime.getRuntime().availableProcessors(), slots);
  }

  void run(Sink sink, boolean withBar)
      throws IOException, InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newFixedThreadPool(Math.min(slots, batch.jobs()));
    Deque<Future<Result>> pending = new ArrayDeque<>();
    try (ProgressBar bar = new ProgressBar(batch.jobs(), withBar)) {
      int next = 0;
      while (next < batch.jobs() || !pending.isEmpty()) {
        while (next < batch.jobs() && pending.size() < AHEAD) {
          int index = next++;
          pending.add(
              threads.submit(
                  () -> submission.dossiers().get(batch.instanceOf(index)).shown(solve(index))));
        }
        bar.show(done.get());
        try {
          sink.add(pending.element().get(LOOK_MILLIS, TimeUnit.MILLISECONDS));
          pending.removeFirst().cancel(false);
        } catch (TimeoutException e) {
          System.out.flush();
        }
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private Result solve(int index) {
    Job job = submission.job(batch, index);
    if (cancelled.getAsBoolean()) {
      return Result.without(job.name(), job.variant(), null);
    }
    // Here there are no workers to spread over, so islands take turns.
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return cancelled.getAsBoolean();
          }
        };
    List<Result> islands = new ArrayList<>();
    for (int island : Islands.of(job.variant(), job.tuning()).toArray()) {
      if (islands.stream().noneMatch(earlier -> Islands.decides(earlier, job.tuning()))) {
        islands.add(runner.run(job, island, monitor));
      }
    }
    Result result = Islands.merge(islands, job.tuning());
    List<String> faults =
        ResultChecker.faults(submission.instances().get(batch.instanceOf(index)), result);
    done.incrementAndGet();
    return faults.isEmpty()
        ? result
        : Result.without(
            job.name(), job.variant(), "the layout is invalid: " + String.join("; ", faults));
  }
}
