package io.binfleet.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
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
    "loader, packing formats protocol service",
    "heuristic, protocol service",
    "evolution, protocol service",
    "aggregator, packing formats protocol service report",
    "stack, formats",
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
  void theCoreNeedsTheJdkAloneAndShowsOnePackage() {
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
        .resideInAPackage("io.binfleet.packing.*..")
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
  void theCheckerSharesNoCodeWithASolver() {
    noClasses()
        .that()
        .haveNameMatching("io\\.binfleet\\.packing\\.(LayoutChecker|Box|CutChecker)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.binfleet.packing.*..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("io.binfleet.packing.*..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.binfleet.packing")
        .check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.binfleet.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
