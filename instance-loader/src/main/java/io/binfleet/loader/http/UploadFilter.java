package io.binfleet.loader.http;

import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.loader.publishing.DiskRoom;
import io.binfleet.service.http.Refusal;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Looks at a submission's headers before any of its body is read. */
@Singleton
public class UploadFilter {
  private static final int PRIORITY = 10;
  private static final String CONTENT_TYPE = "Content-Type";

  /** What the boundaries and headers of the parts may add to the files themselves. */
  private static final long ENVELOPE_BYTES = 1 << 20;

  private final Limits limits;
  private final DiskRoom disk;

  UploadFilter(Limits limits, DiskRoom disk) {
    this.disk = disk;
    this.limits = limits;
  }

  void register(@Observes Filters filters) {
    filters.register(this::filter, PRIORITY);
  }

  private void filter(RoutingContext context) {
    if (context.normalizedPath().startsWith("/api/submissions")) {
      boolean multipart =
          String.valueOf(context.request().getHeader(CONTENT_TYPE))
              .toLowerCase(Locale.ROOT)
              .startsWith(MediaType.MULTIPART_FORM_DATA);
      if (!multipart) {
        // The body is the file, whatever the client calls it, or if it says nothing.
        context.request().headers().set(CONTENT_TYPE, MediaType.APPLICATION_OCTET_STREAM);
      }
      String length =
          Objects.requireNonNullElse(context.request().getHeader("Content-Length"), "0");
      if (Long.parseLong(length)
          > limits.of(Limit.UPLOAD_BYTES) + (multipart ? ENVELOPE_BYTES : 0)) {
        Refusal.tooLarge("the upload", limits).answer(context);
        return;
      }
      // An upload goes to the disk first. A cancellation frees room, and is let through.
      Optional<Refusal> noRoom =
          context.request().method().name().equals("POST")
              ? disk.refusal(Long.parseLong(length))
              : Optional.empty();
      if (noRoom.isPresent()) {
        noRoom.get().answer(context);
        return;
      }
    }
    context.next();
  }
}
