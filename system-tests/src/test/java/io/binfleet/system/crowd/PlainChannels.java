package io.binfleet.system.crowd;

import io.binfleet.service.Loops;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.MultiEmitter;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.OutgoingMessageMetadata;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import java.io.IOException;
import java.io.Reader;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.eclipse.microprofile.reactive.messaging.Message;

/** Plain Kafka clients in place of one worker's SmallRye channels, with the channels' settings. */
final class PlainChannels implements AutoCloseable {
  private static final String CONNECTOR = "mp.messaging.connector.smallrye-kafka.";

  private final Map<String, Object> common;
  private final Map<String, Producer<String, byte[]>> producers = new ConcurrentHashMap<>();
  private final Map<String, Consumer<String, byte[]>> consumers = new ConcurrentHashMap<>();
  private final Properties shipped = new Properties();
  private volatile boolean closed;

  PlainChannels(Path checkout, Map<String, Object> common) throws IOException {
    this.common = common;
    for (String module : List.of("service-base", "evolution-worker")) {
      try (Reader in =
          Files.newBufferedReader(
              checkout.resolve(module + "/src/main/resources/application.properties"))) {
        shipped.load(in);
      }
    }
  }

  /** An object of an interface, whose default methods stay as they are. */
  static <T> T stub(Class<T> type, BiFunction<Method, Object[], Object> answer) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) ->
                method.isDefault()
                    ? InvocationHandler.invokeDefault(self, method, arguments)
                    : answer.apply(method, arguments)));
  }

  MutinyEmitter<?> emitter(String channel) {
    return stub(
        MutinyEmitter.class, (method, arguments) -> send(channel, (Message<?>) arguments[0]));
  }

  KafkaClientService clients() {
    return stub(
        KafkaClientService.class,
        (method, arguments) ->
            Stream.ofNullable(consumers.get((String) arguments[0]))
                .map(
                    consumer ->
                        stub(
                            io.smallrye.reactive.messaging.kafka.KafkaConsumer.class,
                            (unwrap, none) -> consumer))
                .toList());
  }

  /** A lane, which is joined once somebody subscribes. */
  Multi<Message<byte[]>> lane(String channel, KafkaConsumerRebalanceListener listener) {
    return Multi.createFrom()
        .emitter(
            out -> Loops.daemons(channel).newThread(() -> read(channel, listener, out)).start());
  }

  @Override
  public void close() {
    closed = true;
    producers.values().forEach(producer -> producer.close(Duration.ZERO));
  }

  private Map<String, Object> settings(String channel) {
    Map<String, Object> settings = new HashMap<>(common);
    for (String prefix :
        List.of(
            CONNECTOR,
            "mp.messaging.outgoing." + channel + ".",
            "mp.messaging.incoming." + channel + ".")) {
      shipped.stringPropertyNames().stream()
          .filter(name -> name.startsWith(prefix))
          .forEach(
              name ->
                  settings.put(
                      name.substring(prefix.length()),
                      shipped.getProperty(name).replaceAll("\\$\\{.*:(.*)}", "$1")));
    }
    return settings;
  }

  @SuppressWarnings("unchecked")
  private Uni<Void> send(String channel, Message<?> message) {
    Producer<String, byte[]> producer =
        producers.computeIfAbsent(
            channel,
            name ->
                new KafkaProducer<>(
                    settings(name), new StringSerializer(), new ByteArraySerializer()));
    OutgoingMessageMetadata<RecordMetadata> outcome =
        message.getMetadata(OutgoingMessageMetadata.class).orElseThrow();
    return Uni.createFrom()
        .emitter(
            done ->
                producer.send(
                    (ProducerRecord<String, byte[]>) message.getPayload(),
                    (written, failure) -> {
                      outcome.setResult(written);
                      if (failure == null) {
                        done.complete(null);
                      } else {
                        done.fail(failure);
                      }
                    }));
  }

  private void read(
      String channel,
      KafkaConsumerRebalanceListener listener,
      MultiEmitter<? super Message<byte[]>> out) {
    Map<String, Object> settings = settings(channel);
    settings.put("enable.auto.commit", false);
    String topic = (String) settings.get("topic");
    Duration patience = Duration.ofMillis(Long.parseLong((String) settings.get("poll-timeout")));
    Map<TopicPartition, ConcurrentSkipListSet<Long>> inHand = new HashMap<>();
    Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();
    try (Consumer<String, byte[]> consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
      consumers.put(channel, consumer);
      consumer.subscribe(List.of(topic), relay(consumer, listener));
      while (!closed) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(patience)) {
          Set<Long> offsets =
              inHand.computeIfAbsent(
                  new TopicPartition(topic, record.partition()),
                  same -> new ConcurrentSkipListSet<>());
          offsets.add(record.offset());
          out.emit(
              Message.of(record.value())
                  .addMetadata(new IncomingKafkaRecordMetadata<>(record, channel))
                  .withAck(
                      () ->
                          CompletableFuture.runAsync(
                              () -> offsets.remove(record.offset()), Runnable::run)));
        }
        inHand.keySet().retainAll(consumer.assignment());
        inHand.forEach(
            (partition, offsets) -> {
              OffsetAndMetadata done =
                  new OffsetAndMetadata(
                      offsets.stream().findFirst().orElse(consumer.position(partition)));
              if (!done.equals(committed.put(partition, done))) {
                consumer.commitAsync(Map.of(partition, done), (same, failure) -> {});
              }
            });
      }
    }
  }

  private static ConsumerRebalanceListener relay(
      Consumer<?, ?> consumer, KafkaConsumerRebalanceListener listener) {
    return new ConsumerRebalanceListener() {
      @Override
      public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        listener.onPartitionsAssigned(consumer, partitions);
      }

      @Override
      public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        listener.onPartitionsRevoked(consumer, partitions);
      }
    };
  }
}
