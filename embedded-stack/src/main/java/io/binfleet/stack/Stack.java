package io.binfleet.stack;

import io.binfleet.formats.result.Folders;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Troubles;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Starts the broker before the services, and stops it after them or when the disk is full. */
@Singleton
public class Stack {
  /** The broker's folder, within that of the data. */
  static final String KAFKA = "kafka";

  private static final Logger LOG = Logger.getLogger(Stack.class);
  private static final long LOOK_MILLIS = 50;

  private final StackConfig config;
  private final Path data;
  private final DataDisk disk;
  private @Nullable Broker broker;
  private volatile boolean paused;

  Stack(StackConfig config, DataDisk disk) {
    this.disk = disk;
    this.config = config;
    data = Path.of(config.data());
  }

  synchronized void start(@Observes @Priority(1) StartupEvent event, Loops loops) throws Exception {
    if (config.tethered()) {
      Thread watcher = new Thread(this::endWithParent, "binfleet-tether");
      watcher.setDaemon(true);
      watcher.start();
    }
    broker = HeadStart.take();
    followDisk();
    loops.every(LOOK_MILLIS, "disk", this::followDisk);
  }

  /** The commands know this check by its name. */
  @jakarta.enterprise.inject.Produces
  @Readiness
  HealthCheck readiness() {
    return () -> Troubles.health("disk", paused ? disk.lack(0) : Optional.empty());
  }

  private synchronized void followDisk() throws Exception {
    if (disk.budget().brokerMayRun(broker != null)) {
      if (broker == null) {
        Path folder = data.resolve(KAFKA);
        broker = new Broker(folder, config.brokerPort(), config.controllerPort(), List.of());
        paused = false;
      }
      if (!config.disposable()) {
        disk.takeBallast();
      }
    } else if (!paused) {
      paused = true;
      disk.dropBallast();
      LOG.warnf("Kafka pauses, because %s", disk.lack(0).orElse("the disk was full"));
      stopBroker();
    }
  }

  private synchronized void stopBroker() {
    if (broker != null) {
      broker.close();
      broker = null;
    }
  }

  /** The channels close after the shutdown event, and commit their offsets as they do. */
  @PreDestroy
  void stop() throws IOException {
    stopBroker();
    if (config.disposable()) {
      Folders.delete(data);
    }
  }

  /** Standard input is a pipe from the command, and closes when that ends in any way at all. */
  private void endWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      LOG.debug("The pipe from the command broke", e);
    }
    Quarkus.asyncExit();
  }
}
