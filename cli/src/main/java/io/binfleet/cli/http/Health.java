package io.binfleet.cli.http;

import io.binfleet.formats.json.Json;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a stack says of its readiness. */
public record Health(String status, List<Check> checks) {
  /** One of the things that it needs. */
  public record Check(String name, @Nullable Map<String, Object> data) {}

  /** Empty if the body is something else, as while the server starts. */
  public static Optional<Health> of(byte[] body) {
    try {
      return Optional.of(Json.read(body, Health.class));
    } catch (UncheckedIOException e) {
      return Optional.empty();
    }
  }

  public boolean ready() {
    return "UP".equals(status);
  }

  /** Why a check fails, with the remedy. */
  public Optional<String> trouble(String check) {
    return checks.stream()
        .filter(each -> each.name().equals(check))
        .flatMap(each -> Stream.ofNullable(each.data()))
        .flatMap(data -> Stream.ofNullable(data.get("trouble")))
        .map(String::valueOf)
        .findFirst();
  }
}
