package io.binfleet.aggregator.fleet;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetClock;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.DeadLetters;
import io.binfleet.service.kafka.TopicFollower;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The latest dead letters, without their contents. */
@Startup
@Singleton
public class DeadLetterBoard {
  private static final int MOST = 100;

  private final Deque<DeadLetters.Letter> letters = new ArrayDeque<>();

  DeadLetterBoard(Cluster cluster, Loops loops, FleetClock clock) {
    new TopicFollower(cluster, clock, Topic.DEAD_LETTERS, TopicFollower.lastOf(MOST, this::note))
        .start(loops);
  }

  /** Newest first. */
  synchronized List<DeadLetters.Letter> latest() {
    return List.copyOf(letters);
  }

  /** Each aggregator, and each rebuild, sets the same record aside. */
  private synchronized void note(ConsumerRecord<String, byte[]> record) {
    DeadLetters.Letter letter = DeadLetters.Letter.of(record);
    if (letters.stream().noneMatch(earlier -> earlier.origin().equals(letter.origin()))) {
      letters.addFirst(letter);
    }
    if (letters.size() > MOST) {
      letters.removeLast();
    }
  }
}
