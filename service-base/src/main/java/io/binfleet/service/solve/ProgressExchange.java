package io.binfleet.service.solve;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.result.Result;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Monitor;
import io.binfleet.packing.Packing;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.Job;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.wire.Wire;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.LatestProgress;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.kafka.Outbox;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A running job's link to the fleet: it publishes its best so far, and hears from its other
 * islands.
 */
final class ProgressExchange implements Monitor, AutoCloseable {
  private static final Logger LOG = Logger.getLogger(ProgressExchange.class);
  private static final long PERIOD_MILLIS = 1000;
  private static final long ISLAND_PERIOD_MILLIS = 250;

  /** Publishing takes at most one part in so many of the time. */
  private static final int REST = 20;

  /** None takes under 50 bytes. */
  private static final int MOST_PLACEMENTS = Messages.MOST_BYTES / 50;

  /** A best so far takes about 150 bytes an item, and may have a quarter of the heap. */
  private static final long HEAP_FOR_AN_ITEM = 4 * 150;

  private final JobId id;
  private final Job job;
  private final BooleanSupplier stop;
  private final Link link;
  private final Headroom headroom;
  private final long start;
  private final AtomicReference<@Nullable Supplier<Packing>> unpublished = new AtomicReference<>();
  private final AtomicReference<List<Layout>> arrived = new AtomicReference<>(List.of());
  private final Map<JobId, byte[]> heard = new HashMap<>();
  private final boolean affordable;
  private final IslandChannels.@Nullable Listener listener;
  private final Future<?> ticking;
  private long restUntil;

  /** What all exchanges of a worker share. */
  @Singleton
  static class Link {
    private final Cluster cluster;
    private final Outbox outbox;
    private final FleetClock clock;
    private final IslandChannels islands;
    private final ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(1, Loops.daemons("progress"));

    Link(Cluster cluster, Outbox outbox, IslandChannels islands, FleetClock clock) {
      this.clock = clock;
      this.cluster = cluster;
      this.outbox = outbox;
      this.islands = islands;
      timer.setRemoveOnCancelPolicy(true);
    }
  }

  /** Takes the date from which on the job's other islands may have run. */
  ProgressExchange(JobId id, Job job, long sinceMillis, BooleanSupplier stop, Link link) {
    this.id = id;
    this.job = job;
    this.stop = stop;
    this.link = link;
    headroom = new Headroom(link.clock);
    start = link.clock.nanos();
    restUntil = start;
    long items =
        job.instance().items().stream()
            .mapToLong(item -> Objects.requireNonNullElse(item.quantity(), 1))
            .sum();
    affordable = items * HEAP_FOR_AN_ITEM <= Runtime.getRuntime().maxMemory();
    listener = id.island() == 0 ? null : link.islands.listen(id, sinceMillis);
    long period = id.island() == 0 ? PERIOD_MILLIS : ISLAND_PERIOD_MILLIS;
    ticking = link.timer.scheduleWithFixedDelay(this::tick, period, period, TimeUnit.MILLISECONDS);
  }

  /** Offers the search what an earlier run has found. */
  void goOnFrom(Result soFar) {
    arrived.set(soFar.bins());
  }

  /** A job that has failed on one thread may still have others, which must stop too. */
  @Override
  public boolean cancelled() {
    headroom.require();
    return ticking.isCancelled() || stop.getAsBoolean();
  }

  @Override
  public void improved(Supplier<Packing> packing) {
    if (affordable) {
      unpublished.set(packing);
    }
  }

  @Override
  public List<Layout> incoming() {
    return requireNonNull(arrived.getAndSet(List.of()));
  }

  @Override
  public void close() {
    ticking.cancel(false);
    if (listener != null) {
      listener.close();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The next one follows, and then the result.
  private void tick() {
    long now = link.clock.nanos();
    if (now - restUntil < 0 || !link.cluster.reachable()) {
      return;
    }
    try {
      Supplier<Packing> best = unpublished.getAndSet(null);
      if (best != null) {
        Result result =
            Result.of(
                job.name(),
                job.variant(),
                best.get(),
                false,
                TimeUnit.NANOSECONDS.toMillis(now - start));
        // Layouts that cannot fit a record are not worth the memory to encode them.
        long placements = result.bins().stream().mapToLong(bin -> bin.items().size()).sum();
        byte[] message =
            Wire.encode(placements > MOST_PLACEMENTS ? result.withoutLayouts() : result);
        link.outbox.send(
            Outbox.Route.PROGRESS,
            new ProducerRecord<>(
                link.cluster.name(Topic.PROGRESS),
                link.islands.partition(id),
                id.key(),
                message.length > Messages.MOST_BYTES
                    ? Wire.encode(result.withoutLayouts())
                    : message));
      }
      if (listener != null) {
        hear(listener.others());
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.warn("A job's progress could not be exchanged", e);
    }
    restUntil = now + REST * (link.clock.nanos() - now);
  }

  private void hear(Map<JobId, byte[]> others) {
    List<Result> news = new ArrayList<>();
    others.forEach(
        (other, message) -> {
          if (!Arrays.equals(heard.put(other, message), message)) {
            LatestProgress.read(message)
                .filter(best -> !best.bins().isEmpty())
                .ifPresent(news::add);
          }
        });
    news.stream().min(Result.BEST_FIRST).ifPresent(best -> arrived.set(best.bins()));
  }
}
