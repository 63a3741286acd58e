package io.binfleet.service.team;

import io.binfleet.formats.input.InputException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Where a team's answers are posted. Both parts may be secret, so only the host is ever shown. */
public record WebhookTarget(URI address, String secret) {
  private static final String REMEDY =
      "; write whsec_ and then what \"openssl rand -base64 32\" prints";

  /** Takes the settings' names and values. Throws {@link InputException} for a bad one. */
  public static WebhookTarget of(
      String urlName, String url, String secretName, @Nullable String secret) {
    URI address;
    try {
      address = HttpRequest.newBuilder(URI.create(url.strip())).build().uri();
    } catch (IllegalArgumentException e) {
      throw new InputException(
          urlName + " is no address of HTTP; write one such as https://shop.example.com/plans");
    }
    if (address.getUserInfo() != null) {
      throw new InputException(
          urlName
              + " has a user's name, which would not be sent; leave it out, and let the endpoint"
              + " check the signature");
    }
    if (secret == null) {
      throw new InputException(urlName + " is set, and " + secretName + " is not" + REMEDY);
    }
    if (!isKey(secret.strip().replaceFirst("^whsec_", ""))) {
      throw new InputException(secretName + " is not base64" + REMEDY);
    }
    return new WebhookTarget(address, secret.strip());
  }

  public String host() {
    return address.getAuthority();
  }

  @Override
  public String toString() {
    return host();
  }

  private static boolean isKey(String text) {
    try {
      return Base64.getDecoder().decode(text).length > 0;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
