package io.binfleet.service.http;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.Set;

/** A request that cannot be served. The detail names the place, the value and the remedy. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final Set<Integer> WORTH_RETRYING = Set.of(429, 503);
  private static final String RETRY_SECONDS = "5";

  private final int status;

  /** Takes the HTTP status and the detail. */
  public Refusal(int status, String detail) {
    super(detail);
    this.status = status;
  }

  /** There is no such batch. */
  public static Refusal noBatch(String id) {
    return new Refusal(
        404,
        "there is no batch "
            + InputException.quote(id)
            + "; GET /api/batches lists those that exist");
  }

  /** What was sent is above the limit on uploads. */
  public static Refusal tooLarge(String what, Limits limits) {
    return new Refusal(
        413,
        what + " is " + limits.describe(Limit.UPLOAD_BYTES) + "; split it, or raise the limit");
  }

  /** The broker is away. */
  public static Refusal noBroker() {
    return new Refusal(
        503, "Kafka cannot be reached, or is slow to answer; try again in a few seconds");
  }

  /** The service cannot use Kafka, for a reason that has its remedy. */
  public static Refusal notReady(String trouble) {
    return new Refusal(503, "the service is not ready: " + trouble);
  }

  public int status() {
    return status;
  }

  /** Whether the same request may be served later. */
  public boolean passing() {
    return WORTH_RETRYING.contains(status);
  }

  /** The header {@code Retry-After} of a status, if it has one. */
  static Optional<String> retryAfter(int status) {
    return Optional.of(RETRY_SECONDS).filter(seconds -> WORTH_RETRYING.contains(status));
  }

  /** Answers from a filter, where no exception mapper applies. The body is read and dropped. */
  public void answer(RoutingContext context) {
    context.request().resume();
    retryAfter(status).ifPresent(seconds -> context.response().putHeader("Retry-After", seconds));
    context
        .response()
        .setStatusCode(status)
        .putHeader("Content-Type", ProblemDocument.MEDIA_TYPE)
        .end(Buffer.buffer(ProblemDocument.of(status, String.valueOf(getMessage()), null)));
  }
}
