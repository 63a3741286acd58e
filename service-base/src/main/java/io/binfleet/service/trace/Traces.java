package io.binfleet.service.trace;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Map;

/**
 * Starts the steps of traces. A step's place in its trace travels as the headers of W3C Trace
 * Context, and is handed on even while nothing is exported.
 */
@Singleton
public class Traces {
  /** So many of a batch's jobs in each lane are traced. */
  public static final int JOBS_OF_A_LANE = 10;

  private final Tracer tracer;

  Traces(Tracer tracer) {
    this.tracer = tracer;
  }

  /** A batch's first step, under its caller's or at the start of a new trace. */
  public Step begin(String name, SpanKind kind, Map<String, String> caller) {
    return new Step(under(caller, name).setSpanKind(kind).startSpan());
  }

  /** A further step. Nothing is recorded of it if the step before it has no trace. */
  public Step next(String name, SpanKind kind, Map<String, String> before) {
    return before.isEmpty() ? new Step(Span.getInvalid()) : begin(name, kind, before);
  }

  /** The same for a step that began at an earlier date. */
  public Step since(long millis, String name, Map<String, String> before) {
    return new Step(
        before.isEmpty()
            ? Span.getInvalid()
            : under(before, name)
                .setSpanKind(SpanKind.CONSUMER)
                .setStartTimestamp(Instant.ofEpochMilli(millis))
                .startSpan());
  }

  private SpanBuilder under(Map<String, String> parent, String name) {
    return tracer.spanBuilder(name).setParent(Context.root().with(TraceHeaders.span(parent)));
  }
}
