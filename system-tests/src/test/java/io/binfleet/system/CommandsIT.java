package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.packing.Algorithm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the commands, called from another folder whose path has a space. */
class CommandsIT {
  private Path folder;

  @BeforeEach
  void makeFolder(@TempDir Path parent) throws IOException {
    folder = Files.createDirectory(parent.resolve("my orders"));
  }

  private static List<Result> results(String jsonl) {
    return jsonl.lines().map(line -> Json.read(line.getBytes(UTF_8), Result.class)).toList();
  }

  @Test
  void runAndSolveGiveTheSameLayoutsAndLeaveNothingBehind() throws Exception {
    Files.copy(Path.of(Checkout.example("pallets.json")), folder.resolve("pallets.json"));
    Files.write(
        folder.resolve("a \"b\"; c.json"),
        "{\"bins\":[{\"width\":9,\"height\":9}],\"items\":[{\"width\":5,\"height\":4}]}"
            .getBytes(UTF_8));
    String[] arguments = {
      "run",
      "pallets.json",
      "a \"b\"; c.json",
      "--algorithm",
      "all",
      "--rotate",
      "--iterations",
      "500",
      "--format",
      "jsonl",
      "--out",
      "out"
    };
    Checkout.Outcome run = Checkout.run(folder, arguments);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("\r");
    assertThat(folder.resolve("out/results.jsonl")).hasContent(run.out());
    assertThat(folder.resolve("out/report.json")).content().contains("\"extraBins\"");
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
    arguments[0] = "solve";
    assertThat(results(Checkout.run(folder, arguments).out()))
        .hasSize(2 * Algorithm.values().length)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("millis")
        .isEqualTo(results(run.out()));
  }

