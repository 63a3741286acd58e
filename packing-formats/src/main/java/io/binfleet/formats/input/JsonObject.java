package io.binfleet.formats.input;

import com.fasterxml.jackson.core.JsonToken;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The plain values of one JSON object, each with its line. */
final class JsonObject {
  private final Reading reading;
  private final String what;
  private final int line;
  private final Map<String, Value> values = new HashMap<>();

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

  boolean has(String key) {
    return values.containsKey(key);
  }

  /** A string, or a number as it is written. */
  String text(String key, String otherwise) {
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

  BigDecimal size(String key) {
    return parse(key, value -> Numbers.positive(digits(value), reading.limits()));
  }

  BigDecimal amount(String key, BigDecimal otherwise) {
    return has(key)
        ? parse(key, value -> Numbers.notNegative(digits(value), reading.limits()))
        : otherwise;
  }

  int quantity(String key) {
    return has(key) ? parse(key, value -> Numbers.quantity(digits(value), 1, reading.limits())) : 1;
  }

  @Nullable Integer stock(String key) {
    return has(key)
        ? parse(key, value -> (int) Numbers.whole(digits(value), 0, Integer.MAX_VALUE))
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
