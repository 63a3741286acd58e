package io.binfleet.service.http;

import io.binfleet.formats.input.Fault;
import io.binfleet.formats.input.InputException;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.cluster.Troubles;
import io.vertx.core.http.HttpClosedException;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.List;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Turns whatever a route throws into a problem document. */
public class ErrorResponses {
  private static final Logger LOG = Logger.getLogger(ErrorResponses.class);

  /** Java has no type for these, and they can come before the response knows that it is closed. */
  private static final Pattern BROKEN_LINE = Pattern.compile("Connection reset|Broken pipe");

  @ServerExceptionMapper
  Response badInput(InputException e) {
    return problem(400, String.valueOf(e.getMessage()), e.faults());
  }

  @ServerExceptionMapper
  Response refused(Refusal e) {
    return problem(e.status(), String.valueOf(e.getMessage()), null);
  }

  @ServerExceptionMapper
  Response noStore(StoreUnusable e) {
    return refused(Refusal.notReady(String.valueOf(e.getMessage())));
  }

  @ServerExceptionMapper
  Response unrouted(WebApplicationException e, UriInfo uri) {
    return problem(
        e.getResponse().getStatus(),
        "this request for "
            + InputException.quote(uri.getPath())
            + " matches no route; /q/openapi lists them",
        null);
  }

  @ServerExceptionMapper
  Response unexpected(Throwable e, HttpServerResponse response) {
    if (isDisconnection(e, response)) {
      LOG.debug("A client has left before its request ended", e);
    } else {
      LOG.error("A request failed", e);
    }
    return problem(500, "the service failed; its log has the cause", null);
  }

  /** A failure of the service's own is worth its line in the log even if the client has gone. */
  private static boolean isDisconnection(Throwable failure, HttpServerResponse response) {
    Throwable root = Troubles.root(failure);
    return root instanceof HttpClosedException
        || (failure instanceof IOException
            && (response.closed()
                || root instanceof ClosedChannelException
                || BROKEN_LINE.matcher(String.valueOf(root.getMessage())).lookingAt()));
  }

  private static Response problem(int status, String detail, @Nullable List<Fault> errors) {
    return Response.status(status)
        .type(ProblemDocument.MEDIA_TYPE)
        .header("Retry-After", Refusal.retryAfter(status).orElse(null))
        .entity(ProblemDocument.of(status, detail, errors))
        .build();
  }
}
