package io.binfleet.protocol;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a batch's header says of it for its owner.
 *
 * @param options as they were given, with a file's name in place of the file
 * @param orders how many its instances belong to
 * @param sharesStock whether its plans can together take more of a row of stock than there is
 * @param command that solves the batch again
 */
public record Details(
    Map<String, String> tags,
    Map<String, List<String>> options,
    int orders,
    boolean sharesStock,
    @Nullable Caller caller,
    @Nullable String command) {
  /** Refuses a message that lacks a field. */
  public Details {
    requireNonNull(tags);
    requireNonNull(options);
  }
}
