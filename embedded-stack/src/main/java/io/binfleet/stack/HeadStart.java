package io.binfleet.stack;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stack's entry point. It starts the broker while Quarkus starts, since each keeps one core
 * busy.
 */
@QuarkusMain
public final class HeadStart {
  private static final AtomicReference<@Nullable FutureTask<Broker>> BROKER =
      new AtomicReference<>();

  /** Until Quarkus has read its settings, they would log everything. */
  private static final List<Logger> OF_KAFKA =
      Stream.of("kafka", "org.apache.kafka", "state.change").map(Logger::getLogger).toList();

  private HeadStart() {}

  /** Quarkus's settings cannot be read yet, so this takes the variables that the command sets. */
  public static void main(String[] arguments) {
    String data = System.getenv("BINFLEET_DATA");
    String port = System.getenv("BINFLEET_BROKER_PORT");
    String controllerPort = System.getenv("BINFLEET_CONTROLLER_PORT");
    if (data != null && port != null && controllerPort != null) {
      Path folder = Path.of(data.replace("$$", "$"));
      if (Files.isDirectory(folder) && DataDisk.budget(folder).brokerMayRun(false)) {
        OF_KAFKA.forEach(logger -> logger.setLevel(Level.SEVERE));
        FutureTask<Broker> start =
            new FutureTask<>(
                () ->
                    new Broker(
                        folder.resolve(Stack.KAFKA),
                        Integer.parseInt(port),
                        Integer.parseInt(controllerPort),
                        List.of()));
        BROKER.set(start);
        new Thread(start, "binfleet-head-start").start();
      }
    }
    Quarkus.run(arguments);
  }

  /** Waits for that broker, and gives it once; null if none was started. */
  static @Nullable Broker take() throws InterruptedException, ExecutionException {
    FutureTask<Broker> start = BROKER.getAndSet(null);
    return start == null ? null : start.get();
  }
}
