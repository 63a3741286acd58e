package io.binfleet.protocol.job;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A job's batch and number. It is the key of the job's record, and starts those of its results.
 *
 * @param island from 1 for the parts of a job that is spread over workers; else 0
 */
public record JobId(String batch, int index, int island) {
  private static final Pattern KEY =
      Pattern.compile("([\\w-]{1,128})/(\\d{1,9})(?:\\.(\\d{1,4}))?(?:/.*)?");

  /** The job that a key names, if it names one. */
  public static Optional<JobId> of(@Nullable String key) {
    Matcher matcher = KEY.matcher(String.valueOf(key));
    if (!matcher.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new JobId(
            matcher.group(1),
            Integer.parseInt(matcher.group(2)),
            matcher.group(3) == null ? 0 : Integer.parseInt(matcher.group(3))));
  }

  public String key() {
    return batch + "/" + index + (island == 0 ? "" : "." + island);
  }

  /** Another island of the same job, or with 0 the job as a whole. */
  public JobId onIsland(int number) {
    return new JobId(batch, index, number);
  }
}
