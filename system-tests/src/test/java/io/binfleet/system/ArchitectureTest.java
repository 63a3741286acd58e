package io.binfleet.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the modules to their one-way flow. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.binfleet");

  @ParameterizedTest
  @CsvSource({
    "packing, packing",
    "formats, packing",
    "report, packing formats",
    "protocol, packing formats",
    "service, packing formats protocol",
    "dispatch, formats protocol service",
    "loader, packing formats protocol service dispatch",
    "heuristic, protocol service",
    "evolution, protocol service",
    "aggregator, packing formats protocol service report",
    "stack, formats service",
    "cli, packing formats protocol report"
  })
  void aModuleUsesOnlyThoseBeforeIt(String module, String allowed) {
    List<String> known = List.of((module + " " + allowed).split(" "));
    noClasses()
        .that()
        .resideInAPackage("io.binfleet." + module + "..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io\\.binfleet\\.(?!(" + String.join("|", known) + ")\\.).*")
        .check(CLASSES);
  }

  @Test
  void theCoreNeedsTheJdkAloneAndKeepsItsSolversToItself() {
    classes()
        .that()
        .resideInAPackage("io.binfleet.packing..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("io.binfleet.packing..", "java..", "org.jspecify..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("io.binfleet.packing..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io\\.binfleet\\.packing\\.(?!objective|number)[a-z]+\\..*")
        .check(CLASSES);
  }

  @Test
  void theLibrariesAndTheCommandKnowNeitherQuarkusNorKafka() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.binfleet.formats..",
            "io.binfleet.report..",
            "io.binfleet.protocol..",
            "io.binfleet.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.quarkus..", "org.apache.kafka..")
        .check(CLASSES);
  }

  @Test
  void theServicesTakeTheTimeFromTheirClock() {
    noClasses()
        .that()
        .haveNameMatching(
            "io\\.binfleet\\.(service|dispatch|loader|heuristic|evolution|aggregator|stack)\\..*")
        .and()
        .doNotHaveSimpleName("SystemClock")
        .and()
        .resideOutsideOfPackage("io.binfleet.loader.probe")
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "reads the system's clock, or sleeps",
                access ->
                    access
                        .getTarget()
                        .getFullName()
                        .matches("java\\..*\\.(nanoTime|currentTimeMillis|now|sleep)\\(.*")))
        .check(CLASSES);
  }

  @Test
  void theDecisionsOfTheFleetCallNoKafkaClient() {
    noClasses()
        .that()
        .haveNameMatching(
            "io\\.binfleet\\.((service\\.work|dispatch\\.(decide|fair))\\..*|.*\\.(ShareGroup|BatchEnder))")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(org\\.apache|io\\.binfleet\\.service)\\.(kafka|cluster)\\.(?!.*ConsumerRecord$).*")
        .check(CLASSES);
  }

  @Test
  void theCheckerSharesNoCodeWithASolver() {
    noClasses()
        .that()
        .haveNameMatching(
            "io\\.binfleet\\.packing\\.(LayoutChecker|Box|Catalogue|CutChecker|SetChecker|CutFinder|Dissection|Culprits|Rules)")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io\\.binfleet\\.packing\\.(?!problem\\.Rule$)[a-z]+\\..*")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("io.binfleet.packing.*..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.binfleet.packing")
        .check(CLASSES);
  }

  /** An older constructor gives the newer fields their defaults, so a copy would lose them. */
  @Test
  void theProductBuildsThePublicRecordsWithAllTheirFields() {
    assertThat(partialConstructions(CLASSES, "io.binfleet.packing")).isEmpty();
    assertThat(
            partialConstructions(
                new ClassFileImporter().importClasses(Grown.class), "io.binfleet.system"))
        .hasSize(1);
  }

  private static List<String> partialConstructions(JavaClasses classes, String recordsPackage) {
    return classes.stream()
        .filter(type -> type.isRecord() && type.getPackageName().equals(recordsPackage))
        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
        .flatMap(type -> type.getConstructorCallsToSelf().stream())
        .filter(
            call ->
                call.getTarget().getParameterTypes().size()
                    < call.getTargetOwner().reflect().getRecordComponents().length)
        .filter(
            call ->
                !(call.getOrigin().isConstructor()
                    && call.getOriginOwner().equals(call.getTargetOwner())))
        .map(JavaConstructorCall::getDescription)
        .toList();
  }

  /** A record whose copy loses a field. */
  public record Grown(int first, int second) {
    Grown(int first) {
      this(first, 0);
    }

    Grown withFirst(int value) {
      return new Grown(value);
    }
  }

  @Test
  void noInternalPackageHasOverTwentyClasses() {
    Map<String, Long> sizes =
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && type.getSimpleName().matches("[A-Za-z0-9]+"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    assertThat(sizes).containsKeys("io.binfleet.cli", "io.binfleet.packing.search");
    sizes.values().removeIf(size -> size <= 20);
    assertThat(sizes).containsOnlyKeys("io.binfleet.packing");
  }

  @Test
  void noTwoTopLevelClassesShareAName() throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Checkout.ROOT)) {
      for (Path sources :
          modules.map(module -> module.resolve("src")).filter(Files::exists).toList()) {
        try (Stream<Path> files = Files.walk(sources)) {
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.matches("\\w+\\.java"))
              .forEach(names::add);
        }
      }
    }
    assertThat(names).contains("Packer.java", "ArchitectureTest.java").doesNotHaveDuplicates();
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.binfleet.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
