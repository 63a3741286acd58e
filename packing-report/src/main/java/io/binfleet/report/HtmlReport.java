package io.binfleet.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.Json;
import io.binfleet.packing.Instance;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * {@code report.html}: the dashboard's own page with its scripts and a batch's data inside it, so
 * that it opens offline. Data go in as gzipped base64, where no text can end an element.
 */
public final class HtmlReport {
  private static final String ASSETS = "/META-INF/resources/";
  private static final Pattern SCRIPT = Pattern.compile("<script src=\"([^\"]+)\"></script>");
  private static final Pattern LINKS =
      Pattern.compile("(?s)<link rel=\"icon\".*href=\"style.css\">");

  private final StringBuilder data = new StringBuilder();
  private int instances;

  /** Adds the next instance, and its results as lines of JSON in the order of the variants. */
  public void add(Instance instance, List<byte[]> results) throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    json.write('[');
    json.write(Json.write(InstanceJson.of(instance)));
    for (byte[] result : results) {
      json.write(',');
      json.write(result);
    }
    json.write(']');
    embed("data-" + instances++, json.toByteArray());
  }

  /** The page. */
  public String finish(Report report, Scores scores) throws IOException {
    int jobs = scores.scores().size();
    Map<String, Object> batch =
        Map.of(
            "id",
            "report",
            "title",
            scores.instances().get(0).name(),
            "instances",
            instances,
            "jobs",
            jobs,
            "finished",
            jobs,
            "algorithms",
            report.algorithms().stream().map(Summary::algorithm).distinct().toList());
    embed("data", Json.write(Map.of("batch", batch, "report", report, "scores", scores)));
    StringJoiner hashes = new StringJoiner(" ");
    String page =
        SCRIPT
            .matcher(asset("index.html"))
            .replaceAll(
                tag -> {
                  String script = asset(tag.group(1));
                  hashes.add(hash(script));
                  return Matcher.quoteReplacement("<script>" + script + "</script>");
                });
    String style = asset("style.css");
    String head =
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:;"
            + " style-src "
            + hash(style)
            + "; script-src "
            + hashes
            + "\">\n"
            + "<link rel=\"icon\" href=\"data:,\">\n<style>"
            + style
            + "</style>";
    int scripts = page.indexOf("<script>");
    return LINKS.matcher(page.substring(0, scripts)).replaceFirst(Matcher.quoteReplacement(head))
        + data
        + page.substring(scripts);
  }

  private void embed(String id, byte[] json) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(json);
    }
    data.append("<script type=\"application/gzip\" id=\"")
        .append(id)
        .append("\">")
        .append(Base64.getEncoder().encodeToString(packed.toByteArray()))
        .append("</script>\n");
  }

  /** With the line ends that a browser hashes. */
  private static String asset(String path) {
    try (InputStream in =
        requireNonNull(HtmlReport.class.getResourceAsStream(ASSETS + path), path)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String text) {
    try {
      return "'sha256-"
          + Base64.getEncoder()
              .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
          + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
