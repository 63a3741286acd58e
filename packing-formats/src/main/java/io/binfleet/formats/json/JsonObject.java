package io.binfleet.formats.json;

import com.fasterxml.jackson.core.JsonToken;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.input.Spelling;
import io.binfleet.formats.reading.Reading;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values of one JSON object, each with its line. */
public final class JsonObject {
  private final Reading reading;
  private final String what;
  private final int line;
  private final Map<String, Value> values = new HashMap<>();
  private final Map<String, List<JsonObject>> children = new HashMap<>();

  /** Takes how messages name the object, such as {@code item 3}; empty at the top. */
  JsonObject(Reading reading, String what, int line) {
    this.reading = reading;
    this.what = what;
    this.line = line;
  }

  int line() {
    return line;
  }

  void put(String key, JsonToken token, String text, int valueLine) {
    if (token != JsonToken.VALUE_NULL) {
      values.put(key, new Value(token, text, valueLine));
    }
  }

  void add(String key, JsonObject child) {
    children.computeIfAbsent(key, unknown -> new ArrayList<>()).add(child);
  }

  /** The value of a key, if that is an object. */
  Optional<JsonObject> object(String key) {
    return has(key) && parse(key, Value::token) == JsonToken.START_OBJECT
        ? children.getOrDefault(key, List.of()).stream().findFirst()
        : Optional.empty();
  }

  /** The texts of an object by their names; none if the key is missing. */
  Map<String, String> texts(String key) {
    if (!has(key)) {
      return Map.of();
    }
    JsonObject object =
        object(key)
            .orElseThrow(
                () ->
                    fault(
                        line,
                        key
                            + " is not an object; write it as "
                            + (key.equals("edges")
                                ? "{\"left\": \"oak 2\"}"
                                : "{\"order\": \"K-1041\"}")));
    Map<String, String> texts = new TreeMap<>();
    object.values.forEach(
        (name, value) ->
            texts.put(name, value.text().isBlank() ? "" : object.parse(name, JsonObject::label)));
    return texts;
  }

  /** Empty if the key is missing. */
  List<JsonObject> list(String key) {
    return !has(key)
        ? List.of()
        : parse(
            key,
            value -> {
              if (value.token() != JsonToken.START_ARRAY) {
                throw Numbers.refuse(value.text(), "is not a list; put it in [ ]");
              }
              return children.getOrDefault(key, List.of());
            });
  }

  /** Runs a step, and makes what the model refuses a fault of this object. */
  <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw fault(line, String.valueOf(e.getMessage()));
    }
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** A string, or a number as it is written. */
  public String text(String key, String otherwise) {
    return has(key) ? parse(key, JsonObject::label) : otherwise;
  }

  boolean flag(String key) {
    return has(key)
        && parse(
            key,
            value -> {
              if (!value.token().isBoolean()) {
                throw Numbers.refuse(
                    value.text(), "is not true or false; write one of them, without quotes");
              }
              return value.token() == JsonToken.VALUE_TRUE;
            });
  }

  public BigDecimal size(String key) {
    return parse(key, value -> Numbers.positive(digits(value), reading.limits()));
  }

  BigDecimal amount(String key) {
    return parse(key, value -> Numbers.notNegative(digits(value), reading.limits()));
  }

  public BigDecimal amount(String key, BigDecimal otherwise) {
    return has(key) ? amount(key) : otherwise;
  }

  /** From 0 to a half; null if the key is missing. */
  @Nullable BigDecimal share(String key) {
    return has(key) ? parse(key, value -> Numbers.share(label(value), reading.limits())) : null;
  }

  /** One of some words. */
  String word(String key, List<String> words, String otherwise) {
    return !has(key)
        ? otherwise
        : parse(
            key,
            value -> {
              if (!words.contains(value.text())) {
                throw Numbers.refuse(
                    value.text(), "is unknown; " + Spelling.advice(value.text(), words));
              }
              return value.text();
            });
  }

  public int quantity(String key) {
    return has(key) ? parse(key, value -> Numbers.quantity(digits(value), 0, reading.limits())) : 1;
  }

  /** Null if the key is missing. */
  public @Nullable Integer count(String key, int least) {
    return has(key)
        ? parse(key, value -> (int) Numbers.whole(digits(value), least, Integer.MAX_VALUE))
        : null;
  }

  InputException fault(int faultLine, String message) {
    Value id = values.get("id");
    String named = id == null ? what : what + " (" + InputException.quote(id.text()) + ")";
    return reading
        .source()
        .fault(faultLine, "line " + faultLine + (what.isEmpty() ? "" : ", " + named), message);
  }

  private static String label(Value value) {
    if (!(value.token() == JsonToken.VALUE_STRING || value.token().isNumeric())
        || value.text().isBlank()) {
      throw Numbers.refuse(value.text(), "is not a name; write some text in quotes");
    }
    return value.text();
  }

  private static String digits(Value value) {
    if (!value.token().isNumeric()) {
      throw Numbers.refuse(
          value.text(), "is not a number; write one without quotes, such as 716.5");
    }
    return value.text();
  }

  private <T> T parse(String key, Function<Value, T> parser) {
    Value value = values.get(key);
    if (value == null) {
      throw fault(line, "\"" + key + "\" is missing; add it");
    }
    try {
      return parser.apply(value);
    } catch (IllegalArgumentException e) {
      throw fault(value.line(), key + " " + e.getMessage());
    }
  }

  private record Value(JsonToken token, String text, int line) {}
}
