package io.binfleet.service.trace;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import java.util.Map;

/** One span of a trace. It ends when it is closed. */
public final class Step implements AutoCloseable {
  private final Span span;

  Step(Span span) {
    this.span = span;
  }

  /** Adds the attribute {@code binfleet.NAME}. */
  public Step with(String name, Object value) {
    if (span.isRecording()) {
      span.setAttribute("binfleet." + name, String.valueOf(value));
    }
    return this;
  }

  public void fail(String reason) {
    span.setStatus(StatusCode.ERROR, reason);
  }

  /** The headers that put a further step under this one; none if it has no trace. */
  public Map<String, String> place() {
    return TraceHeaders.of(span);
  }

  @Override
  public void close() {
    span.end();
  }
}
