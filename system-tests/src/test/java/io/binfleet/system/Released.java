package io.binfleet.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.binfleet.formats.result.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The releases, built from the project's history. */
enum Released {
  V0_1_0("f510ab6"),
  V0_2_0("e1d778b");

  private final String commit;

  Released(String commit) {
    this.commit = commit;
  }

  static Released latest() {
    return values()[values().length - 1];
  }

  /** The root of its built checkout. Without the history, the test is skipped. */
  synchronized Path root() throws IOException, InterruptedException {
    Path root = Checkout.ROOT.resolve("system-tests/target/release-" + commit);
    Path built = root.resolve("built");
    if (Files.notExists(built)) {
      Folders.delete(root);
      Files.createDirectories(root);
      String archive = root.resolve("source.tar").toString();
      Process git =
          new ProcessBuilder(Checkout.onPath("git").toString(), "archive", "-o", archive, commit)
              .directory(Checkout.ROOT.toFile())
              .start();
      assumeTrue(git.waitFor() == 0, "this checkout's history lacks the release " + commit);
      Checkout.tool("tar", "-xf", archive, "-C", root.toString());
      Checkout.tool(
          "mvn",
          "--batch-mode",
          "--quiet",
          "--file",
          root.resolve("pom.xml").toString(),
          "-Dquick",
          "-Dexec.skip",
          "-pl",
          "cli,embedded-stack",
          "-am",
          "package");
      Files.createFile(built);
    }
    return root;
  }
}
