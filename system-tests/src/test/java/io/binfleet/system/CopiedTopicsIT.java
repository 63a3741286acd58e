package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A fleet moves to a second cluster, on which its records have other offsets. */
@Tag("slow")
class CopiedTopicsIT {
  private static final String KEY = "Idempotency-Key";

  private static final String BOTH = "algorithm=fff,lns&timeLimit=50ms";
  private static final byte[] SMALL = Checkout.generate(3, 20, 4);

  /** The first instance travels in parts, so all the batch's jobs point to their instances. */
  private static byte[] pointing(int problemClass) {
    return (new String(Checkout.generate(5, 40_000, 1), UTF_8)
            + new String(Checkout.generate(problemClass, 20, 3), UTF_8))
        .getBytes(UTF_8);
  }

  @Test
  void finishedBatchesAreWholeAndWaitingOnesFinish() throws Exception {
    try (Fleet first = Fleet.onOwnBroker("copy-from");
        Fleet second = Fleet.onOwnBroker("copy-to")) {
      Node worker = first.start(Fleet.HEURISTIC);
      Api origin = first.front();
      Map<String, List<Result>> finished = new HashMap<>();
      for (String id :
          List.of(
              origin.submit("algorithm=fff", SMALL, KEY, "order 1"),
              origin.submit("algorithm=fnf", pointing(1)),
              origin.submit("algorithm=fnf", Checkout.generate(5, 20_000, 1)))) {
        finished.put(id, origin.results(id));
      }
      String halfDone = origin.submit(BOTH, SMALL);
      Api.eventually(() -> origin.status(halfDone).finished() == 4);
      worker.close();
      Map<String, Expected> waiting =
          Map.of(
              halfDone,
              Expected.of(SMALL, "fff,lns"),
              origin.submit("algorithm=fnf,bfdh", pointing(7)),
              Expected.of(pointing(7), "fnf,bfdh"));
      assertThat(copy(first, second)).contains("binfleet.parts", "binfleet.instances");
      first.close();

      second.start(Fleet.HEURISTIC);
      second.start(Fleet.EVOLUTION);
      Api api = second.front();
      for (Map.Entry<String, List<Result>> batch : finished.entrySet()) {
        assertThat(api.results(batch.getKey()))
            .allMatch(result -> result.error() == null)
            .isEqualTo(batch.getValue());
      }
      for (Map.Entry<String, Expected> batch : waiting.entrySet()) {
        batch.getValue().check(api.results(batch.getKey()), api.report(batch.getKey()));
      }
      assertThat(api.submit("algorithm=fff", SMALL, KEY, "order 1")).isIn(finished.keySet());
      Expected.of(pointing(9), "fnf").check(api.results(api.submit("algorithm=fnf", pointing(9))));
      assertThat(second.logs()).doesNotContain("dead letter");
    }
  }

  /** Copies as a mirror does, without transaction markers. Gives the topics whose offsets moved. */
  private static Set<String> copy(Fleet from, Fleet to) throws Exception {
    List<TopicPartition> partitions = new ArrayList<>();
    List<NewTopic> copies = new ArrayList<>();
    Set<String> names = from.admin().listTopics().names().get();
    for (TopicDescription topic :
        from.admin().describeTopics(names).allTopicNames().get().values()) {
      String policy = from.topicSetting(topic.name(), "cleanup.policy");
      copies.add(
          new NewTopic(topic.name(), topic.partitions().size(), (short) 1)
              .configs(Map.of("cleanup.policy", policy)));
      topic
          .partitions()
          .forEach(p -> partitions.add(new TopicPartition(topic.name(), p.partition())));
    }
    to.admin().createTopics(copies).all().get();
    Map<ConsumerRecord<byte[], byte[]>, Future<RecordMetadata>> sent = new HashMap<>();
    try (Consumer<byte[], byte[]> in =
            new KafkaConsumer<>(
                Map.of("bootstrap.servers", from.bootstrap(), "isolation.level", "read_committed"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        Producer<byte[], byte[]> out =
            new KafkaProducer<>(
                Map.of("bootstrap.servers", to.bootstrap()),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
      in.assign(partitions);
      in.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = in.endOffsets(partitions);
      while (partitions.stream().anyMatch(each -> in.position(each) < ends.get(each))) {
        for (ConsumerRecord<byte[], byte[]> r : in.poll(Duration.ofMillis(100))) {
          sent.put(
              r,
              out.send(
                  new ProducerRecord<>(
                      r.topic(), r.partition(), r.timestamp(), r.key(), r.value(), r.headers())));
        }
      }
    }
    Set<String> moved = new HashSet<>();
    for (Map.Entry<ConsumerRecord<byte[], byte[]>, Future<RecordMetadata>> each : sent.entrySet()) {
      if (each.getValue().get().offset() != each.getKey().offset()) {
        moved.add(each.getKey().topic());
      }
    }
    return moved;
  }
}
