package io.binfleet.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.cli.http.Health;
import io.binfleet.cli.terminal.Interruption;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.result.Folders;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The embedded stack as a child process. It ends when this process does, in whatever way. */
public final class StackProcess implements AutoCloseable {
  public static final String LOOPBACK = "127.0.0.1";

  /** The check that fails while the disk is too full for the broker. */
  public static final String DISK = "disk";

  private static final long LOOK_MILLIS = 100;
  private static final Duration START_TIME = Duration.ofMinutes(5);
  private static final long STOP_SECONDS = 35;
  private static final int LOG_LINES = 15;

  /**
   * Only the solvers get the optimising compiler. On a small machine, its work on the broker and
   * the services takes more from a batch than it gives back. So does that on the classes of the
   * core which only prepare a job and check its result.
   */
  private static final String JIT_DIRECTIVES =
      Stream.of(
              "LayoutChecker",
              "Labeller",
              "Grid",
              "Measures",
              "Packer",
              "Presenter",
              "Instance",
              "Item",
              "Box",
              "Rules",
              "number/")
          .map(name -> "\"io/binfleet/packing/" + name + "*.*\"")
          .collect(
              Collectors.joining(
                  ", ",
                  "[{match: [",
                  """
                  ], c2: {Exclude: true}},
                  {match: "io/binfleet/packing/*.*", c2: {Exclude: false}},
                  {match: "*.*", c2: {Exclude: true}}]
                  """));

  /**
   * Until a method reaches these counts it runs slowly, gathering a profile that only the solvers
   * use. They are a fifth of the defaults, which still gives the solvers profiles that are as good.
   */
  private static final List<String> JIT_THRESHOLDS =
      List.of(
          "-XX:Tier4InvocationThreshold=1000",
          "-XX:Tier4MinInvocationThreshold=120",
          "-XX:Tier4CompileThreshold=3000");

  private final Path data;
  private final boolean temporary;
  private final String url;
  private final String brokerAddress;
  private final FleetClient client;
  private final DataLock lock;
  private final ProcessBuilder builder;
  private Process process;

  private StackProcess(
      Path data, boolean temporary, String host, int port, int kafkaPort, @Nullable Integer jobs)
      throws IOException, InterruptedException {
    this.data = data.toAbsolutePath();
    this.temporary = temporary;
    lock = new DataLock(this.data);
    Path scratch = this.data.resolve("binfleet-scratch");
    Folders.delete(scratch);
    DataRoom.make(this.data);
    builder = new ProcessBuilder(command(Files.createDirectories(scratch)));
    Map<String, String> environment = builder.environment();
    // The stack has its own broker, whatever cluster this shell is set up for.
    environment.keySet().removeIf(name -> name.startsWith("KAFKA_"));
    if (temporary) {
      // Nor may a stack that is thrown away take over a fleet's database, or serve its teams.
      environment
          .keySet()
          .removeIf(name -> name.matches("BINFLEET_(DATABASE_.*|TOKEN_FILE|TEAMS|OIDC_.*)"));
    }
    try (ServerSocket http = listen(host, port, "--port");
        ServerSocket broker = listen(LOOPBACK, kafkaPort, "--kafka-port");
        ServerSocket controller = listen(LOOPBACK, 0, "--kafka-port")) {
      environment.put("QUARKUS_HTTP_PORT", String.valueOf(http.getLocalPort()));
      environment.put("BINFLEET_BROKER_PORT", String.valueOf(broker.getLocalPort()));
      environment.put("BINFLEET_CONTROLLER_PORT", String.valueOf(controller.getLocalPort()));
      brokerAddress = LOOPBACK + ":" + broker.getLocalPort();
      String reachable = http.getInetAddress().isAnyLocalAddress() ? LOOPBACK : host;
      url =
          "http://"
              + (reachable.contains(":") ? "[" + reachable + "]" : reachable)
              + ":"
              + http.getLocalPort();
    }
    environment.put("QUARKUS_HTTP_HOST", host);
    environment.put("BINFLEET_TETHERED", "true");
    environment.put("BINFLEET_DISPOSABLE", String.valueOf(temporary));
    environment.put("BINFLEET_DATA", this.data.toString().replace("$", "$$"));
    if (jobs != null) {
      environment.put("BINFLEET_JOBS", String.valueOf(jobs));
    }
    client = new FleetClient(url);
    process = builder.redirectErrorStream(true).redirectOutput(log().toFile()).start();
    lock.heldBy(process.toHandle());
  }