  @Test
  void anInterruptedRunCancelsItsBatchAndStopsItsStack() throws Exception {
    Files.write(folder.resolve("hard.2bp"), Checkout.generate(10, 400, 1));
    Process run =
        Checkout.binfleet(folder, "run", "hard.2bp", "--time-limit", "10m", "--format", "jsonl")
            .start();
    Api.eventually(() -> Files.readString(folder.resolve("err.txt")).contains("has 1 job"));
    List<ProcessHandle> children = run.descendants().toList();
    run.destroy();
    assertThat(results(Checkout.await(folder, run).out()))
        .extracting(Result::status)
        .containsExactly(Status.CANCELLED);
    assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  void convertSaysWhatJsonCannotHoldAndItsMaterialReachesTheStock() throws Exception {
    String list = "Name,Length (in),Width (in),Material\nDoor,30,15,oak\n";
    Files.writeString(folder.resolve("a.csv"), list);
    Files.writeString(folder.resolve("b.csv"), list);
    Files.writeString(folder.resolve("stock.csv"), "Length,Width,Qty,Material\n96,48,1,oak\n");
    assertThat(Checkout.run(folder, "convert", "a.csv", "b.csv", "--stock", "stock.csv").err())
        .contains("add --unit in", "each line gets the whole of the stock");
    Checkout.Outcome one = Checkout.run(folder, "convert", "a.csv", "--stock", "stock.csv");
    assertThat(one.err()).doesNotContain("each line gets");
    Files.writeString(folder.resolve("a.jsonl"), one.out());
    Checkout.run(folder, "solve", "a.jsonl", "--unit", "in", "--guillotine", "--out", "out");
    assertThat(Files.readAllLines(folder.resolve("out/stock-after.csv")).stream().skip(1))
        .isNotEmpty()
        .allMatch(row -> row.contains(",in,oak,"));
  }

  @Test
  void theExitStatusTellsBadInputFromAnItemLeftOut() throws Exception {
    Checkout.Outcome missing = Checkout.run(folder, "solve", "nowhere.json");
    assertThat(missing.status()).isEqualTo(2);
    assertThat(missing.out()).isEmpty();
    assertThat(missing.err())
        .contains("nowhere.json: there is no such file")
        .doesNotContain("\tat ");
    Files.writeString(
        folder.resolve("big.json"),
        "{\"items\":[{\"id\":\"slab\",\"width\":50,\"height\":4},{\"width\":5,\"height\":4}]}");
    Checkout.Outcome partial = Checkout.run(folder, "solve", "big.json", "--bin", "9x9");
    assertThat(partial.status()).isEqualTo(1);
    assertThat(partial.err()).contains("left out 1 of item \"slab\"");
  }

  @Test
  void verifyNamesTheFaultAndBenchPrintsOneTable() throws Exception {
    Files.writeString(
        folder.resolve("desk.json"),
        "{\"bins\":[{\"width\":9,\"height\":9}],\"items\":[{\"id\":\"top\",\"width\":5,\"height\":4,\"quantity\":2}]}");
    Files.writeString(
        folder.resolve("mine.jsonl"),
        "{\"instance\":\"desk\",\"algorithm\":\"mine\",\"bins\":[{\"items\":[{\"id\":\"top\",\"x\":0,\"y\":0},{\"id\":\"top\",\"x\":0,\"y\":4}]}]}\n");
    assertThat(
            Checkout.run(folder, "verify", "desk.json", "--results", "mine.jsonl", "--stages", "2")
                .status())
        .isZero();
    Checkout.Outcome tight =
        Checkout.run(folder, "verify", "desk.json", "--results", "mine.jsonl", "--kerf", "1");
    assertThat(tight.status()).isOne();
    assertThat(tight.out())
        .contains("line 1, instance \"desk\"", "bin 1", "item top at (0, 4)", "1 invalid");
    assertThat(
            Checkout.run(
                    folder,
                    "bench",
                    "desk.json",
                    "--algorithm",
                    "fff",
                    "--with-results",
                    "mine.jsonl",
                    "--format",
                    "csv")
                .out())
        .startsWith("algorithm,class,items,instances,bins,")
        .contains("\nfff,all,all,1,1.0,", "\nmine (outside),all,all,1,1.0,");
  }

  @Test
  void anOrderGetsASummaryWithItsNotesAndAComparisonGetsTables() throws Exception {
    Files.writeString(folder.resolve("desk.csv"), "Name,Length,Width,Room\nTop,900,600,study\n");
    assertThat(Checkout.run(folder, "solve", "desk.csv", "--bin", "2440x1220").out())
        .contains("desk: 1 part on 1 sheet", "Waste", "columns not used: \"Room\"", "--out")
        .doesNotContain("cg", "Balance", "Price");
    assertThat(
            Checkout.run(
                    folder, "solve", "desk.csv", "--bin", "2440x1220", "--algorithm", "fff,lns")
                .out())
        .contains("+0", "cg")
        .doesNotContain("Waste");
  }

  @Test
  void allAlgorithmsRunOnEveryExampleAtOnce() throws Exception {
    Checkout.Outcome all =
        Checkout.run(
            folder, "solve", Checkout.example(""), "--algorithm", "all", "--iterations", "50");
    assertThat(all.status()).as(all.err()).isZero();
    assertThat(all.err()).contains("fff");
  }

  @Test
  void theVersionIsTheChangelogsNewest() throws Exception {
    String version = System.getProperty("product.version");
    assertThat(Checkout.run(folder, "--version").out()).isEqualTo("binfleet " + version + "\n");
    assertThat(Files.readAllLines(Checkout.ROOT.resolve("CHANGELOG.md")))
        .filteredOn(line -> line.startsWith("## "))
        .startsWith("## " + version);
  }

  @Test
  void generatedInstancesCanBeSolved() throws Exception {
    Files.writeString(
        folder.resolve("made.2bp"),
        Checkout.run(
                folder, "generate", "--class", "9", "--items", "12", "--count", "2", "--seed", "4")
            .out());
    assertThat(Checkout.run(folder, "solve", "made.2bp", "--format", "csv").out().lines())
        .hasSize(3)
        .last()
        .asString()
        .startsWith("cl09_012_02,lns,solved,");
  }

  @Test
  void anOrderThatTheHeapCannotHoldIsRefusedWithTheRemedy() throws Exception {
    Files.write(folder.resolve("huge.2bp"), Checkout.generate(1, 200_000, 1));
    for (String heap : List.of("-Xmx100m", "-Xmx16m")) {
      ProcessBuilder solve = Checkout.binfleet(folder, "solve", "huge.2bp");
      solve.environment().put("JAVA_OPTS", heap);
      Checkout.Outcome outcome = Checkout.await(folder, solve.start());
      assertThat(outcome.status()).isNotZero();
      assertThat(outcome.err())
          .contains("more than the heap of", "JAVA_OPTS=-Xmx1g")
          .doesNotContain("\tat ");
    }
  }
}
