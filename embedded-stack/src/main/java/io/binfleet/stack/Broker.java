package io.binfleet.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.Feature;
import org.apache.kafka.server.common.MetadataVersion;

/** A real single-node KRaft broker on loopback. */
public final class Broker implements AutoCloseable {
  private static final int NODE = 1;

  private final KafkaRaftServer server;

  /**
   * Starts the broker on a folder, which it formats if it is new. Takes further settings as {@code
   * key=value}.
   */
  public Broker(Path folder, int port, int controllerPort, List<String> further) throws Exception {
    String logs = Files.createDirectories(folder).toAbsolutePath().toString();
    if (Files.notExists(folder.resolve("meta.properties"))) {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .setSupportedFeatures(Feature.PRODUCTION_FEATURES)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .setControllerListenerName("CONTROLLER")
          .setMetadataLogDirectory(logs)
          .addDirectory(logs)
          .run();
    }
    Properties settings = settings(logs, port, controllerPort);
    further.stream()
        .map(setting -> setting.split("=", 2))
        .forEach(pair -> settings.put(pair[0], pair[1]));
    server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    server.startup();
  }

  /** Runs a broker alone: the folder, the port, the controller's port, and further settings. */
  public static void main(String[] arguments) throws Exception {
    Broker broker =
        new Broker(
            Path.of(arguments[0]),
            Integer.parseInt(arguments[1]),
            Integer.parseInt(arguments[2]),
            List.of(arguments).subList(3, arguments.length));
    Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
    broker.server.awaitShutdown();
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  private static Properties settings(String logs, int port, int controllerPort) throws IOException {
    Properties settings = new Properties();
    try (InputStream in = requireNonNull(Broker.class.getResourceAsStream("/broker.properties"))) {
      settings.load(in);
    }
    settings.put("node.id", String.valueOf(NODE));
    // As a list, so that a comma in the path is no separator.
    settings.put("log.dirs", List.of(logs));
    settings.put(
        "listeners", "PLAINTEXT://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controllerPort);
    settings.put("advertised.listeners", "PLAINTEXT://127.0.0.1:" + port);
    settings.put("controller.quorum.voters", NODE + "@127.0.0.1:" + controllerPort);
    return settings;
  }
}
