package io.binfleet.aggregator.contract;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.ServiceIdentity;
import io.binfleet.service.answer.Answer;
import io.quarkus.smallrye.openapi.runtime.OpenApiDocumentService;
import io.smallrye.openapi.runtime.io.Format;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.function.Supplier;

/** Serves the description of the messages beside {@code /q/openapi}, and as openly. */
@Singleton
public class ContractRoutes {
  private final Provider<OpenApiDocumentService> openApi;
  private final FleetConfig config;
  private final ServiceIdentity identity;

  ContractRoutes(
      Provider<OpenApiDocumentService> openApi, FleetConfig config, ServiceIdentity identity) {
    this.openApi = openApi;
    this.config = config;
    this.identity = identity;
  }

  void register(@Observes Router router) {
    serve(router, "/q/asyncapi", "application/json", this::asyncApi);
    Schemas.FILES.forEach(
        (file, name) ->
            serve(
                router,
                "/q/schemas/" + file + ".json",
                "application/schema+json",
                () -> schemas().file(name)));
  }

  private static void serve(Router router, String path, String type, Supplier<String> text) {
    router
        .get(path)
        .blockingHandler(call -> call.response().putHeader("Content-Type", type).end(text.get()));
  }

  private Schemas schemas() {
    return new Schemas(
        Json.read(openApi.get().getDocument("<default>", Format.JSON), JsonNode.class));
  }

  private String asyncApi() {
    ObjectNode document;
    try (InputStream outline =
        requireNonNull(ContractRoutes.class.getResourceAsStream("asyncapi.json"))) {
      document = Json.read(outline.readAllBytes(), ObjectNode.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    document.withObject("/info").put("version", identity.version());
    document.withObject("/channels/orders").put("address", Topic.ORDERS.nameAfter(config.prefix()));
    document.withObject("/channels/plans").put("address", Topic.PLANS.nameAfter(config.prefix()));
    for (Answer.Type type : Answer.Type.values()) {
      ObjectNode message =
          document.withObject("/components/messages/" + type.name().toLowerCase(Locale.ROOT));
      ObjectNode headers = document.withObject("/components/schemas/AnswerHeaders").deepCopy();
      headers.withObject("/properties/ce_type").put("const", type.event());
      headers.withObject("/properties/content-type").put("const", type.mediaType());
      message
          .put("name", type.event())
          .put("contentType", type.mediaType())
          .set("headers", headers);
    }
    document.withObject("/components").putObject("schemas").setAll(schemas().ofMessages());
    return Json.pretty(document);
  }
}
