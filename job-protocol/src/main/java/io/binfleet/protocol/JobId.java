package io.binfleet.protocol;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A job's batch and number. It is the key of the job's record, and starts those of its results. */
public record JobId(String batch, int index) {
  private static final Pattern KEY = Pattern.compile("([\\w-]{1,64})/(\\d{1,9})(/.*)?");

  /** The job that a key names, if it names one. */
  public static Optional<JobId> of(@Nullable String key) {
    Matcher matcher = KEY.matcher(String.valueOf(key));
    return matcher.matches()
        ? Optional.of(new JobId(matcher.group(1), Integer.parseInt(matcher.group(2))))
        : Optional.empty();
  }

  public String key() {
    return batch + "/" + index;
  }
}
