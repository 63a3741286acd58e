package io.binfleet.protocol.option;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Which of a team's batches go first. */
public enum BatchPriority {
  HIGH,
  NORMAL,
  LOW;

  /** That among a batch's options. One of a newer release counts as normal. */
  public static BatchPriority of(Map<String, List<String>> options) {
    List<String> given = options.getOrDefault(BatchOptions.PRIORITY.name(), List.of());
    return Arrays.stream(values())
        .filter(priority -> given.stream().anyMatch(priority.name()::equalsIgnoreCase))
        .findFirst()
        .orElse(NORMAL);
  }
}
