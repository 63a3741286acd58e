package io.binfleet.formats.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Cut;
import io.binfleet.packing.Defect;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Offcut;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes and reads records as JSON. Decimals stay exact, and nulls are left out. */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(
                  JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
          .addMixIn(Layout.class, LayoutFields.class)
          .addMixIn(BinType.class, BinFields.class)
          .build();

  /** A layout's empty lists of cuts and offcuts are left out. */
  interface LayoutFields {
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    @JsonSetter(nulls = Nulls.AS_EMPTY)
    List<Cut> cuts();

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    @JsonSetter(nulls = Nulls.AS_EMPTY)
    List<Offcut> offcuts();
  }

  /** So is what a plain bin lacks. */
  interface BinFields {
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    boolean roll();

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    @JsonSetter(nulls = Nulls.AS_EMPTY)
    List<Defect> defects();
  }

  private Json() {}

  /** For each field of a record's JSON, whether it is there whatever its value. */
  public static Map<String, Boolean> alwaysWritten(Class<?> type) {
    Map<String, Boolean> fields = new LinkedHashMap<>();
    for (BeanPropertyDefinition field :
        MAPPER.getSerializationConfig().introspect(MAPPER.constructType(type)).findProperties()) {
      fields.put(
          field.getName(),
          !field
                  .getGetter()
                  .getAnnotated()
                  .getAnnotatedReturnType()
                  .isAnnotationPresent(Nullable.class)
              && !Set.of(JsonInclude.Include.NON_EMPTY, JsonInclude.Include.NON_DEFAULT)
                  .contains(field.findInclusion().getValueInclusion()));
    }
    return fields;
  }

  /** A value that was read without its type, as that type. */
  public static <T> T convert(Object value, Class<T> type) {
    return type.isInstance(value) ? type.cast(value) : MAPPER.convertValue(value, type);
  }

  /** One value, with nothing after it. */
  public static JsonNode tree(String json) throws JsonProcessingException {
    return MAPPER.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(json);
  }

  /** One line, in UTF-8. */
  public static byte[] write(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same into a stream, which it closes. */
  public static void write(Object value, OutputStream out) throws IOException {
    MAPPER.writeValue(out, value);
  }

  /** Indented, for files that people open. */
  public static String pretty(Object value) {
    try {
      return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Throws {@link UncheckedIOException} if the bytes are not JSON of that type. */
  public static <T> T read(byte[] json, Class<T> type) {
    try {
      T value = MAPPER.readValue(json, type);
      if (value == null) {
        throw new IOException("null is no " + type.getSimpleName());
      }
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
