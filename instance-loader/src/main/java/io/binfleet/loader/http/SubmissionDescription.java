package io.binfleet.loader.http;

import static org.eclipse.microprofile.openapi.OASFactory.createContent;
import static org.eclipse.microprofile.openapi.OASFactory.createMediaType;
import static org.eclipse.microprofile.openapi.OASFactory.createParameter;
import static org.eclipse.microprofile.openapi.OASFactory.createRequestBody;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;

import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import io.binfleet.service.http.ApiDescription;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import jakarta.ws.rs.core.MediaType;
import java.util.Set;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;

/** Describes a submission's options and files in {@code /q/openapi}, from their declarations. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class SubmissionDescription implements OASFilter {
  private static final String PARTS = "Upload";

  @Override
  public void filterOpenAPI(OpenAPI api) {
    Schema files = createSchema().addType(SchemaType.ARRAY).items(ApiDescription.file());
    Schema parts =
        createSchema().addType(SchemaType.OBJECT).addRequired("file").addProperty("file", files);
    BatchOptions.all().stream()
        .filter(option -> option.shape() == Option.Shape.FILE)
        .forEach(
            option ->
                parts.addProperty(option.name(), ApiDescription.file().description(option.help())));
    api.getComponents().addSchema(PARTS, parts);
  }

  @Override
  public Operation filterOperation(Operation operation) {
    if (!Set.of("submit", "preview").contains(operation.getOperationId())) {
      return operation;
    }
    Content body =
        createContent()
            .addMediaType(
                MediaType.MULTIPART_FORM_DATA, createMediaType().schema(createSchema().ref(PARTS)));
    if (operation.getOperationId().equals("submit")) {
      body.addMediaType(MediaType.WILDCARD, createMediaType().schema(ApiDescription.file()));
      operation.addParameter(query("name", "The file's name, where the body is the file"));
    }
    for (Option<?> option : BatchOptions.all()) {
      if (option.shape() != Option.Shape.FILE || !option.type().words().isEmpty()) {
        String written = option.shape() == Option.Shape.FLAG ? "true|false" : option.label();
        operation.addParameter(
            query(
                option.name(),
                "%s. Written as %s. Applies to %s."
                    .formatted(option.help(), written, option.target().description())));
      }
    }
    return operation.requestBody(createRequestBody().required(true).content(body));
  }

  private static Parameter query(String name, String description) {
    return createParameter()
        .name(name)
        .in(Parameter.In.QUERY)
        .description(description)
        .schema(createSchema().addType(SchemaType.STRING));
  }
}
