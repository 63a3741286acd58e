package io.binfleet.loader.publishing;

import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.Troubles;
import io.binfleet.service.http.Refusal;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/**
 * Publishes each batch whole or not at all, and never under a public id that is taken. Batches that
 * arrive together share a transaction.
 *
 * <p>Between loaders the log decides. A transaction writes its headers last, reads the batches
 * topic up to the first of them, and commits only if no earlier header has one of its ids. The
 * topic can be read that far only once all earlier transactions have ended, so no loader misses
 * another's.
 */
@Singleton
public class BatchPublisher {
  private static final Logger LOG = Logger.getLogger(BatchPublisher.class);
  private static final long LOOK_MILLIS = 100;

  /** A larger batch gets a transaction of its own, so that its failure is no other's. */
  private static final long MOST_SHARED_BYTES = 1 << 20;

  private final BlockingQueue<Request> queue = new LinkedBlockingQueue<>();
  private final Cluster cluster;
  private final BatchIndex index;
  private final Transactions transactions;
  private final DiskRoom disk;
  private final FleetClock clock;

  /** The outcome is the offset that follows its header; none if its id was taken. */
  private record Request(Publication publication, CompletableFuture<OptionalLong> outcome) {}

  BatchPublisher(
      Cluster cluster,
      BatchIndex index,
      Transactions transactions,
      DiskRoom disk,
      FleetClock clock) {
    this.disk = disk;
    this.clock = clock;
    this.cluster = cluster;
    this.index = index;
    this.transactions = transactions;
  }

  void start(@Observes StartupEvent event, Loops loops) {
    loops.start(
        "publisher",
        () -> {
          try {
            while (loops.running()) {
              transactions.open();
              publishTogether(nextGroup(), true);
            }
          } finally {
            for (Request left = queue.poll(); left != null; left = queue.poll()) {
              left.outcome().completeExceptionally(unavailable());
            }
            transactions.close();
          }
        });
  }

  @jakarta.enterprise.inject.Produces
  @Readiness
  HealthCheck readiness() {
    return () ->
        transactions.outage() && index.trouble().isEmpty()
            ? Troubles.warning("loader", trouble())
            : Troubles.health("loader", trouble());
  }

  /** Refuses the request unless the loader can publish. */
  void requireReady() {
    if (!cluster.reachable() || trouble().isPresent()) {
      throw unavailable();
    }
  }

  /**
   * Queues it. The answer waits until this loader has read it back, and is false if its public id
   * is taken.
   */
  BooleanSupplier offer(Publication publication) {
    Request request = new Request(publication, new CompletableFuture<>());
    queue.add(request);
    return () -> await(request);
  }

  /** Returns once this loader has read it back; false if its public id is taken. */
  boolean publish(Publication publication) {
    return offer(publication).getAsBoolean();
  }

  private boolean await(Request request) {
    try {
      // A producer waits minutes for a Kafka that has gone, and a gateway would give up first.
      while (!ended(request.outcome())) {
        if (!cluster.reachable() && cluster.awayForLong()) {
          throw unavailable();
        }
      }
      OptionalLong end = request.outcome().join();
      if (end.isPresent() && !index.reach(end.getAsLong())) {
        LOG.warn("Kafka has committed a transaction, but is slow to show it");
      }
      return end.isPresent();
    } catch (CompletionException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : e;
    }
  }

  private static boolean ended(CompletableFuture<?> outcome) {
    return outcome
        .handle((value, failure) -> true)
        .completeOnTimeout(false, 1, TimeUnit.SECONDS)
        .join();
  }

  private Optional<String> trouble() {
    return transactions.trouble().or(index::trouble);
  }

  private Refusal unavailable() {
    return disk.refusal(0)
        .or(() -> cluster.trouble().or(this::trouble).map(Refusal::notReady))
        .orElseGet(Refusal::noBroker);
  }