  /** A stack on free ports whose state is thrown away. */
  public static StackProcess temporary(int jobs) throws IOException, InterruptedException {
    return new StackProcess(Files.createTempDirectory("binfleet-"), true, LOOPBACK, 0, 0, jobs);
  }

  /** A stack that keeps its state in a folder. */
  public static StackProcess lasting(
      Path data, String host, int port, int kafkaPort, @Nullable Integer jobs)
      throws IOException, InterruptedException {
    return new StackProcess(data, false, host, port, kafkaPort, jobs);
  }

  public String url() {
    return url;
  }

  public String broker() {
    return brokerAddress;
  }

  public FleetClient client() {
    return client;
  }

  /** Waits until it is ready, or can do no more than serve results; empty if interrupted first. */
  public Optional<Health> awaitStart(Interruption interruption)
      throws IOException, InterruptedException {
    long deadline = System.nanoTime() + START_TIME.toNanos();
    while (true) {
      Optional<Health> health = client.health();
      if (health.filter(now -> now.ready() || now.trouble(DISK).isPresent()).isPresent()) {
        return health;
      }
      if (interruption.await(LOOK_MILLIS)) {
        return Optional.empty();
      }
      requireAlive();
      if (System.nanoTime() - deadline > 0) {
        throw failure("the stack did not become ready");
      }
    }
  }

  /** A disk that another program fills all at once ends the broker, and with it the stack. */
  public boolean endedForLackOfRoom() {
    return !process.isAlive() && DataRoom.isShort(data);
  }

  /** Starts it again on the same ports. */
  public void restart() throws IOException {
    DataRoom.make(data);
    process = builder.redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile())).start();
    lock.heldBy(process.toHandle());
  }

  public void requireAlive() throws IOException {
    if (!process.isAlive()) {
      throw failure("the stack has ended with status " + process.exitValue());
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      if (!temporary) {
        process.getOutputStream().close();
        process.waitFor(STOP_SECONDS, TimeUnit.SECONDS);
      }
      process.destroyForcibly().waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Folders.delete(temporary ? data : data.resolve("binfleet-scratch"));
  }

  private Path log() {
    return data.resolve("stack.log");
  }

  private IOException failure(String what) throws IOException {
    List<String> lines =
        new String(Files.readAllBytes(log()), UTF_8)
            .lines()
            .filter(line -> !line.matches("\\s+(at |\\.\\.\\.).*|\\s*"))
            .toList();
    return new IOException(
        what
            + "; its log ends:\n"
            + String.join(
                "\n", lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size())));
  }

  private static List<String> command(Path scratch) throws IOException {
    String jar = System.getProperty("binfleet.stack");
    if (jar == null) {
      throw new InputException(
          "the embedded stack was not found; start binfleet through its launcher");
    }
    List<String> command = new ArrayList<>();
    if (Files.isExecutable(Path.of("/bin/sh"))) {
      // Ctrl-C reaches every process of the terminal, but the stack must outlive the cancelling.
      Collections.addAll(command, "/bin/sh", "-c", "trap '' INT; exec \"$@\"", "sh");
    }
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:+UseSerialGC",
        // All of the first young generation stays resident, so it is a quarter smaller than usual.
        "-XX:InitialRAMPercentage=1.2",
        "-XX:-UsePerfData",
        "-Djava.io.tmpdir=" + scratch,
        "-XX:+UnlockDiagnosticVMOptions",
        "-XX:CompilerDirectivesFile="
            + Files.writeString(scratch.resolve("jit.json"), JIT_DIRECTIVES));
    command.addAll(JIT_THRESHOLDS);
    Pattern.compile("\\s+")
        .splitAsStream(System.getenv().getOrDefault("JAVA_OPTS", ""))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    Collections.addAll(command, "-jar", jar);
    return command;
  }

  private static ServerSocket listen(String host, int port, String option) {
    try {
      return new ServerSocket(port, 1, InetAddress.getByName(host));
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          "cannot listen on "
              + host
              + " port "
              + port
              + " ("
              + e.getMessage()
              + "); choose another with "
              + option);
    }
  }
}
