package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Single sign-on against a real provider, with a loader and two aggregators behind a gateway. */
@ResourceLock("the browser")
class SignOnIT {
  @TempDir static Path folder;
  private static Fleet fleet;
  private static Gateway gateway;
  private static OidcProvider provider;
  private static Api api;

  @BeforeAll
  static void start() throws Exception {
    fleet = Fleet.onOwnBroker("sign-on");
    int port = Checkout.freePort();
    provider = new OidcProvider(fleet, "http://127.0.0.1:" + port);
    String[] settings = {
      "BINFLEET_OIDC_URL=" + provider.url(),
      "BINFLEET_OIDC_CLIENT_ID=binfleet",
      "BINFLEET_OIDC_CLIENT_SECRET=" + OidcProvider.SECRET,
      "BINFLEET_OIDC_AUDIENCE=" + OidcProvider.AUDIENCE,
      "BINFLEET_PUBLIC_URL=http://127.0.0.1:" + port + "/",
      "BINFLEET_NO_TOKEN=true"
    };
    List<Node> nodes =
        List.of(
            fleet.start(Fleet.LOADER, settings),
            fleet.start(Fleet.AGGREGATOR, settings),
            fleet.start(Fleet.AGGREGATOR, settings));
    nodes.forEach(node -> node.api().awaitReady());
    gateway = new Gateway(port, nodes.subList(0, 1), nodes.subList(1, 3));
    api = gateway.api();
  }

  @AfterAll
  static void stop() throws Exception {
    if (gateway != null) {
      gateway.close();
    }
    fleet.close();
  }

  @Test
  void aProgramGetsInWithAGoodTokenAndWithNoOther() throws Exception {
    Api shop = api.withToken(provider.clientToken(OidcProvider.AUDIENCE));
    assertThat(Api.json(shop.get("/api/me")).toString())
        .contains("\"team\":\"north\",\"role\":\"member\"");
    String good = provider.signed(Map.of());
    assertThat(api.withToken(good).get("/api/batches").statusCode()).isEqualTo(200);
    String[] parts = good.split("\\.", -1);
    Map<String, String> bad =
        Map.of(
            provider.signed(Map.of("exp", Instant.now().getEpochSecond() - 5)),
            "has expired",
            provider.signed(Map.of("iss", "http://127.0.0.1:1")),
            "another issuer",
            provider.clientToken("urn:another:api"),
            "another audience",
            OidcProvider.part("{\"alg\":\"none\"}".getBytes(UTF_8)) + "." + parts[1] + ".",
            "not signed",
            provider.signed(Map.of("role", "operator")).replaceFirst("[^.]+$", parts[2]),
            "not signed",
            "a-mistyped-token",
            "is wrong");
    for (Map.Entry<String, String> token : bad.entrySet()) {
      for (HttpResponse<String> answer :
          List.of(
              api.withToken(token.getKey()).get("/api/batches"),
              api.withToken(token.getKey()).post("", new byte[1]))) {
        assertThat(answer.statusCode()).as(token.getValue()).isEqualTo(401);
        assertThat(answer.body()).contains(token.getValue());
      }
    }
    assertThat(api.get("/api/batches").statusCode()).isEqualTo(401);
    assertThat(api.withToken(provider.signed(Map.of("role", "boss"))).get("/api/batches").body())
        .contains("403", "boss", "viewer, member or operator");
    assertThat(fleet.logs())
        .contains("the token is from another issuer")
        .doesNotContain(parts[1], parts[2])
        .doesNotContain(bad.keySet());
  }

  @Test
  void aPersonSignsInWorksAndSignsOut() throws Exception {
    Api shop = api.withToken(provider.clientToken(OidcProvider.AUDIENCE));
    String id = shop.submit("title=Wardrobe", Checkout.generate(1, 20, 1));
    try (Browser browser = new Browser(folder)) {
      browser.open(api.url() + "/#/batch/" + id + "/progress");
      browser.awaitText("Or give a token");
      browser.photograph("sign-in");
      signIn(browser, "Ada/north/member");
      browser.awaitText("Ada, member of north");
      browser.awaitText("Wardrobe");
      long first = System.nanoTime();
      Api.eventually(() -> System.nanoTime() - first > Duration.ofSeconds(7).toNanos());
      browser.clickAndAnswer("Cancel the batch", true);
      Api.eventually(() -> shop.status(id).state().equals("cancelled"));
      assertThat(fleet.logs())
          .as("with a session that has been refreshed")
          .contains("is cancelled by \"Ada\", member of the team north");
      signOut(browser);

      signIn(browser, "Bo/south/viewer");
      browser.awaitText("There are no batches here yet");
      assertThat(browser.find("body").getText()).doesNotContain("New batch", "Wardrobe");
      signOut(browser);

      signIn(browser, "Cy/north/guest");
      browser.awaitText("which names no role");
      signOut(browser);

      signIn(browser, "Di/south/operator");
      browser.awaitText("team north");
      browser.photograph("batches-of-teams");
      browser.click("Fleet");
      browser.awaitText("Solver time so far");
      browser.photograph("fleet-of-teams");
    }
  }

  private static void signIn(Browser browser, String login) {
    browser.click("Sign in");
    browser.find("[name=login]").sendKeys(login);
    browser.click("Enter");
  }

  private static void signOut(Browser browser) {
    browser.click("Sign out");
    browser.awaitText("Leave the provider");
    assertThat(browser.url()).as("no token").doesNotContain("eyJ");
    browser.click("Leave the provider");
    browser.awaitText("Or give a token");
  }
}