  /** The requests that wait, as far as they are small and claim different ids. */
  private List<Request> nextGroup() throws InterruptedException {
    Request first = queue.poll(LOOK_MILLIS, TimeUnit.MILLISECONDS);
    if (first == null) {
      return List.of();
    }
    List<Request> group = new ArrayList<>(List.of(first));
    Set<String> claims = new HashSet<>(first.publication().claim().stream().toList());
    long bytes = first.publication().bytes();
    for (Request next = queue.peek(); next != null; next = queue.peek()) {
      bytes += next.publication().bytes();
      if (bytes > MOST_SHARED_BYTES || !next.publication().claim().map(claims::add).orElse(true)) {
        break;
      }
      group.add(queue.remove());
    }
    return group;
  }

  /** A second try is safe even if the first did commit, because its ids are then taken. */
  private void publishTogether(List<Request> requests, boolean mayRetry) {
    List<Request> group = new ArrayList<>();
    try {
      for (Request request : requests) {
        if (taken(request)) {
          request.outcome().complete(OptionalLong.empty());
        } else {
          group.add(request);
        }
      }
    } catch (RuntimeException e) {
      requests.forEach(request -> request.outcome().completeExceptionally(e));
      return;
    }
    if (group.isEmpty()) {
      return;
    }
    long start = clock.nanos();
    AtomicLong end = new AtomicLong();
    try {
      if (!cluster.reachable()) {
        throw new TimeoutException("Kafka is away");
      }
      if (transactions.run(out -> write(out, group, end))) {
        group.forEach(request -> request.outcome().complete(OptionalLong.of(end.get())));
        return;
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      Throwable answer = answer(e, group.get(0).publication(), clock.nanos() - start);
      if (mayRetry && answer instanceof Refusal refusal && refusal.status() == 503) {
        publishTogether(group, false);
      } else {
        group.forEach(request -> request.outcome().completeExceptionally(answer));
      }
      return;
    }
    group.forEach(request -> publishTogether(List.of(request), mayRetry));
  }

  /** Writes a group within a transaction, and says whether to commit it. */
  private boolean write(Producer<String, byte[]> out, List<Request> group, AtomicLong end) {
    List<Supplier<ProducerRecord<String, byte[]>>> unfinished =
        group.stream().map(request -> request.publication().send(out::send)).toList();
    // A header points to its instances. And other loaders wait from the first header on.
    out.flush();
    List<ProducerRecord<String, byte[]>> headers = unfinished.stream().map(Supplier::get).toList();
    List<Future<RecordMetadata>> sent = headers.stream().map(out::send).toList();
    out.flush();
    long first = Answers.await(sent.get(0)).offset();
    end.set(Answers.await(sent.get(sent.size() - 1)).offset() + 1);
    // A loader whose header lay between these would not see the later ones.
    if (end.get() - first != headers.size()) {
      return false;
    }
    if (!index.reach(first)) {
      throw new TimeoutException("another loader's transaction is still open");
    }
    return group.stream().noneMatch(this::taken);
  }

  private boolean taken(Request request) {
    return request.publication().claim().flatMap(index::find).isPresent();
  }

  /** What those who sent a failed transaction's batches are told. */
  private Throwable answer(Throwable failure, Publication first, long nanos) {
    if (!(failure instanceof KafkaException || failure instanceof Loops.Reported)) {
      return failure;
    }
    LOG.warnf("A transaction failed: %s", failure.toString());
    if (first.bytes() > MOST_SHARED_BYTES
        && nanos >= transactions.timeout().toNanos()
        && !(failure instanceof TimeoutException)
        && cluster.reachable()) {
      return new Refusal(
          413,
          "publishing the batch's "
              + first.bytes()
              + " bytes took longer than the limit of "
              + transactions.timeout().toMillis()
              + " ms (KAFKA_TRANSACTION_TIMEOUT_MS); split the batch, or raise the limit");
    }
    return unavailable();
  }
}
