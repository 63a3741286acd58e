package io.binfleet.dispatch;

import io.binfleet.dispatch.decide.Checkpoint;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.cluster.Election;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;

/**
 * A {@link Checkpoint} as the note of the dispatchers' {@link Election}. It names the cluster,
 * since its offsets mean nothing in a copy of the topics.
 */
public final class Checkpoints {
  private static final Pattern NOTE =
      Pattern.compile("(\\S+) (\\d{1,18}) (\\d{1,18}) (\\d{1,18})(.*)");
  private static final Pattern TEAM = Pattern.compile(" (\\S+)=(\\d{1,18})");

  private Checkpoints() {}

  /** The latest; empty before the first. Throws {@link KafkaException}. */
  public static Optional<Checkpoint> read(Cluster cluster) {
    return Election.lastNote(cluster, cluster.dispatchersGroup())
        .flatMap(
            note ->
                Optional.of(NOTE.matcher(note.metadata()))
                    .filter(words -> words.matches() && words.group(1).equals(cluster.identity()))
                    .map(
                        words ->
                            new Checkpoint(
                                note.offset(),
                                Long.parseLong(words.group(2)),
                                Long.parseLong(words.group(3)),
                                Long.parseLong(words.group(4)),
                                byTeam(words.group(5)))));
  }

  static OffsetAndMetadata note(Checkpoint checkpoint, Cluster cluster) {
    return new OffsetAndMetadata(
        checkpoint.batchesFrom(),
        cluster.identity()
            + " "
            + checkpoint.cursorsFrom()
            + " "
            + checkpoint.batchesRead()
            + " "
            + checkpoint.waiting()
            + checkpoint.byTeam().entrySet().stream()
                .map(team -> " " + team.getKey() + "=" + team.getValue())
                .collect(Collectors.joining()));
  }

  private static Map<String, Long> byTeam(String words) {
    return TEAM.matcher(words)
        .results()
        .collect(
            Collectors.toMap(
                team -> team.group(1), team -> Long.valueOf(team.group(2)), Long::sum));
  }
}
