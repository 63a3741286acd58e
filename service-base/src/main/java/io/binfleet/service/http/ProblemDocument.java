package io.binfleet.service.http;

import io.binfleet.formats.input.Fault;
import io.binfleet.formats.json.Json;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The body of an error.
 *
 * @param errors the single faults of bad input, each with its file and line
 */
@Schema
public record ProblemDocument(
    String type, String title, int status, String detail, @Nullable List<Fault> errors) {
  public static final String MEDIA_TYPE = "application/problem+json";

  /** Its JSON. */
  public static byte[] of(int status, String detail, @Nullable List<Fault> errors) {
    return Json.write(
        new ProblemDocument(
            "about:blank",
            HttpResponseStatus.valueOf(status).reasonPhrase(),
            status,
            detail,
            errors));
  }
}
