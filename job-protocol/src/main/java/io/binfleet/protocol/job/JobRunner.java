package io.binfleet.protocol.job;

import io.binfleet.formats.outside.Entrants;
import io.binfleet.formats.reading.Earlier;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Monitor;
import io.binfleet.packing.Options;
import io.binfleet.packing.Packer;
import io.binfleet.packing.Packing;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.option.BatchOptions;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalLong;

/** Turns a job into a result, for the workers and for {@code solve} alike. */
public final class JobRunner {
  private static final long SEED_STRIDE = 0x2545F4914F6CDD1DL;

  /** Why a job failed that did not fit this process. */
  public static final String OUT_OF_MEMORY =
      "the job needs more than the heap of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB; raise the container's memory limit or -Xmx, run fewer jobs at a time, or split"
          + " the instance";

  private final int cores;
  private final int slots;

  /** Takes the cores of this machine, and how many jobs it runs at a time. */
  public JobRunner(int cores, int slots) {
    this.cores = cores;
    this.slots = slots;
  }

  /** Never throws: a job that does becomes a failed result. Each island has a seed of its own. */
  public Result run(Job job, int island, Monitor monitor) {
    long start = System.nanoTime();
    try {
      if (job.variant().brought()) {
        return Entrants.resultOf(job.name(), job.variant(), job.instance().outside());
      }
      Instance instance = job.instance().toInstance();
      Course course =
          new Course(monitor, Subject.measureOf(instance), () -> System.nanoTime() - start);
      Packing packing = Packer.pack(instance, options(job, island), course);
      long millis = Math.round((System.nanoTime() - start) / 1e6);
      Result result = Result.of(job.name(), job.variant(), packing, monitor.cancelled(), millis);
      return result.reachedBy(course.upTo(result), cutShort(job, result));
    } catch (OutOfMemoryError e) {
      return Result.without(job.name(), job.variant(), OUT_OF_MEMORY);
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      return Result.without(
          job.name(),
          job.variant(),
          e instanceof IllegalArgumentException ? String.valueOf(e.getMessage()) : e.toString());
    }
  }

  /** The time limit is what ends lns, so it cuts only the others short. */
  private static boolean cutShort(Job job, Result result) {
    long limit =
        Objects.requireNonNullElse(
            job.tuning().get(BatchOptions.TIME_LIMIT),
            job.tuning().ceiling().orElse(Long.MAX_VALUE));
    return !job.variant().algorithm().equals(Algorithm.LNS.id())
        && result.millis() >= limit
        && !Islands.decides(result, job.tuning());
  }

  private Options options(Job job, int island) {
    Variant variant = job.variant();
    Options options =
        Options.defaults()
            .withAlgorithm(algorithm(variant.algorithm()))
            .withSeed(variant.seed() + Math.max(0, island - 1) * SEED_STRIDE)
            .withThreads(usualThreads(job));
    if (island > 0) {
      options = options.withIsland(island, Math.max(island, job.tuning().islands()));
    }
    if (variant.parameters() != null) {
      options =
          options
              .withPopulation(variant.parameters().population())
              .withGenerations(variant.parameters().generations());
    }
    Earlier start = job.instance().start();
    if (start != null) {
      options = options.withStart(start.bins(), start.frozen());
    }
    OptionalLong ceiling = job.tuning().ceiling();
    // The usual time of a search must not be raised to the ceiling.
    if (ceiling.isPresent() && !Lanes.endsWithin(job.tuning(), variant, ceiling.getAsLong())) {
      options = options.withTimeLimit(Duration.ofMillis(ceiling.getAsLong()));
    }
    return job.tuning().applyTo(options);
  }

  /** A work budget asks for repeatable layouts, which takes one thread. */
  private int usualThreads(Job job) {
    int together = Math.max(1, Math.min(slots, job.batchJobs() * job.tuning().islands()));
    return job.tuning().get(BatchOptions.ITERATIONS) == null ? Math.max(1, cores / together) : 1;
  }

  private static Algorithm algorithm(String id) {
    return Algorithm.byId(id)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "this worker has no algorithm " + id + "; upgrade it"));
  }
}
