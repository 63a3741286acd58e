package io.binfleet.aggregator.contract;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.binfleet.aggregator.answers.EndedAnswers;
import io.binfleet.formats.json.InstanceShape;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.order.OrderShape;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The schemas of the messages. Those of the answers come from the OpenAPI document, and those of
 * what users write from the declarations that their readers use.
 */
final class Schemas {
  static final String COMPONENTS = "#/components/schemas/";

  /** The names of the files, with those of their schemas. */
  static final Map<String, String> FILES =
      Map.of(
          "order",
          "Order",
          "instance",
          "Instance",
          "result",
          "Result",
          "batch-ended",
          "BatchEnded",
          "order-refused",
          "ProblemDocument");

  private final Map<String, JsonNode> all = new TreeMap<>();

  Schemas(JsonNode openApi) {
    openApi
        .at("/components/schemas")
        .properties()
        .forEach(schema -> all.put(schema.getKey(), schema.getValue()));
    ObjectNode ended = get("BatchStatus").deepCopy();
    ObjectNode fields = ended.withObjectProperty("properties");
    fields.remove("missingWorkers");
    fields
        .putObject(EndedAnswers.RESULTS)
        .put("type", "array")
        .put("description", "The best checked result of each instance")
        .putObject("items")
        .put("$ref", COMPONENTS + "Result");
    fields
        .putObject(EndedAnswers.RESULTS_PATH)
        .put("type", "string")
        .put("description", "The route of the results, if they do not fit a record");
    for (String key : List.of(EndedAnswers.RESULTS, EndedAnswers.RESULTS_PATH)) {
      ended.withArrayProperty("oneOf").addObject().putArray("required").add(key);
    }
    all.put("BatchEnded", ended);
    all.put("Instance", Json.convert(InstanceShape.INSTANCE.schema(), JsonNode.class));
    ObjectNode order = Json.convert(OrderShape.ORDER.schema(), ObjectNode.class);
    order
        .withObject("/properties/instances")
        .putObject("items")
        .put("$ref", COMPONENTS + "Instance");
    all.put("Order", order);
  }

  /** Those of all the messages and their parts, by name. */
  Map<String, JsonNode> ofMessages() {
    Map<String, JsonNode> found = new TreeMap<>();
    FILES.values().forEach(name -> collect(name, found));
    return found;
  }

  /** One schema as a file that needs no other. */
  String file(String name) {
    Map<String, JsonNode> parts = new TreeMap<>();
    collect(name, parts);
    ObjectNode file =
        Json.convert(Map.of("$schema", "http://json-schema.org/draft-07/schema#"), ObjectNode.class)
            .put("title", name);
    file.setAll((ObjectNode) requireNonNull(parts.remove(name)));
    file.putObject("definitions").setAll(parts);
    return Json.pretty(file).replace(COMPONENTS, "#/definitions/");
  }

  private void collect(String name, Map<String, JsonNode> found) {
    if (found.put(name, get(name)) == null) {
      get(name)
          .findValuesAsText("$ref")
          .forEach(reference -> collect(reference.substring(COMPONENTS.length()), found));
    }
  }

  private JsonNode get(String name) {
    return requireNonNull(all.get(name), name);
  }
}
