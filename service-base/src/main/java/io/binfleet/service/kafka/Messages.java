package io.binfleet.service.kafka;

import io.binfleet.formats.json.Gzip;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Cancellation;
import io.binfleet.protocol.Ending;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.protocol.wire.Wire;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Messages to records and back. One that is too large for a record travels in parts. */
@Singleton
public class Messages {
  /** Well below a broker's default limit of a megabyte. */
  public static final int MOST_BYTES = 700_000;

  private static final int PARTS_PARTITION = 0;

  private final Cluster cluster;
  private final PartFinder finder = new PartFinder();

  /** A message that is ready to travel. */
  public static final class Encoded {
    private final byte[] bytes;
    private final boolean inParts;

    /** Encodes a message, and compresses it if it needs parts. */
    public Encoded(Object message) {
      Gzip.Beyond out = new Gzip.Beyond(MOST_BYTES);
      try {
        Wire.encode(message, out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      inParts = out.packed();
      bytes = out.bytes();
    }

    public int size() {
      return bytes.length;
    }

    public boolean inParts() {
      return inParts;
    }
  }

  /** Hands a record to a producer. */
  public interface Sender {
    Future<RecordMetadata> send(ProducerRecord<String, byte[]> record);
  }

  Messages(Cluster cluster) {
    this.cluster = cluster;
  }

  /** The record for a message. If it needs parts, they are sent first. */
  public ProducerRecord<String, byte[]> record(
      Sender sender, Topic topic, int partition, String key, Encoded message) {
    return new ProducerRecord<>(cluster.name(topic), partition, key, value(sender, key, message));
  }

  /** The value of such a record. */
  public byte[] value(Sender sender, String key, Encoded message) {
    return message.inParts ? Wire.encode(sendParts(sender, key, message.bytes)) : message.bytes;
  }

  /** Reads a record's value. Throws {@link UnreadableMessage} if no retry can help. */
  public <T> T read(ConsumerRecord<String, byte[]> record, Class<T> type) {
    return Wire.decode(
        record.value(), type, parts -> fetch(String.valueOf(record.key()), parts, type));
  }

  /** Reads a record of the batches topic. Throws as {@link #read} does. */
  public BatchEvent event(ConsumerRecord<String, byte[]> record) {
    String key = String.valueOf(record.key());
    String id = BatchIds.ofKey(key);
    if (record.value() == null) {
      return key.equals(id) ? new BatchEvent.Deleted(id) : new BatchEvent.Tidied();
    }
    if (key.endsWith(Cancellation.SUFFIX)) {
      return new BatchEvent.Cancelled(id);
    }
    if (key.endsWith(Ending.ANSWERED)) {
      return new BatchEvent.Answered(id);
    }
    if (key.endsWith(Ending.SUFFIX)) {
      Ending ending = read(record, Ending.class);
      return new BatchEvent.Ended(id, ending.createdMillis(), ending.answerDue());
    }
    return new BatchEvent.Submitted(read(record, Batch.class));
  }

  private Wire.Parts sendParts(Sender sender, String key, byte[] packed) {
    String prefix = PartFinder.newPrefix(key);
    List<Future<RecordMetadata>> sent = new ArrayList<>();
    for (int from = 0; from < packed.length; from += MOST_BYTES) {
      byte[] part = Arrays.copyOfRange(packed, from, Math.min(packed.length, from + MOST_BYTES));
      sent.add(
          sender.send(
              new ProducerRecord<>(
                  cluster.name(Topic.PARTS), PARTS_PARTITION, prefix + sent.size(), part)));
    }
    return new Wire.Parts(
        PARTS_PARTITION, sent.stream().map(part -> Answers.await(part).offset()).toList());
  }

  private <T> T fetch(String key, Wire.Parts parts, Class<T> type) {
    try (RecordFetcher fetcher = new RecordFetcher(cluster, Topic.PARTS, PARTS_PARTITION)) {
      return finder.read(fetcher, key, parts.offsets(), type);
    }
  }
}
