package io.binfleet.protocol;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a batch's answer must carry back to whoever sent it.
 *
 * @param key that of its order's record, in base64; null if there was none
 * @param orderId its order's {@code ce_id} or {@code Idempotency-Key}, if it came as a record
 * @param trace the headers of W3C Trace Context; none if it is not traced
 */
public record Caller(@Nullable String key, @Nullable String orderId, Map<String, String> trace) {
  public static final Caller UNKNOWN = new Caller(null, null, Map.of());

  /** Refuses a message that lacks a field. */
  public Caller {
    trace = Map.copyOf(trace);
  }

  /** The same, further along its trace. */
  public Caller at(Map<String, String> step) {
    return new Caller(key, orderId, step);
  }
}
