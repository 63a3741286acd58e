package io.binfleet.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import io.binfleet.packing.Cut;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Offcut;
import io.binfleet.packing.Placement;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A layout in JSON, where empty lists of cuts and offcuts are left out. */
final class LayoutJson {
  private LayoutJson() {}

  private record Fields(
      String type,
      int count,
      BigDecimal width,
      BigDecimal height,
      List<Placement> items,
      @Nullable List<Cut> cuts,
      @Nullable List<Offcut> offcuts) {}

  static final class Writer extends JsonSerializer<Layout> {
    @Override
    public void serialize(Layout layout, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      provider.defaultSerializeValue(
          new Fields(
              layout.type(),
              layout.count(),
              layout.width(),
              layout.height(),
              layout.items(),
              layout.cuts().isEmpty() ? null : layout.cuts(),
              layout.offcuts().isEmpty() ? null : layout.offcuts()),
          out);
    }
  }

  static final class Reader extends JsonDeserializer<Layout> {
    @Override
    public Layout deserialize(JsonParser in, DeserializationContext context) throws IOException {
      Fields fields = context.readValue(in, Fields.class);
      return new Layout(
          fields.type(),
          fields.count(),
          fields.width(),
          fields.height(),
          fields.items(),
          Objects.requireNonNullElse(fields.cuts(), List.of()),
          Objects.requireNonNullElse(fields.offcuts(), List.of()));
    }
  }
}
