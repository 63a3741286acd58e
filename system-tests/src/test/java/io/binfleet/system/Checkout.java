package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.binfleet.formats.generate.ClassicGenerator;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The built project that the system tests run. */
final class Checkout {
  private static final Set<Integer> PORTS = ConcurrentHashMap.newKeySet();

  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** What is tested. With {@code -Dproduct=FOLDER} it is another built checkout, as a release. */
  static final Path PRODUCT = Path.of(System.getProperty("product", ROOT.toString()));

  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** What a command left behind. */
  record Outcome(int status, String out, String err) {}

  private Checkout() {}

  static Path application(String module) {
    return application(PRODUCT, module);
  }

  static Path application(Path product, String module) {
    return product.resolve(module + "/target/quarkus-app");
  }

  static String example(String name) {
    return ROOT.resolve("examples").resolve(name).toString();
  }

  /** The launcher, to run in a folder that also takes its temporary files and its output. */
  static ProcessBuilder binfleet(Path folder, String... arguments) throws IOException {
    return binfleet(PRODUCT, folder, arguments);
  }

  static ProcessBuilder binfleet(Path product, Path folder, String... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(product.resolve("binfleet").toString()));
    Collections.addAll(command, arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .put(
            "JAVA_TOOL_OPTIONS",
            "-Djava.io.tmpdir=\"" + Files.createDirectories(folder.resolve("tmp")) + "\"");
    return builder
        .redirectOutput(folder.resolve("out.txt").toFile())
        .redirectError(folder.resolve("err.txt").toFile());
  }

  static Outcome run(Path folder, String... arguments) throws IOException, InterruptedException {
    return await(folder, binfleet(folder, arguments).start());
  }

  static Outcome await(Path folder, Process process) throws IOException, InterruptedException {
    if (!process.waitFor(4, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new IllegalStateException(
          "binfleet did not end: " + Files.readString(folder.resolve("err.txt")));
    }
    return new Outcome(
        process.exitValue(),
        Files.readString(folder.resolve("out.txt")),
        Files.readString(folder.resolve("err.txt")));
  }

  /** The first of these programs on the path. Without one, the test is skipped. */
  static File onPath(String... names) {
    Optional<File> found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)))
            .filter(File::canExecute)
            .findFirst();
    assumeTrue(found.isPresent(), names[0] + " is not on the PATH");
    return found.get();
  }

  /** Skips the test unless {@code npm ci} has installed a package. */
  static void requireNodeModule(String name) {
    assumeTrue(
        Files.isDirectory(ROOT.resolve("node_modules/" + name)),
        name + " is not installed; run npm ci");
  }

  /** Runs a program of the path, as {@link #output} does. */
  static String tool(String name, String... arguments) throws IOException, InterruptedException {
    return output(
        Stream.concat(Stream.of(onPath(name).toString()), Arrays.stream(arguments))
            .toArray(String[]::new));
  }

  /** The standard output of a command that must succeed. */
  static String output(String... command) throws IOException, InterruptedException {
    Path errors = Files.createTempFile(Path.of("target"), "errors", ".txt");
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s%s", output, Files.readString(errors)).isZero();
    return output;
  }

  /** Sends a signal, such as INT or STOP, to a process that the tests started. */
  static void signal(ProcessHandle process, String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor();
  }

  /**
   * Below the range from which outgoing connections take their ports, so it stays free. No port is
   * given twice, since its process may only be down for a restart.
   */
  static int freePort() throws IOException {
    Random random = new Random();
    for (int tries = 0; ; tries++) {
      try (ServerSocket socket =
          new ServerSocket(15_000 + random.nextInt(15_000), 1, InetAddress.getLoopbackAddress())) {
        if (PORTS.add(socket.getLocalPort())) {
          return socket.getLocalPort();
        }
      } catch (IOException e) {
        if (tries > 100) {
          throw e;
        }
      }
    }
  }

  /** The end of a query that runs each algorithm so many times. */
  static String seeds(int count) {
    return "&seed="
        + IntStream.range(0, count).mapToObj(String::valueOf).collect(Collectors.joining(","));
  }

  /** Instances of a classic class, numbered from 1. */
  static byte[] generate(int problemClass, int items, int count) {
    ClassicGenerator generator = new ClassicGenerator(problemClass, items, 0);
    return Stream.generate(generator::next)
        .limit(count)
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }
}
