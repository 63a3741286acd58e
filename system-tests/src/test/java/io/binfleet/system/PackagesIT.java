package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.binfleet.formats.input.Limits;
import io.binfleet.protocol.submission.BatchOptions;
import io.binfleet.protocol.submission.OptionValues;
import jakarta.ws.rs.HttpMethod;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, the library and the description of the API. */
class PackagesIT {
  private static Path built(String module, String ending) throws IOException {
    try (Stream<Path> files = Files.list(Checkout.ROOT.resolve(module + "/target"))) {
      return files
          .filter(file -> file.getFileName().toString().matches(".*-[\\d.]+" + ending))
          .findFirst()
          .orElseThrow();
    }
  }

  @Test
  void theUnpackedArchiveRunsTheMainJob(@TempDir Path folder) throws Exception {
    Path unpacked = Files.createDirectory(folder.resolve("my tools"));
    Checkout.tool("unzip", "-q", built("deploy", "\\.zip").toString(), "-d", unpacked.toString());
    try (Stream<Path> homes = Files.list(unpacked)) {
      Path home = homes.findFirst().orElseThrow();
      String binfleet = home.resolve("bin/binfleet").toString();
      assertThat(Checkout.output(binfleet, "--version"))
          .isEqualToIgnoringNewLines(home.getFileName().toString().replace('-', ' '));
      assertThat(Checkout.output(binfleet, "generate-completion")).contains("--time-limit");
      assertThat(
              Checkout.output(
                  binfleet, "run", home.resolve("examples").toString(), "--algorithm", "all"))
          .contains("mho-moga", "lns");
    }
  }

  @Test
  void theExampleInTheDocsRunsOnTheCoreAlone(@TempDir Path folder) throws Exception {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Checkout.ROOT.resolve("docs/library.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
    assertThat(
            Checkout.output(
                Checkout.JAVA,
                "-cp",
                built("packing-core", "\\.jar").toString(),
                source.toString()))
        .startsWith("2 sheets, optimal: true");
  }

  @Test
  void openApiHasEveryRouteOptionAndField() throws Exception {
    JsonNode api =
        new YAMLMapper().readTree(PackagesIT.class.getResource("/META-INF/openapi.yaml"));
    List<String> described = new ArrayList<>();
    api.get("paths")
        .properties()
        .forEach(
            path ->
                path.getValue()
                    .fieldNames()
                    .forEachRemaining(method -> described.add(method + " " + path.getKey())));
    Set<String> routes = new TreeSet<>();
    for (JavaClass type : new ClassFileImporter().importPackages("io.binfleet")) {
      if (type.isAnnotatedWith(jakarta.ws.rs.Path.class)) {
        Arrays.stream(type.reflect().getMethods())
            .forEach(method -> route(method).ifPresent(routes::add));
      }
      JsonNode schema = api.at("/components/schemas").path(type.getSimpleName());
      if (type.isRecord()
          && !schema.isMissingNode()
          && !Set.of("io.binfleet.loader.Upload", "io.binfleet.cli.FleetClient$Receipt")
              .contains(type.getName())
          && (!type.getSimpleName().equals("Entry") || type.getName().contains("InstanceJson"))) {
        assertThat(schema.get("properties").properties())
            .as(type.getName())
            .extracting(Map.Entry::getKey)
            .containsExactlyElementsOf(
                Arrays.stream(type.reflect().getRecordComponents())
                    .map(
                        field ->
                            Optional.ofNullable(
                                    field.getAccessor().getAnnotation(JsonProperty.class))
                                .map(JsonProperty::value)
                                .orElse(field.getName()))
                    .toList());
      }
    }
    assertThat(described).containsExactlyInAnyOrderElementsOf(routes);
    List<String> options =
        api.at("/paths/~1api~1submissions/post/parameters").findValuesAsText("$ref").stream()
            .map(ref -> ref.substring(ref.lastIndexOf('/') + 1))
            .filter(name -> !Set.of("name", "Idempotency-Key").contains(name))
            .sorted()
            .toList();
    assertThatThrownBy(
            () ->
                BatchOptions.parse(
                    new OptionValues(Map.of("unheard", List.of("")), false), Limits.STANDARD))
        .hasMessageEndingWith("use one of " + String.join(", ", options));
  }

  private static Optional<String> route(Method method) {
    String own =
        Optional.ofNullable(method.getAnnotation(jakarta.ws.rs.Path.class))
            .map(jakarta.ws.rs.Path::value)
            .orElse("");
    return Arrays.stream(method.getAnnotations())
        .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
        .filter(Objects::nonNull)
        .findFirst()
        .map(
            verb ->
                verb.value().toLowerCase(Locale.ROOT)
                    + " "
                    + method.getDeclaringClass().getAnnotation(jakarta.ws.rs.Path.class).value()
                    + own.replaceAll(":[^}]*", ""));
  }
}
