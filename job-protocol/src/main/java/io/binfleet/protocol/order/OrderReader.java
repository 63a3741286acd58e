package io.binfleet.protocol.order;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.input.Spelling;
import io.binfleet.formats.json.InstanceShape;
import io.binfleet.formats.json.JsonFaults;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Upload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Takes an order apart into the files and options that a request would have. */
public final class OrderReader {
  private static final String EXAMPLE =
      "such as {\"instances\": [{\"bins\": [...], \"items\": [...]}]}";

  /** The brackets of the order and of its list, round those of an instance. */
  private static final int OWN_DEPTH = 2;

  private final String text;
  private final JsonParser parser;
  private final List<Source> files = new ArrayList<>();
  private final Map<String, Source> attached = new HashMap<>();
  private final Map<String, List<String>> options = new TreeMap<>();

  /** Reads the value at which the parser stands. Takes its key, or its place in words. */
  private interface Reader {
    void read(String name) throws IOException;
  }

  private OrderReader(String text, JsonParser parser) {
    this.text = text;
    this.parser = parser;
  }

  /**
   * Throws {@link InputException} unless a record's value is an order. Its files are not read yet.
   */
  public static Upload read(byte @Nullable [] value, Limits limits) {
    String text = value == null ? "" : decoded(value);
    if (text.isBlank()) {
      throw new InputException("the order is empty; send JSON, " + EXAMPLE);
    }
    try (JsonParser parser =
        JsonFaults.strict(limits.of(Limit.JSON_DEPTH) + OWN_DEPTH).createParser(text)) {
      OrderReader reader = new OrderReader(text, parser);
      try {
        return reader.order();
      } catch (JsonProcessingException e) {
        throw reader.fault(
            JsonFaults.explain(e, parser, limits).replace("the file ends", "the order ends"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String decoded(byte[] value) {
    ByteBuffer bytes = ByteBuffer.wrap(value);
    try {
      return UTF_8.newDecoder().decode(bytes).toString().replaceFirst("^\uFEFF", "");
    } catch (CharacterCodingException e) {
      throw new InputException(
          "the order, byte %d: 0x%02X is not UTF-8; send plain JSON in UTF-8"
              .formatted(bytes.position() + 1, value[bytes.position()]));
    }
  }

  private Upload order() throws IOException {
    parser.nextToken();
    object("its value", OrderShape.ORDER.keys(), this::field);
    if (parser.nextToken() != null) {
      throw fault("more follows the order; send each order as a record of its own");
    }
    if (files.isEmpty() && !options.containsKey(BatchOptions.FIT.name())) {
      throw fault("there is nothing to pack; add instances or files, " + EXAMPLE);
    }
    options.computeIfPresent(
        BatchOptions.TAG.name(), (name, tags) -> tags.stream().sorted().toList());
    return new Upload(Inputs.of(files, attached), options);
  }

  private void field(String key) throws IOException {
    switch (key) {
      case "title" -> add(BatchOptions.TITLE.name(), plain(key));
      case "tags" -> object(key, List.of(), this::tag);
      case "options" ->
          object(
              key,
              List.of(),
              name ->
                  each(
                      "the option " + InputException.quote(name),
                      place -> add(name, plain(place))));
      case "instances" -> each(key, this::instance);
      case "files" -> each(key, place -> files.add(file(place)));
      default -> each(key, place -> attach(key, file(place)));
    }
  }

  private void tag(String key) throws IOException {
    if (key.contains("=")) {
      throw fault(
          "the key of the tag " + InputException.quote(key) + " has an equals sign; leave it out");
    }
    add(BatchOptions.TAG.name(), key + "=" + plain("the tag " + InputException.quote(key)));
  }

  private void add(String option, String value) {
    options.computeIfAbsent(option, name -> new ArrayList<>()).add(value);
  }

  private void attach(String key, Source file) {
    if (attached.put(key, file) != null) {
      throw fault(key + " has more than one file; join them");
    }
  }

  /** It is read as a file of its own, so its faults count their lines from its start. */
  private void instance(String place) throws IOException {
    requireObject(place);
    int start = (int) parser.currentTokenLocation().getCharOffset();
    parser.skipChildren();
    String own = text.substring(start, (int) parser.currentLocation().getCharOffset());
    files.add(new Source(Inputs.nameOfInstance(files.size() + 1), own.getBytes(UTF_8)));
  }

  private Source file(String place) throws IOException {
    Map<String, String> parts = new HashMap<>();
    object(place, OrderShape.FILE.keys(), key -> parts.put(key, plain(place + ", " + key)));
    String name = parts.getOrDefault("name", "");
    String content = parts.get("text");
    if (name.isBlank() || content == null) {
      throw fault(
          place
              + " has no "
              + (content == null ? "text" : "name")
              + "; write {\"name\": \"kitchen.csv\", \"text\": \"...\"}");
    }
    if (name.length() > OrderShape.LONGEST_FILE_NAME) {
      throw fault(
          place
              + " has the name "
              + InputException.quote(name)
              + "; keep it to "
              + OrderShape.LONGEST_FILE_NAME
              + " characters");
    }
    return new Source(name, content.getBytes(UTF_8));
  }

  /** With no keys given, it takes any. A null counts as left out. */
  private void object(String place, List<String> keys, Reader each) throws IOException {
    requireObject(place);
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      if (!keys.isEmpty() && !keys.contains(key)) {
        boolean ofInstance =
            keys.contains("instances") && InstanceShape.INSTANCE.keys().contains(key);
        throw fault(
            "unknown key "
                + InputException.quote(key)
                + "; "
                + (ofInstance
                    ? "it belongs in one of the instances, " + EXAMPLE
                    : Spelling.advice(key, keys)));
      }
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        each.read(key);
      }
    }
  }

  /** One value counts as a list of one. */
  private void each(String place, Reader element) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      element.read(place);
      return;
    }
    for (int count = 1; parser.nextToken() != JsonToken.END_ARRAY; count++) {
      element.read("number " + count + " of " + place);
    }
  }

  private void requireObject(String place) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw fault(place + " is " + found() + " where an object belongs; write { } with its keys");
    }
  }

  private String plain(String place) throws IOException {
    if (!parser.currentToken().isScalarValue() || parser.currentToken() == JsonToken.VALUE_NULL) {
      throw fault(place + " is " + found() + "; write a text, a number, true or false");
    }
    return parser.getText();
  }

  private String found() throws IOException {
    return switch (parser.currentToken()) {
      case START_ARRAY -> "a list";
      case START_OBJECT -> "an object";
      default -> InputException.quote(parser.getText());
    };
  }

  private InputException fault(String message) {
    return new Source("the order", new byte[0])
        .fault(parser.currentLocation().getLineNr(), message);
  }
}
