package io.binfleet.service;

import io.binfleet.formats.input.Numbers;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithName;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.Converter;
import org.jspecify.annotations.Nullable;

/**
 * The settings. {@code minIsr} is the environment variable {@code BINFLEET_MIN_ISR}. A variable
 * that is set but empty counts as not set, so defaults are given by methods and not by annotations.
 */
@ConfigMapping(prefix = "binfleet")
public interface FleetConfig {
  Optional<String> topicPrefix();

  /** What the names of topics, groups and transactional ids start with. */
  default String prefix() {
    return topicPrefix().orElse("binfleet");
  }

  Optional<String> token();

  /** A file with the token, which is followed as it changes. */
  Optional<String> tokenFile();

  Optional<String> noToken();

  /** Files, or folders with something in them, without which the service does not start. */
  Optional<List<String>> requiredFiles();

  /** Whether the metrics are refused to a request that has come through a gateway. */
  Optional<Boolean> privateMetrics();

  /** The file of teams. */
  Optional<String> teams();

  /** The issuer of the provider for single sign-on. */
  Optional<String> oidcUrl();

  Optional<String> oidcClientId();

  Optional<String> oidcClientSecret();

  Optional<String> oidcTeamClaim();

  Optional<String> oidcRoleClaim();

  /** The dashboard's address as browsers have it, where a gateway stands between. */
  Optional<String> publicUrl();

  /** Tells a loader's transactions from those of the others. */
  Optional<String> loaderId();

  /** The aggregator's folder. */
  Optional<String> store();

  /** A JDBC address of PostgreSQL, which the aggregators then share in place of their folders. */
  Optional<String> databaseUrl();

  /** The room that this database has, which it cannot tell by itself. */
  Optional<@WithConverter(DatabaseGibibytes.class) Integer> databaseGibibytes();

  /** A TrueType file for PDFs. */
  Optional<String> font();

  /** Where each answer is also posted. */
  Optional<String> webhookUrl();

  /** What those posts are signed with. */
  Optional<String> webhookSecret();

  Optional<@WithConverter(Jobs.class) Integer> jobs();

  /** How many jobs this process runs at a time. */
  default int slots() {
    return jobs().orElse(Runtime.getRuntime().availableProcessors());
  }

  Optional<@WithConverter(GraceSeconds.class) Integer> shutdownGraceSeconds();

  /** How long a stopping worker lets its jobs run. */
  default Duration shutdownGrace() {
    return Duration.ofSeconds(shutdownGraceSeconds().orElse(10));
  }

  /** Finished batches of this age are deleted, unless it is 0. */
  Optional<@WithConverter(RetentionDays.class) Integer> retentionDays();

  @WithName("partitions")
  Optional<@WithConverter(Partitions.class) Integer> partitionsGiven();

  /** Of the results, and of each lane that a consumer group reads. */
  default int partitions() {
    return partitionsGiven().orElse(8);
  }

  /** Of each lane that a share group reads. */
  Optional<@WithConverter(EvolutionPartitions.class) Integer> evolutionPartitions();

  /** Of new topics. Without it they get the cluster's default. */
  Optional<@WithConverter(Replication.class) Integer> replication();

  /** Of new topics. Without it they get the cluster's default. */
  Optional<@WithConverter(MinIsr.class) Integer> minIsr();

  Optional<@WithConverter(JobRetentionDays.class) Integer> jobRetentionDays();

  /** How long the lanes keep a job. */
  default Duration jobRetention() {
    return Duration.ofDays(jobRetentionDays().orElse(30));
  }

  Optional<@WithConverter(ErasureSeconds.class) Integer> erasureSeconds();

  /** How long Kafka may put off removing the records of a deleted batch. */
  default Duration erasure() {
    return erasureSeconds().map(Duration::ofSeconds).orElse(Duration.ofDays(1));
  }

  /** Reads a whole number. A converter is not told its setting, so each setting has a subclass. */
  abstract class WholeNumber implements Converter<Integer> {
    private final String variable;
    private final int least;

    WholeNumber(String name, int least) {
      variable = "BINFLEET_" + name;
      this.least = least;
    }

    @Override
    public @Nullable Integer convert(String text) {
      try {
        return text.isEmpty() ? null : (int) Numbers.whole(text, least, Integer.MAX_VALUE);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(variable + " " + e.getMessage(), e);
      }
    }
  }

  /** At least 1. */
  final class Jobs extends WholeNumber {
    public Jobs() {
      super("JOBS", 1);
    }
  }

  /** At least 0. */
  final class GraceSeconds extends WholeNumber {
    public GraceSeconds() {
      super("SHUTDOWN_GRACE_SECONDS", 0);
    }
  }

  /** At least 0. */
  final class RetentionDays extends WholeNumber {
    public RetentionDays() {
      super("RETENTION_DAYS", 0);
    }
  }

  /** At least 1. */
  final class Partitions extends WholeNumber {
    public Partitions() {
      super("PARTITIONS", 1);
    }
  }

  /** At least 1. */
  final class EvolutionPartitions extends WholeNumber {
    public EvolutionPartitions() {
      super("EVOLUTION_PARTITIONS", 1);
    }
  }

  /** At least 1. */
  final class Replication extends WholeNumber {
    public Replication() {
      super("REPLICATION", 1);
    }
  }

  /** At least 1. */
  final class MinIsr extends WholeNumber {
    public MinIsr() {
      super("MIN_ISR", 1);
    }
  }

  /** At least 1. */
  final class JobRetentionDays extends WholeNumber {
    public JobRetentionDays() {
      super("JOB_RETENTION_DAYS", 1);
    }
  }

  /** At least 1. */
  final class ErasureSeconds extends WholeNumber {
    public ErasureSeconds() {
      super("ERASURE_SECONDS", 1);
    }
  }

  /** At least 1. */
  final class DatabaseGibibytes extends WholeNumber {
    public DatabaseGibibytes() {
      super("DATABASE_GIBIBYTES", 1);
    }
  }
}
