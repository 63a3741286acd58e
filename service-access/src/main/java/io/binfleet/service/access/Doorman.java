package io.binfleet.service.access;

import io.binfleet.formats.input.InputException;
import io.binfleet.service.BadSettings;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.signon.SignOn;
import io.binfleet.service.team.TeamsFile;
import io.binfleet.service.team.Visitor;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds out who sends a request to the API, before any route sees it or its body is read. */
@Singleton
public class Doorman {
  /** After {@link Access}. */
  private static final int PRIORITY = 90;

  private static final long RECHECK_MILLIS = 2000;
  private static final String VISITOR = Visitor.class.getName();

  private final SignOn signOn;
  private final Keys keys;

  Doorman(FleetConfig config, TeamsFile teams, SignOn signOn, Loops loops) {
    this.signOn = signOn;
    OwnersToken token;
    try {
      token =
          new OwnersToken(
              config.token().orElse(null),
              config.tokenFile().map(Path::of).orElse(null),
              config.noToken().equals(Optional.of("true")));
    } catch (InputException e) {
      throw BadSettings.refusal(e);
    }
    keys = new Keys(token, teams, signOn.on());
    config.tokenFile().ifPresent(file -> loops.every(RECHECK_MILLIS, "token", token::reload));
  }

  /** Who sends a request. Refuses one that has not come through here. */
  public static Visitor visitor(RoutingContext call) {
    return Optional.ofNullable(call.<Visitor>get(VISITOR)).orElseThrow(Doorman::unknown);
  }

  void register(@Observes Filters filters) {
    filters.register(this::filter, PRIORITY);
  }

  private void filter(RoutingContext call) {
    String path = call.normalizedPath();
    String header = call.request().getHeader("Authorization");
    if (!path.contains("api") || path.startsWith("/q/")) {
      call.next();
    } else if (keys.holder(header).isPresent() || !signOn.on()) {
      admit(call, () -> keys.holder(header).orElseThrow(Doorman::unknown));
    } else {
      signOn
          .identify(call)
          .subscribe()
          .with(pass -> admit(call, () -> pass.orElseThrow(Doorman::unknown).get()), call::fail);
    }
  }

  /** A pass says who its holder is now, or throws {@link Refusal}. */
  private void admit(RoutingContext call, Supplier<Visitor> pass) {
    Visitor visitor;
    try {
      visitor = pass.get();
    } catch (Refusal e) {
      refuse(call, e);
      return;
    }
    call.put(VISITOR, visitor);
    call.response().putHeader("Cache-Control", "private");
    call.addHeadersEndHandler(
        sent -> {
          if (String.valueOf(call.response().headers().get("Content-Type"))
              .startsWith(MediaType.SERVER_SENT_EVENTS)) {
            watch(call, visitor, pass);
          }
        });
    call.next();
  }

  /**
   * Breaks a stream off once its pass no longer says the same. A client that may can open it again.
   */
  private static void watch(RoutingContext call, Visitor admitted, Supplier<Visitor> pass) {
    call.vertx()
        .setTimer(
            RECHECK_MILLIS,
            timer -> {
              if (call.response().ended() || call.response().closed()) {
                return;
              }
              if (stands(admitted, pass)) {
                watch(call, admitted, pass);
              } else {
                Audit.refused(
                    call,
                    "the stream of "
                        + admitted.described()
                        + " is ended, since that token no longer counts as it did");
                call.response().reset();
              }
            });
  }

  private static boolean stands(Visitor admitted, Supplier<Visitor> pass) {
    try {
      Visitor now = pass.get();
      return now.team().equals(admitted.team()) && now.role().covers(admitted.role());
    } catch (Refusal e) {
      return false;
    }
  }

  private void refuse(RoutingContext call, Refusal refusal) {
    if (call.request().getHeader("Authorization") != null || SignOn.hasSession(call)) {
      Audit.refused(call, String.valueOf(refusal.getMessage()));
    }
    if (refusal.status() == 401) {
      call.response().putHeader("WWW-Authenticate", "Bearer");
    }
    if (signOn.forPeople()) {
      call.response().putHeader("Binfleet-Sign-In", SignInRoutes.SIGN_IN);
    }
    refusal.answer(call);
  }

  private static Refusal unknown() {
    return new Refusal(
        401,
        "the API token is missing or wrong; send it as Authorization: Bearer TOKEN, or set"
            + " BINFLEET_TOKEN for the command");
  }
}
