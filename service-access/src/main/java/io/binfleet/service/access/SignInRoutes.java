package io.binfleet.service.access;

import io.binfleet.formats.json.Json;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.signon.SignOn;
import io.binfleet.service.signon.SignOnSettings;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.util.Map;

/** Signs a browser in and out. The session is an encrypted cookie, which any replica can read. */
@Singleton
public class SignInRoutes {
  static final String SIGN_IN = SignOnSettings.SIGN_IN;

  private final SignOn signOn;

  SignInRoutes(SignOn signOn) {
    this.signOn = signOn;
  }

  void register(@Observes Router router) {
    if (signOn.forPeople()) {
      router.get(SIGN_IN).handler(this::signIn);
      router.post("/sign-out").handler(this::signOut);
    }
  }

  private void signIn(RoutingContext call) {
    signOn
        .signIn(call)
        .subscribe()
        .with(
            place ->
                call.response()
                    .setStatusCode(302)
                    .putHeader("Cache-Control", "no-store")
                    .putHeader("Location", place)
                    .end(),
            failure -> {
              Refusal refusal = SignOn.refusal(failure);
              Audit.refused(call, String.valueOf(refusal.getMessage()));
              refusal.answer(call);
            });
  }

  /** Answers with where the browser goes next, so that the provider's session ends too. */
  private void signOut(RoutingContext call) {
    signOn
        .signOut(call)
        .subscribe()
        .with(
            place ->
                call.response()
                    .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                    .end(Buffer.buffer(Json.write(Map.of("next", place)))),
            call::fail);
  }
}
