package io.binfleet.service.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** A place in a trace, as the headers {@code traceparent} and {@code tracestate}. */
public final class TraceHeaders {
  private static final TextMapPropagator FORMAT = W3CTraceContextPropagator.getInstance();

  /** The standard lets longer ones be dropped. */
  private static final int LONGEST = 512;

  private static final TextMapGetter<Map<String, String>> GETTER =
      new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(Map<String, String> headers) {
          return headers.keySet();
        }

        @Override
        public @Nullable String get(@Nullable Map<String, String> headers, String name) {
          return headers == null ? null : headers.get(name);
        }
      };

  private TraceHeaders() {}

  /** From any headers, by name. Those that are malformed count as absent, as the standard says. */
  public static Map<String, String> read(Function<String, @Nullable String> headers) {
    Map<String, String> found = new HashMap<>();
    for (String name : FORMAT.fields()) {
      String value = headers.apply(name);
      if (value != null && value.length() <= LONGEST) {
        found.put(name, value);
      }
    }
    return found.isEmpty() ? Map.of() : of(span(found));
  }

  /** From a record's headers. */
  public static Map<String, String> read(Headers headers) {
    return read(
        name -> {
          Header header = headers.lastHeader(name);
          return header == null || header.value() == null
              ? null
              : new String(header.value(), UTF_8);
        });
  }

  public static void write(Map<String, String> place, Headers headers) {
    place.forEach((name, value) -> headers.add(name, value.getBytes(UTF_8)));
  }

  /** Empty if there is no trace. */
  public static Optional<String> traceId(Map<String, String> place) {
    return Optional.of(span(place).getSpanContext())
        .filter(context -> context.isValid())
        .map(context -> context.getTraceId());
  }

  static Span span(Map<String, String> place) {
    return Span.fromContext(FORMAT.extract(Context.root(), place, GETTER));
  }

  static Map<String, String> of(Span span) {
    Map<String, String> place = new TreeMap<>();
    FORMAT.inject(
        Context.root().with(span), place, (unused, name, value) -> place.put(name, value));
    return place;
  }
}
