package io.binfleet.service.http;

import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponse;
import static org.eclipse.microprofile.openapi.OASFactory.createComponents;
import static org.eclipse.microprofile.openapi.OASFactory.createContent;
import static org.eclipse.microprofile.openapi.OASFactory.createInfo;
import static org.eclipse.microprofile.openapi.OASFactory.createMediaType;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;
import static org.eclipse.microprofile.openapi.OASFactory.createSecurityRequirement;
import static org.eclipse.microprofile.openapi.OASFactory.createSecurityScheme;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Adds to {@code /q/openapi} what all routes share: the token, common parameters and errors. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class ApiDescription implements OASFilter {
  private static final String ABOUT =
      "The routes that this service serves. Behind a gateway, /api/submissions/openapi describes"
          + " the loader's. The headers Binfleet-Finished and Binfleet-Jobs say how much of a batch"
          + " an answer covers, and Binfleet-Stale that it was given without Kafka and may be old."
          + " The token is needed only where the server has one.";
  private static final Map<String, String> PARAMETERS =
      Map.of(
          "id", "The batch's id",
          "job", "From 0: the instance times the number of variants, plus the variant",
          "number", "From 0",
          "layout", "From 1",
          "offset", "How many to pass over",
          "limit", "How many at most",
          "paper", "a4 or letter",
          "Idempotency-Key", "A repeat with the same key and content gives the same batch");

  /** The routes take these as text, so that a bad one gets a clear error. */
  private static final Set<String> NUMBERS = Set.of("job", "number", "layout", "offset", "limit");

  private static final Map<String, String> ERRORS =
      Map.of(
          "400", "Bad input. The detail names the place, the value and the remedy",
          "401", "The token is missing, wrong or expired",
          "403",
              "The role may not do this, or the request is from another origin or for another host"
                  + " name",
          "404", "There is no such batch, job or layout. Another team's batch counts as none",
          "503", "Kafka cannot be reached, or is still being read. See Retry-After");

  @Override
  public Parameter filterParameter(Parameter parameter) {
    if (NUMBERS.contains(parameter.getName())) {
      parameter.setSchema(createSchema().addType(SchemaType.INTEGER));
    }
    return parameter.description(
        PARAMETERS.getOrDefault(parameter.getName(), parameter.getDescription()));
  }

  @Override
  public Operation filterOperation(Operation operation) {
    List<String> takes =
        Objects.requireNonNullElse(operation.getParameters(), List.<Parameter>of()).stream()
            .map(Parameter::getName)
            .toList();
    ERRORS.keySet().stream()
        .filter(status -> !status.equals("404") || takes.contains("id"))
        .filter(status -> !status.equals("400") || !List.of("id").containsAll(takes))
        .sorted()
        .forEach(
            status ->
                operation
                    .getResponses()
                    .addAPIResponse(status, createAPIResponse().description(ERRORS.get(status))));
    operation.getResponses().getAPIResponses().forEach(ApiDescription::describeBody);
    return operation;
  }

  /** An error is a problem document, and an answer without a schema is a file. */
  private static void describeBody(String status, APIResponse response) {
    if (status.compareTo("400") >= 0) {
      Schema problem = createSchema().ref(ProblemDocument.class.getSimpleName());
      response.setContent(
          createContent()
              .addMediaType(ProblemDocument.MEDIA_TYPE, createMediaType().schema(problem)));
    } else if (response.getContent() != null) {
      response.getContent().getMediaTypes().values().stream()
          .filter(type -> type.getSchema() == null)
          .forEach(type -> type.setSchema(file()));
    }
  }

  /** The schema of any file. */
  public static Schema file() {
    return createSchema().addType(SchemaType.STRING).format("binary");
  }

  @Override
  public void filterOpenAPI(OpenAPI api) {
    api.setInfo(createInfo().title("binfleet").description(ABOUT));
    api.components(Objects.requireNonNullElse(api.getComponents(), createComponents()))
        .security(
            List.of(createSecurityRequirement(), createSecurityRequirement().addScheme("token")))
        .getComponents()
        .addSecurityScheme(
            "token", createSecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer"));
  }
}
