package io.binfleet.formats.json;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The form of some JSON that users write. A reader takes its keys from it, and the published JSON
 * Schema is made of it, so the two agree. Only its declaration calls the methods that change it.
 */
public final class JsonShape {
  private final Map<String, Object> keywords = new LinkedHashMap<>();
  private final Map<String, JsonShape> fields = new LinkedHashMap<>();
  private final List<String> required = new ArrayList<>();

  private JsonShape() {}

  /** A value of one of these JSON types. */
  public static JsonShape of(String... types) {
    return new JsonShape().with("type", types.length == 1 ? types[0] : List.of(types));
  }

  /** One of these words. */
  public static JsonShape word(List<String> words) {
    return of("string").with("enum", words);
  }

  public static JsonShape listOf(JsonShape element) {
    return of("array").with("items", element.schema());
  }

  /** An object whose keys are the user's own. */
  public static JsonShape mapOf(JsonShape value) {
    return of("object").with("additionalProperties", value.schema());
  }

  /** Sets a keyword of JSON Schema. */
  public JsonShape with(String keyword, Object value) {
    keywords.put(keyword, value);
    return this;
  }

  /** Adds a key that may be left out. An object that has keys takes no others. */
  public JsonShape may(String key, JsonShape value, String meaning) {
    JsonShape described = new JsonShape();
    described.keywords.putAll(value.schema());
    fields.put(key, described.with("description", meaning));
    return this;
  }

  /** Adds a key that is required. */
  public JsonShape must(String key, JsonShape value, String meaning) {
    required.add(key);
    return may(key, value, meaning);
  }

  public List<String> keys() {
    return List.copyOf(fields.keySet());
  }

  /** As JSON Schema, in the words of its draft 7. */
  public Map<String, Object> schema() {
    Map<String, Object> schema = new LinkedHashMap<>(keywords);
    if (!fields.isEmpty()) {
      Map<String, Object> properties = new LinkedHashMap<>();
      fields.forEach((key, value) -> properties.put(key, value.schema()));
      schema.put("properties", properties);
      schema.put("additionalProperties", false);
    }
    if (!required.isEmpty()) {
      schema.put("required", List.copyOf(required));
    }
    return schema;
  }
}
