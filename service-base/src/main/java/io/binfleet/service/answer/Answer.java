package io.binfleet.service.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.protocol.Caller;
import io.binfleet.service.http.ProblemDocument;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A CloudEvent for the topic of plans.
 *
 * @param team whose topic it goes to
 * @param id the same each time that this answer is sent
 * @param batch its public id; null for a refusal
 * @param millis when it was made
 * @param json its value
 */
public record Answer(
    Type type,
    String team,
    String id,
    @Nullable String batch,
    Caller caller,
    long millis,
    String json) {
  /** The header that has its id. */
  public static final String ID = "ce_id";

  public static final String CONTENT_TYPE = "content-type";

  /** The kinds of answer. */
  public enum Type {
    ENDED("io.binfleet.batch.ended", "application/json"),
    REFUSED("io.binfleet.order.refused", ProblemDocument.MEDIA_TYPE);

    private final String event;
    private final String mediaType;

    Type(String event, String mediaType) {
      this.event = event;
      this.mediaType = mediaType;
    }

    /** Its {@code ce_type}. */
    public String event() {
      return event;
    }

    public String mediaType() {
      return mediaType;
    }
  }

  /** In the binary mode of CloudEvents' Kafka binding. */
  ProducerRecord<byte[], byte[]> record(String topic, String source) {
    byte[] key =
        caller.key() != null
            ? Base64.getDecoder().decode(caller.key())
            : batch == null ? null : batch.getBytes(UTF_8);
    ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key, json.getBytes(UTF_8));
    Map<String, @Nullable String> headers = new LinkedHashMap<>();
    headers.put("ce_specversion", "1.0");
    headers.put(ID, id);
    headers.put("ce_type", type.event());
    headers.put("ce_source", source);
    headers.put("ce_time", Instant.ofEpochMilli(millis).toString());
    headers.put("ce_subject", batch);
    headers.put("ce_orderid", caller.orderId());
    headers.put(CONTENT_TYPE, type.mediaType());
    headers.putAll(caller.trace());
    headers.forEach(
        (name, text) -> {
          if (text != null) {
            record.headers().add(name, text.getBytes(UTF_8));
          }
        });
    return record;
  }
}
