package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import io.binfleet.formats.json.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a fleet says of its messages. It allows no field that a schema leaves out. */
final class Contract {
  private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDialect(Dialects.getDraft7());

  private final Api api;
  private final JsonNode messages;
  private final Map<String, Schema> files = new HashMap<>();

  Contract(Api api) throws IOException, InterruptedException {
    this.api = api;
    messages = Api.json(api.get("/q/asyncapi")).at("/components/messages");
  }

  List<String> faults(String schema, String json) throws IOException, InterruptedException {
    if (!files.containsKey(schema)) {
      JsonNode file = Api.json(api.get("/q/schemas/" + schema + ".json"));
      Stream.concat(Stream.of(file), file.get("definitions").valueStream())
          .filter(one -> one.has("properties"))
          .forEach(Contract::closed);
      files.put(schema, SCHEMAS.getSchema(file));
    }
    return files.get(schema).validate(json, InputFormat.JSON).stream()
        .map(String::valueOf)
        .toList();
  }

  void check(Partner.Heard answer) throws IOException, InterruptedException {
    boolean ended = answer.type().equals(Partner.ENDED);
    assertThat(faults(ended ? "batch-ended" : "order-refused", answer.value())).isEmpty();
    Schema headers =
        SCHEMAS.getSchema(closed(messages.path(ended ? "ended" : "refused").get("headers")));
    assertThat(headers.validate(Json.convert(answer.headers(), JsonNode.class))).isEmpty();
  }

  private static JsonNode closed(JsonNode schema) {
    return ((ObjectNode) schema).put("additionalProperties", false);
  }
}
