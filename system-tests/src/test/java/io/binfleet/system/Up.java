package io.binfleet.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The embedded stack as {@code binfleet up} runs it, with its state under {@code data}. */
final class Up implements AutoCloseable {
  private final ProcessBuilder builder;
  private final Api api;
  private final String broker;
  private Process process;

  Up(Path folder, Map<String, String> environment) throws IOException {
    this(Checkout.PRODUCT, folder, environment);
  }

  /** The command runs through a wrapper, if one is given. */
  Up(Path product, Path folder, Map<String, String> environment, String... wrapper)
      throws IOException {
    int port = Checkout.freePort();
    builder = Checkout.binfleet(product, folder, "up", "--port", "" + port, "--data", "data");
    int kafkaPort = Checkout.freePort();
    broker = "127.0.0.1:" + kafkaPort;
    if (product.equals(Checkout.ROOT)) {
      builder.command().add("--kafka-port=" + kafkaPort);
    }
    builder.command().addAll(0, List.of(wrapper));
    builder.environment().put("JAVA_OPTS", Fleet.COMPILER);
    builder.environment().putAll(environment);
    api = new Api(port, port);
    start();
  }

  void start() throws IOException {
    process = builder.start();
    api.awaitReady();
  }

  Api api() {
    return api;
  }

  /** Releases before 0.3.0 choose another address. */
  String broker() {
    return broker;
  }

  /** Of the stack, as Linux counts it. */
  long residentMegabytes() throws IOException, InterruptedException {
    long stack = process.children().findFirst().orElseThrow().pid();
    return Long.parseLong(Checkout.output("ps", "-o", "rss=", "-p", "" + stack).strip()) / 1024;
  }

  /** Sends a signal to the stack alone. */
  void signalStack(String name) throws IOException, InterruptedException {
    Checkout.signal(process.children().findFirst().orElseThrow(), name);
  }

  /** SIGKILL for the command and its stack. */
  void kill() {
    List<ProcessHandle> children = process.descendants().toList();
    children.forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
