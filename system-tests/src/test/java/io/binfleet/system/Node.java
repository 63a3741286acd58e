package io.binfleet.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A process that can be stopped in any way and started again, on the same port. */
final class Node implements AutoCloseable {
  private final ProcessBuilder builder;
  private final int port;
  private Process process;

  Node(List<String> command, Map<String, String> environment, Path log, int port)
      throws IOException {
    this.port = port;
    builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.directory(log.getParent().toFile()).environment().putAll(environment);
    start();
  }

  /** Takes further settings as {@code NAME=value}, which then stay. */
  void start(String... settings) throws IOException {
    for (String setting : settings) {
      builder.environment().put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    process = builder.start();
  }

  /** Waits for a program that ends by itself. */
  void awaitSuccess() throws IOException, InterruptedException {
    if (process.waitFor() != 0) {
      throw new IOException(log());
    }
  }

  String log() throws IOException {
    return new String(Files.readAllBytes(builder.redirectOutput().file().toPath()), UTF_8);
  }

  long pid() {
    return process.pid();
  }

  boolean alive() {
    return process.isAlive();
  }

  int port() {
    return port;
  }

  Api api() {
    return new Api(port, port);
  }

  void signal(String name) throws IOException, InterruptedException {
    Checkout.signal(process.toHandle(), name);
  }

  /** SIGTERM, and waits for the end. */
  void terminate() {
    process.destroy();
    process.onExit().join();
  }

  /** SIGKILL, and a new start. */
  void crash() throws IOException {
    close();
    start();
  }

  /** SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
