package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive and the library. */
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
                  binfleet,
                  "run",
                  home.resolve("examples/kitchen.json").toString(),
                  home.resolve("examples/pallets.json").toString(),
                  "--algorithm",
                  "all"))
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
}
