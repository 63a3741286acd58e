package io.binfleet.service.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.json.Json;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** The lines of the log for a batch's start and its end. */
public final class BatchLog {
  private static final Logger LOG = Logger.getLogger(BatchLog.class);

  private BatchLog() {}

  /**
   * Says what has happened to a batch. Its title and tags are written as JSON, so they stay text.
   */
  public static void say(Batch batch, String event) {
    String id = BatchIds.publicId(batch.id());
    String trace = TraceHeaders.traceId(batch.caller().trace()).orElse("none");
    MDC.put("batch", id);
    MDC.put("trace", trace);
    try {
      LOG.infof(
          "Batch %s %s; title %s, tags %s, trace %s",
          id, event, json(batch.title()), json(batch.named().tags()), trace);
    } finally {
      MDC.remove("batch");
      MDC.remove("trace");
    }
  }

  private static String json(Object value) {
    return new String(Json.write(value), UTF_8);
  }
}
