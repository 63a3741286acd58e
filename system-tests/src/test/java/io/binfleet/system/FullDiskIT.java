package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.binfleet.formats.result.Result;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code up} on a disk of 100 MiB, which is mounted in a namespace of its own. */
@Tag("slow")
class FullDiskIT {
  private static final long MIB = 1 << 20;
  private static final byte[] EASY = Checkout.generate(1, 20, 3);

  @TempDir Path folder;
  private Process holder;

  /** The disk as it is seen from outside the namespace. */
  private Path disk;

  @BeforeEach
  void mount() throws IOException {
    Path data = Files.createDirectory(folder.resolve("data"));
    String script = "mount -t tmpfs -o size=100m none \"$0\" && echo mounted && exec cat";
    holder =
        new ProcessBuilder(
                Checkout.onPath("unshare").toString(), "-rm", "sh", "-c", script, data.toString())
            .start();
    BufferedReader said = holder.inputReader();
    assumeTrue("mounted".equals(said.readLine()), "this user cannot make a mount namespace");
    disk = Path.of("/proc/" + holder.pid() + "/root" + data);
  }

  @AfterEach
  void unmount() {
    if (holder != null) {
      holder.destroyForcibly();
    }
  }

  /** Takes all the room but so much, as another program might. */
  private void fill(long left) throws IOException {
    try (OutputStream out = Files.newOutputStream(Files.createTempFile(disk, "other", ""))) {
      for (long room = disk.toFile().getUsableSpace(); room > left; ) {
        out.write(new byte[(int) Math.min(MIB, room - left)]);
        room = disk.toFile().getUsableSpace();
      }
    }
  }

  private void makeRoom() throws IOException {
    try (Stream<Path> files = Files.list(disk)) {
      for (Path file : files.filter(f -> f.getFileName().toString().startsWith("other")).toList()) {
        Files.delete(file);
      }
    }
  }

  private static void requireRefusal(HttpResponse<String> answer, String words) {
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(503);
    assertThat(answer.body()).contains("the disk of", words);
    assertThat(answer.headers().firstValue("Retry-After")).isPresent();
  }

  @Test
  void batchesAreRefusedInGoodTimeAndResultsAreServedThroughout() throws Exception {
    String[] enter = {
      Checkout.onPath("nsenter").toString(),
      "--target=" + holder.pid(),
      "--user",
      "--mount",
      "--preserve-credentials",
      "env",
      "--chdir=" + folder
    };
    try (Up up = new Up(Checkout.PRODUCT, folder, Map.of(), enter)) {
      Api api = up.api();
      String id = api.submit("algorithm=fff", EASY);
      List<Result> results = api.results(id);
      requireRefusal(
          api.post("algorithm=fnf" + Checkout.seeds(900), Checkout.generate(5, 2000, 1)), "split");
      fill(15 * MIB);
      requireRefusal(api.post("algorithm=fff", EASY), "nearly full");
      assertThat(api.get("/q/health/ready").statusCode()).isEqualTo(200);

      fill(4 * MIB);
      api.awaitTrouble("nearly full");
      requireRefusal(api.post("algorithm=fff", EASY), "nearly full");
      assertThat(api.results(id)).isEqualTo(results);
      makeRoom();
      api.awaitReady();
      Expected.of(EASY, "fff").check(api.results(api.submit("algorithm=fff", EASY)));

      // The disk fills faster than the broker can be stopped, and a failed write ends the stack.
      up.signalStack("STOP");
      fill(0);
      up.signalStack("KILL");
      Api.eventually(() -> Files.readString(folder.resolve("err.txt")).contains("serves the"));
      assertThat(api.results(id)).isEqualTo(results);
      requireRefusal(api.post("algorithm=fff", EASY), "nearly full");
      makeRoom();
      api.awaitReady();
      Expected.of(EASY, "fff").check(api.results(api.submit("algorithm=fff", EASY)));
      assertThat(disk.resolve("stack.log")).content().doesNotContain("InternalError");
    }
  }
}
