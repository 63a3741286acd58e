package io.binfleet.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** The numbers on a job's record that a worker needs even if it cannot read the job. */
public enum JobHeaders {
  /** The partition of the results topic that its batch uses. */
  RESULTS_PARTITION("results-partition"),
  /** How often earlier records of this job were delivered and never answered for. */
  LOST_DELIVERIES("lost-deliveries"),
  /** The number of its instance within its batch. */
  INSTANCE("instance"),
  /** When the dispatcher put it into its lane, in milliseconds since 1970. */
  RELEASED("released"),
  /** It is there if the job takes its worker's next free slot. */
  AHEAD("ahead"),
  /** On the mark of a finished job: how long it held its slot, in microseconds. */
  MICROS("micros");

  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

  private final String key;

  JobHeaders(String key) {
    this.key = key;
  }

  /** Empty if the record has no such number. */
  public OptionalInt read(Headers headers) {
    OptionalLong number = readLong(headers);
    return number.isPresent() && number.getAsLong() <= Integer.MAX_VALUE
        ? OptionalInt.of((int) number.getAsLong())
        : OptionalInt.empty();
  }

  /** The same for a number that may be large. */
  public OptionalLong readLong(Headers headers) {
    Header header = headers.lastHeader(key);
    String text = header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    return NUMBER.matcher(text).matches()
        ? OptionalLong.of(Long.parseLong(text))
        : OptionalLong.empty();
  }

  /** Sets the number. */
  public void write(Headers headers, long number) {
    headers.remove(key).add(key, String.valueOf(number).getBytes(UTF_8));
  }
}
