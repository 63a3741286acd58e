package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Runs each {@code sh} block of a page as a reader would, and compares what it prints with the
 * {@code text} block that follows it. {@link ClusterIT} runs the {@code bash} blocks. A {@code
 * shell} block needs what tests lack, such as a registry, and is not run.
 */
@Isolated("the pages show what a search finds within its time limit")
class WalkThroughsIT {
  private static final Pattern STEP =
      Pattern.compile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?");
  private static final String UP = "./binfleet up";

  @TempDir Path folder;

  @Test
  void theFirstCuttingPlan() throws Exception {
    assertThat(follow("docs/first-plan.md")).isGreaterThan(2);
    assertThat(folder.resolve("plan/labels.pdf")).isNotEmptyFile();
  }

  @Test
  @Tag("slow")
  void theThesisComparison() throws Exception {
    Checkout.onPath("python3");
    assertThat(follow("docs/first-study.md")).isGreaterThan(2);
    assertThat(folder.resolve("study/rotated/report.html")).isNotEmptyFile();
  }

  @Test
  @Tag("slow")
  void fromALaptopToACluster() throws Exception {
    assertThat(follow("docs/first-cluster.md")).isGreaterThan(2);
  }

  @Test
  @Tag("slow")
  void ordersByMessage() throws Exception {
    Checkout.onPath("kcat");
    Checkout.requireNodeModule("kafkajs");
    Path modules =
        Files.createSymbolicLink(
            folder.resolve("node_modules"), Checkout.ROOT.resolve("node_modules"));
    assertThat(follow("docs/first-message.md")).isGreaterThan(2);
    assertThat(folder.resolve("up/err.txt"))
        .content()
        .containsPattern("its Kafka is at 127.0.0.1:\\d+");
    Files.delete(modules);
  }

  @Test
  void theReadme() throws Exception {
    assertThat(follow("README.md")).isGreaterThan(1);
  }

  /** Returns how many steps it ran. */
  private int follow(String page) throws IOException, InterruptedException {
    // Whatever the commands write stays out of the checkout.
    Checkout.output(
        "sh",
        "-c",
        "cd \"$0\" && tar -c docs examples scripts | tar -x -C" + " \"$1\"",
        Checkout.ROOT.toString(),
        folder.toString());
    Files.createSymbolicLink(folder.resolve("binfleet"), Checkout.ROOT.resolve("binfleet"));
    List<MatchResult> steps =
        STEP.matcher(Files.readString(Checkout.ROOT.resolve(page))).results().toList();
    try (Up up =
        steps.stream().anyMatch(step -> step.group(1).startsWith(UP))
            ? new Up(Files.createDirectory(folder.resolve("up")), Map.of("JAVA_OPTS", ""))
            : null) {
      for (MatchResult step : steps.stream().filter(one -> !one.group(1).startsWith(UP)).toList()) {
        String commands =
            up == null
                ? step.group(1)
                : step.group(1)
                    .replace("http://localhost:8080", up.api().url())
                    .replace("localhost:9092", up.broker());
        ProcessBuilder shell = Checkout.binfleet(folder).command("sh", "-ec", commands);
        Checkout.Outcome outcome = Checkout.await(folder, shell.start());
        assertThat(outcome.status()).as(commands + outcome.err()).isZero();
        if (step.group(2) != null) {
          assertThat(steady(outcome.out())).as(commands).contains(steady(step.group(2)));
        }
      }
    }
    Files.delete(folder.resolve("binfleet"));
    return steps.size();
  }

  /**
   * Leaves out what depends on the clock: the seconds that end a row, and the figures of a search
   * with a time limit.
   */
  private static String steady(String output) {
    return output
        .replaceAll("(?m)(?<!Price| ) +\\d+\\.\\d\\d$", "")
        .replaceAll("(?m)^lns .*", "lns");
  }
}
