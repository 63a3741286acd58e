package io.binfleet.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Class-data archives of the broker and the services, which take a third off each of their starts.
 * Writing them pays only over many tests, so it needs {@code -Dclass.archives}.
 */
final class ClassArchives {
  private static final Path FOLDER = Checkout.ROOT.resolve("system-tests/target/class-archives");

  private static boolean writing;
  private static boolean written;

  private ClassArchives() {}

  /** The JVM's options for a service or the broker of this build. The first call writes them. */
  static synchronized List<String> options(String program) throws IOException {
    if (!Boolean.getBoolean("class.archives")) {
      return List.of();
    }
    if (!written && !writing) {
      write();
    }
    String option = writing ? "-XX:ArchiveClassesAtExit=" : "-XX:SharedArchiveFile=";
    return List.of(option + FOLDER.resolve(program + ".jsa"), "-Xlog:disable");
  }

  /** A process writes its archive as it ends, with the classes that a small batch has needed. */
  private static void write() throws IOException {
    Files.createDirectories(FOLDER);
    writing = true;
    try (Fleet fleet = Fleet.onOwnBroker("class-archives")) {
      List<Node> nodes = new ArrayList<>();
      for (String module : Fleet.SERVICES) {
        nodes.add(fleet.start(module));
      }
      Api api = new Api(nodes.get(0).api().awaitReady().loader(), nodes.get(3).port());
      api.results(api.submit("algorithm=fff,lns&timeLimit=10ms", Checkout.generate(1, 20, 2)));
      for (Node node : nodes) {
        node.signal("TERM");
      }
      nodes.forEach(Node::terminate);
      fleet.broker().terminate();
    } catch (Exception e) {
      throw new IOException("the class archives could not be written", e);
    } finally {
      writing = false;
      written = true;
    }
  }
}
