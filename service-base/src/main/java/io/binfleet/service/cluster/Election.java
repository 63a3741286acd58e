package io.binfleet.service.cluster;

import io.binfleet.protocol.Topic;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;

/**
 * Chooses one of several replicas, for one thread of each. A consumer group does that: the winner
 * is the member that is given the first partition of the batches topic, which it does not read.
 */
public final class Election implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final KafkaConsumer<String, byte[]> member;
  private final TopicPartition token;

  /** Joins a group. The winner is told of its loss only within {@link #won} and {@link #close}. */
  public Election(Cluster cluster, String group, Runnable deposed) {
    token = token(cluster);
    member = cluster.member(group, Map.of());
    member.subscribe(
        List.of(token.topic()),
        new ConsumerRebalanceListener() {
          @Override
          public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            member.pause(partitions);
          }

          @Override
          public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            if (partitions.contains(token)) {
              deposed.run();
            }
          }
        });
  }

  /** What a group's winners have last noted, for anyone to read. Throws {@link KafkaException}. */
  public static Optional<OffsetAndMetadata> lastNote(Cluster cluster, String group) {
    return Optional.ofNullable(
        Answers.await(
                cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
            .get(token(cluster)));
  }

  /** Whether this replica is the one. If it was not before, this waits for so long. */
  public boolean won(Duration wait) {
    member.poll(member.assignment().contains(token) ? Duration.ZERO : wait);
    return member.assignment().contains(token);
  }

  /**
   * Leaves a note for the next winner; false while the group is being formed anew. Throws {@link
   * KafkaException} if there is another winner already.
   */
  public boolean note(OffsetAndMetadata note) {
    try {
      member.commitSync(Map.of(token, note), PATIENCE);
      return true;
    } catch (RebalanceInProgressException e) {
      return false;
    }
  }

  @Override
  public void close() {
    member.close();
  }

  private static TopicPartition token(Cluster cluster) {
    return new TopicPartition(cluster.name(Topic.BATCHES), 0);
  }
}
