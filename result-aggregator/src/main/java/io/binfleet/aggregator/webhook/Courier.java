package io.binfleet.aggregator.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.json.Json;
import io.binfleet.service.FleetClock;
import io.binfleet.service.kafka.DeadLetters;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * A member of the group that reads the topic of plans and posts its answers. The group's offsets
 * keep what is undelivered across a restart, and the note on an offset tells every replica why.
 */
final class Courier implements ConsumerRebalanceListener {
  private static final Logger LOG = Logger.getLogger(Courier.class);
  private static final Duration LOOK = Duration.ofMillis(100);
  private static final Duration COMMIT_PERIOD = Duration.ofMillis(200);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final KafkaConsumer<String, byte[]> consumer;
  private final String topic;
  private final long startMillis;
  private final Endpoint endpoint;
  private final DeadLetters deadLetters;
  private final FleetClock clock;
  private final Postbag<ConsumerRecord<String, byte[]>> bag;

  /** What other threads have for this one to do. */
  private final BlockingQueue<Runnable> outcomes = new LinkedBlockingQueue<>();

  private Map<Integer, Postbag.Bookmark> committed = Map.of();
  private FleetClock.Deadline commitDue;

  /** A new group starts with the answers from a date on. */
  Courier(
      KafkaConsumer<String, byte[]> consumer,
      String topic,
      long startMillis,
      Endpoint endpoint,
      DeadLetters deadLetters,
      FleetClock clock) {
    this.consumer = consumer;
    this.topic = topic;
    this.startMillis = startMillis;
    this.endpoint = endpoint;
    this.deadLetters = deadLetters;
    this.clock = clock;
    bag = new Postbag<>(clock);
    commitDue = clock.after(Duration.ZERO);
  }

  /** Works for as long as a condition holds. */
  void run(BooleanSupplier wanted) throws InterruptedException {
    consumer.subscribe(List.of(topic), this);
    while (wanted.getAsBoolean()) {
      if (bag.full()) {
        consumer.pause(consumer.assignment());
      } else {
        consumer.resume(consumer.paused());
      }
      consumer.poll(bag.busy() ? Duration.ZERO : LOOK).forEach(this::take);
      bag.due().forEach(this::post);
      Runnable outcome = outcomes.poll(bag.busy() ? LOOK.toMillis() : 0, TimeUnit.MILLISECONDS);
      for (; outcome != null; outcome = outcomes.poll()) {
        outcome.run();
      }
      bag.due().forEach(this::post);
      if (commitDue.passed()) {
        commit();
      }
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    Map<TopicPartition, OffsetAndMetadata> known = consumer.committed(Set.copyOf(partitions));
    Map<TopicPartition, Long> fresh = new HashMap<>();
    partitions.stream()
        .filter(partition -> known.get(partition) == null)
        .forEach(partition -> fresh.put(partition, startMillis));
    if (!fresh.isEmpty()) {
      Map<TopicPartition, Long> ends = consumer.endOffsets(fresh.keySet());
      Map<TopicPartition, OffsetAndTimestamp> firsts = consumer.offsetsForTimes(fresh);
      ends.forEach(
          (partition, end) -> {
            OffsetAndTimestamp first = firsts.get(partition);
            long start = first == null ? end : Math.min(end, first.offset());
            consumer.seek(partition, start);
            bag.pass(partition.partition(), start - 1);
          });
    }
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    commit();
    onPartitionsLost(partitions);
  }

  @Override
  public void onPartitionsLost(Collection<TopicPartition> partitions) {
    partitions.forEach(partition -> bag.drop(partition.partition()));
  }

  private void take(ConsumerRecord<String, byte[]> record) {
    if (Endpoint.idOf(record).isPresent()) {
      bag.add(
          record, record.partition(), record.offset(), record.timestamp(), record.value().length);
    } else {
      deadLetters.bury(record, "it is no answer of binfleet's, so the webhook does not get it");
      bag.pass(record.partition(), record.offset());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A post never fails.
  private void post(Postbag<ConsumerRecord<String, byte[]>>.Letter letter) {
    endpoint
        .post(letter.record)
        .thenAccept(
            trouble ->
                outcomes.add(
                    () -> {
                      if (trouble.isEmpty()) {
                        bag.taken(letter);
                      } else if (bag.failed(letter, trouble.get())) {
                        deadLetters.bury(
                            letter.record,
                            "the webhook takes others, but for a day not this one: "
                                + trouble.get());
                      }
                    }));
  }

  private void commit() {
    commitDue = clock.after(COMMIT_PERIOD);
    Map<Integer, Postbag.Bookmark> marks = bag.bookmarks();
    if (marks.equals(committed)) {
      return;
    }
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    marks.forEach(
        (partition, mark) ->
            offsets.put(
                new TopicPartition(topic, partition),
                new OffsetAndMetadata(
                    mark.offset(),
                    mark.failure() == null ? "" : new String(Json.write(mark.failure()), UTF_8))));
    try {
      consumer.commitSync(offsets, PATIENCE);
      committed = marks;
    } catch (KafkaException e) {
      LOG.debug("The webhook's offsets could not be committed, and will be tried again", e);
    }
  }
}
