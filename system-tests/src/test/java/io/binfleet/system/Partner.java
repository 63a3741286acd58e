package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Another system, which sends orders and reads every answer. The fleet's topics must exist. */
final class Partner implements AutoCloseable {
  static final String ENDED = "io.binfleet.batch.ended";
  static final String REFUSED = "io.binfleet.order.refused";

  private final String orders;
  private final KafkaProducer<byte[], byte[]> producer;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Queue<Heard> heard = new ConcurrentLinkedQueue<>();
  private final Thread reader;

  /**
   * An answer, and the reading of {@link System#nanoTime} at which it came. A key has a character
   * for each byte.
   */
  record Heard(String key, Map<String, String> headers, String value, long nanos) {
    String id() {
      return headers.get("ce_id");
    }

    String type() {
      return headers.get("ce_type");
    }

    JsonNode json() {
      return Json.read(value.getBytes(UTF_8), JsonNode.class);
    }

    List<Result> results() {
      return List.of(Json.convert(json().get("results"), Result[].class));
    }
  }

  Partner(String bootstrap, String prefix) {
    this(bootstrap, prefix + ".orders", prefix + ".plans");
  }

  Partner(String bootstrap, String orders, String plans) {
    this.orders = orders;
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers",
            bootstrap,
            "delivery.timeout.ms",
            900_000,
            "auto.offset.reset",
            "earliest");
    producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.assign(
        producer.partitionsFor(plans).stream()
            .map(each -> new TopicPartition(each.topic(), each.partition()))
            .toList());
    reader = new Thread(this::read, "partner");
    reader.start();
  }

  /** An order of one file. Takes its options as JSON. */
  static String order(String options, byte[] file) {
    return "{\"options\":%s,\"files\":[%s]}"
        .formatted(
            options,
            new String(
                Json.write(Map.of("name", "upload", "text", new String(file, UTF_8))), UTF_8));
  }

  /** Takes the headers as names and values. */
  Future<RecordMetadata> send(String key, String order, String... headers) {
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(
            orders,
            key == null ? null : key.getBytes(StandardCharsets.ISO_8859_1),
            order == null ? null : order.getBytes(UTF_8));
    for (int i = 0; i < headers.length; i += 2) {
      record.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
    }
    return producer.send(record);
  }

  List<Heard> all() {
    return List.copyOf(heard);
  }

  /** Those so far whose keys start so. */
  List<Heard> heard(String key) {
    return heard.stream().filter(one -> one.key().startsWith(key)).toList();
  }

  /** Waits for at least so many different ones. */
  List<Heard> await(String key, int count) {
    Api.eventually(() -> heard(key).stream().map(Heard::id).distinct().count() >= count);
    return heard(key);
  }

  Heard await(String key) {
    return await(key, 1).get(0);
  }

  private void read() {
    try (consumer) {
      while (true) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
          Map<String, String> headers = new HashMap<>();
          record
              .headers()
              .forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
          heard.add(
              new Heard(
                  record.key() == null ? "" : new String(record.key(), StandardCharsets.ISO_8859_1),
                  headers,
                  new String(record.value(), UTF_8),
                  System.nanoTime()));
        }
      }
    } catch (WakeupException expected) {
      // It has been closed.
    }
  }

  @Override
  public void close() throws InterruptedException {
    consumer.wakeup();
    reader.join();
    producer.close(Duration.ZERO);
  }
}
