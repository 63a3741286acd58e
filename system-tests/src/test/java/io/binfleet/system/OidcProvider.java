package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The npm package oidc-provider on loopback. The test has its key too, to make tokens that it never
 * would.
 */
final class OidcProvider {
  static final String SECRET = "a-short-client-secret";
  static final String AUDIENCE = "urn:binfleet:api";

  private final KeyPair key;
  private final Node node;

  OidcProvider(Fleet fleet, String dashboard) throws IOException, GeneralSecurityException {
    Checkout.requireNodeModule("oidc-provider");
    key = KeyPairGenerator.getInstance("RSA").generateKeyPair();
    Path file = Files.write(fleet.folder().resolve("key.der"), key.getPrivate().getEncoded());
    int port = Checkout.freePort();
    String script = Checkout.ROOT.resolve("system-tests/src/test/js/provider.js").toString();
    node =
        fleet.run(
            "provider",
            List.of(
                Checkout.onPath("node").toString(),
                script,
                "" + port,
                file.toString(),
                SECRET,
                dashboard),
            Map.of(),
            port);
    Api.eventually(() -> node.api().get("/jwks").statusCode() == 200);
  }

  String url() {
    return node.api().url();
  }

  /** As a program gets it, for a member of the team north. */
  String clientToken(String audience) throws IOException, InterruptedException {
    return Api.json(
            node.api()
                .send(
                    "POST",
                    "/token",
                    ("grant_type=client_credentials&resource=" + audience).getBytes(UTF_8),
                    "Content-Type",
                    "application/x-www-form-urlencoded",
                    "Authorization",
                    "Basic "
                        + Base64.getEncoder().encodeToString(("shop:" + SECRET).getBytes(UTF_8))))
        .get("access_token")
        .asText();
  }

  /** A good token of a viewer of north, but for these claims. */
  String signed(Map<String, Object> changes) throws GeneralSecurityException {
    long now = Instant.now().getEpochSecond();
    Map<String, Object> claims =
        new HashMap<>(
            Map.of(
                "iss", url(), "aud", AUDIENCE, "sub", "a test", "iat", now - 100, "exp", now + 600,
                "team", "north", "role", "viewer"));
    claims.putAll(changes);
    String text =
        part(Json.write(Map.of("alg", "RS256", "kid", "test"))) + "." + part(Json.write(claims));
    Signature signature = Signature.getInstance("SHA256withRSA");
    signature.initSign(key.getPrivate());
    signature.update(text.getBytes(UTF_8));
    return text + "." + part(signature.sign());
  }

  static String part(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
