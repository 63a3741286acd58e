package io.binfleet.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Spelling;
import io.binfleet.formats.reading.Reading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Streams a JSON object whose values are plain, objects, or lists of objects. */
public final class JsonWalker {
  /** For an object whose keys are the user's own. */
  static final List<String> ANY_KEYS = List.of();

  private final Reading reading;
  private final JsonParser parser;
  private final Faults faults = new Faults();

  /**
   * A list in the top object.
   *
   * @param element how messages name one of its objects
   * @param handler takes each object with its position from 1
   * @param nested those of its keys whose value may be an object or a list of them, with their keys
   */
  public record Listing(
      String element,
      List<String> keys,
      Map<String, List<String>> nested,
      BiConsumer<JsonObject, Integer> handler) {
    public Listing(String element, List<String> keys, BiConsumer<JsonObject, Integer> handler) {
      this(element, keys, Map.of(), handler);
    }
  }

  private JsonWalker(Reading reading, JsonParser parser) {
    this.reading = reading;
    this.parser = parser;
  }

  /** Hands the lists' objects to their handlers and returns the top object's other values. */
  public static JsonObject walk(
      Reading reading, String text, List<String> keys, Map<String, Listing> listings) {
    try (JsonParser parser =
        JsonFaults.strict(reading.limits().of(Limit.JSON_DEPTH)).createParser(text)) {
      return new JsonWalker(reading, parser).top(keys, listings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonObject top(List<String> keys, Map<String, Listing> listings) throws IOException {
    try {
      parser.nextToken();
      JsonObject top = object("", keys, listings, Map.of());
      if (parser.nextToken() != null) {
        throw reading
            .source()
            .fault(line(), "more follows the instance; put each instance in a file of its own");
      }
      faults.raise();
      return top;
    } catch (JsonProcessingException e) {
      throw reading
          .source()
          .fault(
              parser.currentLocation().getLineNr(),
              JsonFaults.explain(e, parser, reading.limits()));
    }
  }

  private JsonObject object(
      String what,
      List<String> keys,
      Map<String, Listing> listings,
      Map<String, List<String>> nested)
      throws IOException {
    JsonObject object = new JsonObject(reading, what, line());
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      String found = String.valueOf(parser.getText());
      parser.skipChildren();
      throw object.fault(
          object.line(),
          InputException.quote(found)
              + " is not an object; write { } with the keys "
              + String.join(", ", keys));
    }
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      JsonToken token = parser.nextToken();
      int line = line();
      Listing listing = listings.get(key);
      if (listing != null) {
        list(key, listing);
        continue;
      }
      object.put(key, token, parser.getText(), line);
      List<String> inner = nested.get(key);
      if (inner != null && token == JsonToken.START_OBJECT) {
        object.add(key, object(what + ", " + key, inner, Map.of(), Map.of()));
      }
      for (int count = 1;
          inner != null
              && token == JsonToken.START_ARRAY
              && parser.nextToken() != JsonToken.END_ARRAY;
          count++) {
        object.add(
            key, object(what + ", number " + count + " of its " + key, inner, Map.of(), Map.of()));
      }
      parser.skipChildren();
      if (!keys.equals(ANY_KEYS) && !keys.contains(key)) {
        faults.attempt(
            () -> {
              throw object.fault(
                  line,
                  "unknown key " + InputException.quote(key) + "; " + Spelling.advice(key, keys));
            });
      }
    }
    return object;
  }

  private void list(String key, Listing listing) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      throw reading
          .source()
          .fault(
              line(),
              key + " " + InputException.quote(parser.getText()) + " is not a list; put it in [ ]");
    }
    for (int count = 1; parser.nextToken() != JsonToken.END_ARRAY; count++) {
      int position = count;
      JsonObject element =
          object(listing.element() + " " + position, listing.keys(), Map.of(), listing.nested());
      faults.attempt(() -> listing.handler().accept(element, position));
    }
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }
}
