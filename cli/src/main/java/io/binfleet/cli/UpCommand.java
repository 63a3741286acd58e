package io.binfleet.cli;

import io.binfleet.cli.arguments.Counts;
import io.binfleet.cli.fleet.StackProcess;
import io.binfleet.cli.terminal.Interruption;
import io.binfleet.cli.terminal.Terminal;
import io.binfleet.protocol.Exposure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Keeps the embedded stack running. */
@Command(
    footer = {"  binfleet up --port 8080 --data binfleet-data"},
    name = "up",
    sortOptions = false,
    description = "Keeps the embedded stack running: API, dashboard and metrics on one port.")
final class UpCommand implements Callable<Integer> {
  private static final long LOOK_MILLIS = 200;

  @Option(names = "--port", paramLabel = "N", description = "The port; 0 takes a free one (8080).")
  private int port = 8080;

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "The port of its broker, which listens on 127.0.0.1 alone (a free one).")
  private int kafkaPort;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Holds all its state (binfleet-data).")
  private Path data = Path.of("binfleet-data");

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "Where to listen (127.0.0.1). Wider than loopback needs BINFLEET_TOKEN or teams.")
  private String host = StackProcess.LOOPBACK;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      converter = Counts.class,
      description = "Jobs at a time (the cores).")
  private @Nullable Integer jobs;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Exposure.require(
        host,
        Exposure.token(System.getenv("BINFLEET_TOKEN")).isPresent()
            || Stream.of("BINFLEET_TOKEN_FILE", "BINFLEET_TEAMS", "BINFLEET_OIDC_URL")
                .anyMatch(name -> !System.getenv().getOrDefault(name, "").isEmpty()),
        System.getenv("BINFLEET_NO_TOKEN"));
    try (Interruption interruption = new Interruption();
        StackProcess stack = StackProcess.lasting(data, host, port, kafkaPort, jobs)) {
      announce(stack, interruption);
      while (!interruption.await(LOOK_MILLIS)) {
        if (stack.endedForLackOfRoom()) {
          Terminal.say("the disk has filled, so the stack starts again to serve its results");
          stack.restart();
          announce(stack, interruption);
        } else {
          stack.requireAlive();
        }
      }
      return Terminal.SOLVED;
    }
  }

  private void announce(StackProcess stack, Interruption interruption)
      throws IOException, InterruptedException {
    String place = stack.url() + ", with its state in " + data + "; Ctrl-C stops it";
    stack
        .awaitStart(interruption)
        .map(
            health ->
                health
                    .trouble(StackProcess.DISK)
                    .map(why -> why + "\nuntil then it serves the finished batches at " + place)
                    .orElse(
                        "ready at "
                            + place
                            + "\nits Kafka is at "
                            + stack.broker()
                            + ", for orders by message"))
        .ifPresent(Terminal::say);
  }
}
