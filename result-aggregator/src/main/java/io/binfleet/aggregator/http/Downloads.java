package io.binfleet.aggregator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.service.StoreUnusable;
import io.binfleet.service.http.Refusal;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.net.URLEncoder;

/** Answers that are files, or that are written while they are sent. */
final class Downloads {
  /** The media type of one JSON value on each line. */
  static final String LINES = "application/x-ndjson";

  private Downloads() {}

  /** Takes its bytes, or what writes them. */
  static Response.ResponseBuilder file(Object content, String type, String name) {
    return Response.ok(content, type)
        .header(
            "Content-Disposition",
            "attachment; filename=\""
                + name.replaceAll("[^\\w.-]", "_")
                + "\"; filename*=UTF-8''"
                + URLEncoder.encode(name, UTF_8));
  }

  /**
   * If the content is refused half way, as when its batch is deleted or the store goes away, the
   * answer breaks off and does not end as if whole.
   */
  static StreamingOutput wholeOrBroken(HttpServerRequest request, StreamingOutput content) {
    return out -> {
      try {
        content.write(out);
      } catch (Refusal | StoreUnusable e) {
        // The exception would add a problem document to the content, and end the answer as usual.
        // So would returning before the connection has closed.
        request.connection().close().toCompletionStage().toCompletableFuture().join();
      }
    };
  }
}
