package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualExamplesTest {
  private static final Pattern WHOLE_CLASS =
      Pattern.compile("```java\n(package .*?final class (\\w+).*?)```", Pattern.DOTALL);

  @Test
  void theClassesThatShowHowToAddAnAlgorithmCompile(@TempDir Path folder) throws IOException {
    List<MatchResult> examples =
        WHOLE_CLASS
            .matcher(Files.readString(Path.of("../docs/adding-an-algorithm.md")))
            .results()
            .toList();
    assertThat(examples).hasSize(2);
    for (MatchResult example : examples) {
      Path source = Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1));
      String[] arguments = {
        "-proc:none", "-cp", "target/classes", "-d", folder.toString(), source.toString()
      };
      assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    }
  }
}
