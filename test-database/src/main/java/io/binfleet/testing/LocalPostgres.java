package io.binfleet.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The machine's PostgreSQL, on a temporary folder. */
public final class LocalPostgres extends TestPostgres {
  private static final boolean ROOT = System.getProperty("user.name").equals("root");
  private static final int LOOK_MILLIS = 50;
  private static final int MOST_LOOKS = 3600;

  private final Path programs;
  private final Path folder = Files.createTempDirectory("binfleet-postgres");
  private final int port = freePort();
  private final ProcessBuilder builder;
  private Process server;

  /** Takes further settings as {@code name=value}. Only a power cut would need it to sync. */
  LocalPostgres(Path programs, String... settings) throws IOException, InterruptedException {
    this.programs = programs;
    if (ROOT) {
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
    }
    Path password = Files.writeString(folder.resolve("password"), PASSWORD);
    await(
        unprivileged(
            "initdb",
            "--pgdata=data",
            "--username=" + ADMIN,
            "--pwfile=" + password,
            "--auth=scram-sha-256",
            "--encoding=UTF8",
            "--locale=C",
            "--no-sync"));
    builder =
        unprivileged("postgres", "-D", "data", "-h", "127.0.0.1", "-p", "" + port, "-k", "", "-F")
            .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
    Stream.of(settings).forEach(setting -> builder.command().add("--" + setting));
    server = builder.start();
    awaitUp();
  }

  /** The folder of its programs. Debian keeps them off the path. */
  static Optional<Path> programs() {
    File[] versions = new File("/usr/lib/postgresql").listFiles();
    return Stream.concat(
            Stream.ofNullable(versions).flatMap(Stream::of).map(one -> new File(one, "bin")),
            Pattern.compile(File.pathSeparator).splitAsStream(System.getenv("PATH")).map(File::new))
        .filter(folder -> new File(folder, "initdb").canExecute())
        .findFirst()
        .map(File::toPath);
  }

  @Override
  String address() {
    return "127.0.0.1:" + port;
  }

  /** The processor time of the server and of the processes that it has now. */
  public double cpuSeconds() {
    return Stream.concat(Stream.of(server.toHandle()), server.descendants())
            .flatMap(process -> process.info().totalCpuDuration().stream())
            .mapToLong(Duration::toMillis)
            .sum()
        / 1e3;
  }

  /** SIGKILL for the server and all its processes. */
  public void kill() {
    List<ProcessHandle> children = server.descendants().toList();
    server.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  /** Starts it again after a kill, and waits until it has recovered. */
  public void restart() throws IOException, InterruptedException {
    server = builder.start();
    awaitUp();
  }

  /** Runs one of its clients, such as {@code pg_dump}, as {@link #USER}. */
  public void client(String program, String... arguments) throws IOException, InterruptedException {
    ProcessBuilder client = new ProcessBuilder(programs.resolve(program).toString());
    Collections.addAll(client.command(), "--host=127.0.0.1", "--port=" + port, "-U", USER);
    Collections.addAll(client.command(), arguments);
    client.environment().put("PGPASSWORD", PASSWORD);
    await(client.redirectErrorStream(true));
  }

  /** A fast shutdown also frees its shared memory. */
  @Override
  public void close() throws IOException {
    if (server.isAlive()) {
      new ProcessBuilder("sh", "-c", "kill -INT " + server.pid()).start();
      server.onExit().join();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  /** A new server ends at once while processes of the killed one are left. */
  private void awaitUp() throws IOException, InterruptedException {
    for (int looks = 0; ; looks++) {
      try {
        administer(ADMIN, "SELECT 1");
        return;
      } catch (SQLException e) {
        if (looks == MOST_LOOKS) {
          throw new IOException(Files.readString(folder.resolve("log")), e);
        }
      }
      Thread.sleep(LOOK_MILLIS);
      if (!server.isAlive()) {
        server = builder.start();
      }
    }
  }

  /** PostgreSQL refuses to run as root. */
  private ProcessBuilder unprivileged(String program, String... arguments) {
    List<String> command = new ArrayList<>();
    if (ROOT) {
      Collections.addAll(command, "setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups");
    }
    command.add(programs.resolve(program).toString());
    Collections.addAll(command, arguments);
    return new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
  }

  private static void await(ProcessBuilder program) throws IOException, InterruptedException {
    Process process = program.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(program.command() + " failed: " + output);
    }
  }

  /** Below the ports of outgoing connections and of other tests, so it stays free after a kill. */
  private static int freePort() throws IOException {
    for (int tries = 0; ; tries++) {
      int port = ThreadLocalRandom.current().nextInt(12_000, 15_000);
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (BindException e) {
        if (tries > 100) {
          throw e;
        }
      }
    }
  }
}
