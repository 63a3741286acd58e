package io.binfleet.service.kafka;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.Topic;
import io.binfleet.protocol.UnreadableMessage;
import io.binfleet.protocol.Wire;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Messages to records and back. One that is too large for a record travels in parts. */
@Singleton
public class Messages {
  /** Well below a broker's default limit of a megabyte. */
  public static final int MOST_BYTES = 700_000;

  private static final Duration FETCH_TIMEOUT = Duration.ofSeconds(30);

  private final Cluster cluster;

  Messages(Cluster cluster) {
    this.cluster = cluster;
  }

  /** The record for a message. If it needs parts, they are sent first. */
  public ProducerRecord<String, byte[]> record(
      Producer<String, byte[]> producer, Topic topic, int spread, String key, Object message) {
    byte[] bytes = Wire.encode(message);
    if (bytes.length > MOST_BYTES) {
      bytes = Wire.encode(sendParts(producer, key, Gzip.pack(bytes)));
    }
    return new ProducerRecord<>(
        cluster.name(topic), Math.floorMod(spread, cluster.partitions(topic)), key, bytes);
  }

  /** Reads a record's value. Throws {@link UnreadableMessage} if no retry can help. */
  public <T> T read(byte @Nullable [] value, Class<T> type) {
    return Wire.decode(value, type, this::fetch);
  }

  /** Waits until the broker has a record, and throws {@link KafkaException} if it will not. */
  public static RecordMetadata await(Future<RecordMetadata> sent) {
    try {
      return sent.get();
    } catch (ExecutionException e) {
      throw new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KafkaException(e);
    }
  }

  private Wire.Parts sendParts(Producer<String, byte[]> producer, String key, byte[] packed) {
    String prefix = key + "/" + UUID.randomUUID() + "/";
    List<Future<RecordMetadata>> sent = new ArrayList<>();
    for (int from = 0; from < packed.length; from += MOST_BYTES) {
      byte[] part = Arrays.copyOfRange(packed, from, Math.min(packed.length, from + MOST_BYTES));
      sent.add(
          producer.send(
              new ProducerRecord<>(cluster.name(Topic.PARTS), 0, prefix + sent.size(), part)));
    }
    return new Wire.Parts(0, sent.stream().map(part -> await(part).offset()).toList());
  }

  private byte[] fetch(Wire.Parts parts) {
    TopicPartition partition = new TopicPartition(cluster.name(Topic.PARTS), parts.partition());
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (KafkaConsumer<String, byte[]> consumer =
        cluster.consumer(Map.of("max.poll.records", 1, "fetch.max.wait.ms", 10))) {
      consumer.assign(List.of(partition));
      long end =
          requireNonNull(consumer.endOffsets(List.of(partition), FETCH_TIMEOUT).get(partition));
      for (long offset : parts.offsets()) {
        if (offset < 0 || offset >= end) {
          throw new UnreadableMessage("a part of the message was never written", null);
        }
        consumer.seek(partition, offset);
        List<ConsumerRecord<String, byte[]>> found =
            consumer.poll(FETCH_TIMEOUT).records(partition);
        if (found.isEmpty()) {
          throw new KafkaException("the broker did not send part " + offset);
        }
        if (found.get(0).offset() != offset || found.get(0).value() == null) {
          throw new UnreadableMessage("a part of the message has been deleted", null);
        }
        packed.writeBytes(found.get(0).value());
      }
    }
    return Gzip.unpack(packed.toByteArray());
  }
}
