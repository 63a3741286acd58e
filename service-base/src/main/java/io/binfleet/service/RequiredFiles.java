package io.binfleet.service;

import io.binfleet.formats.input.InputException;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Ends a start at which a Secret is missing. Kubernetes itself would keep the pod waiting, with no
 * log.
 */
public class RequiredFiles {
  void check(@Observes @Priority(0) StartupEvent event, FleetConfig config) throws IOException {
    for (String name : config.requiredFiles().orElse(List.of())) {
      if (!present(Path.of(name))) {
        throw BadSettings.refusal(
            new InputException(
                name
                    + " is missing or empty; create the Secret that this path names, with its"
                    + " keys"));
      }
    }
  }

  /** A mounted Secret has entries that start with points even if it does not exist. */
  private static boolean present(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return Files.exists(path) && Files.size(path) > 0;
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.anyMatch(entry -> !entry.getFileName().toString().startsWith(".."));
    }
  }
}
