package io.binfleet.service.access;

import io.binfleet.formats.input.InputException;
import io.binfleet.protocol.BatchIds;
import io.vertx.ext.web.RoutingContext;
import org.jboss.logging.Logger;

/** The log of who did what. It never has a token. */
public final class Audit {
  private static final Logger LOG = Logger.getLogger("io.binfleet.audit");

  private Audit() {}

  /** Takes what was done, such as {@code cancelled}, the batch's public id, and who did it. */
  public static void did(String deed, String batch, String who) {
    LOG.infof(
        "Batch %s of the team %s is %s by %s",
        InputException.printable(batch), InputException.printable(BatchIds.team(batch)), deed, who);
  }

  /** The query is left out, since a caller may have put a token there. */
  static void refused(RoutingContext call, String why) {
    LOG.warnf(
        "Refused %s %s from %s: %s",
        call.request().method(),
        InputException.quote(call.normalizedPath()),
        call.request().remoteAddress().hostAddress(),
        why);
  }
}
