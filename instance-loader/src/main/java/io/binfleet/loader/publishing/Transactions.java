package io.binfleet.loader.publishing;

import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.ServiceIdentity;
import io.binfleet.service.cluster.Cluster;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The loader's transactional producer, for one thread. SmallRye's transactions keep their producer
 * for good, so after one commit has timed out every later transaction fails.
 */
@Singleton
public class Transactions {
  private static final Logger LOG = Logger.getLogger(Transactions.class);
  private static final int BLOCK_MILLIS = 15_000;

  private final Cluster cluster;
  private final String transactionalId;
  private final Duration timeout;
  private @Nullable Producer<String, byte[]> producer;
  private boolean hasWorked;
  private volatile boolean outage;
  private volatile @Nullable String trouble = "the loader's transactions have not started yet";

  Transactions(
      Cluster cluster,
      FleetConfig config,
      ServiceIdentity identity,
      @ConfigProperty(name = "kafka.transaction.timeout.ms", defaultValue = "60000") int millis) {
    this.cluster = cluster;
    timeout = Duration.ofMillis(millis);
    // A loader that comes back under its id ends its predecessor's open transaction at once.
    transactionalId = config.prefix() + ".loader-" + config.loaderId().orElseGet(identity::name);
  }

  /** Why no transaction can be started, with the remedy. */
  Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  /** Whether the trouble is only that a Kafka which has taken transactions does not answer. */
  boolean outage() {
    return outage;
  }

  /** How long the broker lets a transaction stay open. */
  Duration timeout() {
    return timeout;
  }

  /** Starts a producer if there is none. That ends an earlier one's transaction, in any state. */
  Producer<String, byte[]> open() {
    if (producer == null) {
      cluster.admin();
      Producer<String, byte[]> fresh =
          cluster.producer(
              Map.of(
                  "transactional.id",
                  transactionalId,
                  "max.block.ms",
                  BLOCK_MILLIS,
                  "batch.size",
                  64 << 10,
                  "linger.ms",
                  20));
      try {
        fresh.initTransactions();
      } catch (KafkaException e) {
        fresh.close(Duration.ZERO);
        report(e);
        throw new Loops.Reported(e);
      }
      producer = fresh;
      hasWorked = true;
      trouble = null;
      outage = false;
    }
    return producer;
  }

  /** Commits if the work returns true, and aborts if not. Throws if the outcome is in doubt. */
  boolean run(Predicate<Producer<String, byte[]>> work) {
    Producer<String, byte[]> out = open();
    boolean ended = false;
    try {
      out.beginTransaction();
      boolean commit = work.test(out);
      if (commit) {
        out.commitTransaction();
      } else {
        out.abortTransaction();
      }
      ended = true;
      return commit;
    } finally {
      if (!ended) {
        close();
      }
    }
  }

  void close() {
    if (producer != null) {
      producer.close(Duration.ZERO);
      producer = null;
    }
  }

  private void report(KafkaException failure) {
    String now =
        "Kafka will not start the loader's transactions ("
            + failure.getMessage()
            + "); check that KAFKA_TRANSACTION_TIMEOUT_MS, now "
            + timeout.toMillis()
            + ", is within the broker's transaction.max.timeout.ms";
    if (failure instanceof AuthorizationException
        || failure.getCause() instanceof AuthorizationException) {
      now =
          "Kafka denies Write on the transactional id "
              + transactionalId
              + "; grant it to this service's user, as docs/operating.md lists";
    } else if (failure instanceof TimeoutException) {
      now =
          "Kafka's transaction coordinator does not answer; start enough brokers for"
              + " transaction.state.log.replication.factor and transaction.state.log.min.isr";
    }
    outage = hasWorked && failure instanceof TimeoutException;
    if (!now.equals(trouble) && !(outage && !cluster.reachable())) {
      LOG.warnf("%s: %s", outage ? "Cut off" : "Not ready", now);
    }
    trouble = now;
  }
}
