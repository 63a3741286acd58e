package io.binfleet.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binfleet.formats.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The dashboard's page as one file. Its styles and plain scripts go in as they are. Its modules go
 * into an import map as {@code data:} addresses, so no bundler is needed.
 */
final class OfflinePage {
  private static final String ASSETS = "/META-INF/resources/";
  private static final String MODULES = "js/modules/";
  private static final Pattern SCRIPT =
      Pattern.compile("<script (type=\"module\" )?src=\"([^\"]+)\"></script>");
  private static final Pattern IMPORT = Pattern.compile("(?<= from ')\\./([^']+)");
  private static final Pattern LINKS =
      Pattern.compile("(?s)<link rel=\"icon\".*href=\"style.css\">");
  private static final String HEAD =
      """
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
      style-src 'nonce-%1$s'; script-src 'nonce-%1$s'">
      <link rel="icon" href="data:,">
      <style nonce="%1$s">%2$s</style>\
      """;

  private final String page = asset("index.html");
  private final int scripts = page.indexOf("<script ");

  /** Only elements that have it may run. It is a digest, so equal batches give equal pages. */
  private final String nonce;

  OfflinePage(byte[] identity) {
    nonce = UUID.nameUUIDFromBytes(identity).toString();
  }

  String beforeData() {
    String head = HEAD.formatted(nonce, asset("style.css"));
    return LINKS.matcher(page.substring(0, scripts)).replaceFirst(Matcher.quoteReplacement(head));
  }

  String afterData() {
    return SCRIPT
        .matcher(page.substring(scripts))
        .replaceAll(
            tag ->
                Matcher.quoteReplacement(
                    tag.group(1) == null
                        ? script("text/javascript", nonce, asset(tag.group(2)))
                        : modules(tag.group(2).substring(MODULES.length()), nonce)));
  }

  private static String modules(String entry, String nonce) {
    Map<String, String> addresses = new TreeMap<>();
    addModule(entry, addresses);
    return script("importmap", nonce, new String(Json.write(Map.of("imports", addresses)), UTF_8))
        + script("module", nonce, "import '" + entry + "';");
  }

  /** A {@code data:} address has no folder, so {@code ./x.js} becomes the bare name. */
  private static void addModule(String name, Map<String, String> addresses) {
    Matcher imports = IMPORT.matcher(asset(MODULES + name));
    String text = Base64.getEncoder().encodeToString(imports.replaceAll("$1").getBytes(UTF_8));
    if (addresses.put(name, "data:text/javascript;base64," + text) == null) {
      imports.reset().results().forEach(imported -> addModule(imported.group(1), addresses));
    }
  }

  private static String script(String type, String nonce, String text) {
    return "<script type=\"" + type + "\" nonce=\"" + nonce + "\">" + text + "</script>";
  }

  private static String asset(String path) {
    try (InputStream in =
        requireNonNull(OfflinePage.class.getResourceAsStream(ASSETS + path), path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
