package io.binfleet.loader.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Upload;
import io.binfleet.service.http.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;

/** Finds the files and options of a request. */
final class Uploads {
  private Uploads() {}

  /** The body is the file, which the parameter {@code name} names. */
  static Upload ofBody(InputStream body, Map<String, List<String>> query, Limits limits)
      throws IOException {
    Map<String, List<String>> options = new TreeMap<>(query);
    List<String> names =
        Objects.requireNonNullElse(options.remove("name"), List.of(Inputs.UNNAMED));
    return new Upload(
        new Inputs(List.of(new Source(names.get(0), readWithin(body, 0, limits))), null, null),
        options);
  }

  /**
   * The parts {@code file}, and those named after an option for a file; any other part is an
   * option.
   */
  static Upload ofParts(MultipartFormDataInput form, Map<String, List<String>> query, Limits limits)
      throws IOException {
    Map<String, List<String>> options = new TreeMap<>();
    query.forEach((name, values) -> options.put(name, new ArrayList<>(values)));
    options.remove("name");
    List<Source> files = new ArrayList<>();
    Map<String, Source> attached = new HashMap<>();
    long total = 0;
    for (Map.Entry<String, Collection<FormValue>> entry : form.getValues().entrySet()) {
      for (FormValue part : entry.getValue()) {
        byte[] bytes;
        try (InputStream in =
            part.isFileItem()
                ? part.getFileItem().getInputStream()
                : new ByteArrayInputStream(part.getValue().getBytes(UTF_8))) {
          bytes = readWithin(in, total, limits);
        }
        total += bytes.length;
        Source source =
            new Source(Objects.requireNonNullElse(part.getFileName(), Inputs.UNNAMED), bytes);
        if (entry.getKey().equals("file")) {
          files.add(source);
        } else if (isAttachment(entry.getKey(), bytes)) {
          if (attached.put(entry.getKey(), source) != null) {
            throw new InputException("the part " + entry.getKey() + " is sent twice; send it once");
          }
        } else {
          options
              .computeIfAbsent(entry.getKey(), name -> new ArrayList<>())
              .add(new String(bytes, UTF_8));
        }
      }
    }
    return new Upload(Inputs.of(files, attached), options);
  }

  private static boolean isAttachment(String name, byte[] bytes) {
    return BatchOptions.all().stream()
        .anyMatch(
            option ->
                option.name().equals(name)
                    && option.shape() == Option.Shape.FILE
                    && option.type().words().stream()
                        .noneMatch(word -> Arrays.equals(bytes, word.getBytes(UTF_8))));
  }

  private static byte[] readWithin(InputStream in, long already, Limits limits) throws IOException {
    byte[] bytes = in.readNBytes((int) (limits.of(Limit.UPLOAD_BYTES) - already));
    if (in.read() >= 0) {
      throw Refusal.tooLarge("the upload", limits);
    }
    return bytes;
  }
}
