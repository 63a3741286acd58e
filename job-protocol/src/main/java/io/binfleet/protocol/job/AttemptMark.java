package io.binfleet.protocol.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A record of the attempts topic. Only the dispatcher follows its first partition, which gets a
 * record for each job. Every worker follows the second, which gets only what is rare.
 */
public enum AttemptMark {
  /** The broker has the job's result. With no island in its key, no island need go on. */
  FINISHED(AttemptMark.OF_EACH_JOB, "FINISHED"),
  /** The job starts, and may have been in the hands of a worker that died. */
  TRIED(AttemptMark.FOR_ALL, "TRIED"),
  /** The job is handed back unharmed, so its tries do not count against it. */
  EXCUSED(AttemptMark.FOR_ALL, "EXCUSED"),
  /** The job has entered isolation. */
  ISOLATED(AttemptMark.FOR_ALL, "STARTED"),
  /** The job's isolated run is still alive. */
  PULSE(AttemptMark.FOR_ALL, "PULSE"),
  /** The job has come out of isolation. */
  SURVIVED(AttemptMark.FOR_ALL, "RELEASED"),
  /** The batch that the key names wants no more results. */
  CLOSED(AttemptMark.FOR_ALL, "CLOSED"),
  /** The key is a date in milliseconds. No job that was released before it is still wanted. */
  SETTLED(AttemptMark.FOR_ALL, "SETTLED");

  /** The partition that the dispatcher follows. */
  public static final int OF_EACH_JOB = 0;

  /** The partition that the workers follow. */
  public static final int FOR_ALL = 1;

  private final int partition;
  private final String value;

  AttemptMark(int partition, String value) {
    this.partition = partition;
    this.value = value;
  }

  /** The mark that a record is, if it is one. */
  public static Optional<AttemptMark> of(int partition, byte @Nullable [] value) {
    String text = value == null ? "" : new String(value, UTF_8);
    return Arrays.stream(values())
        .filter(mark -> mark.partition == partition && mark.value.equals(text))
        .findFirst();
  }

  public int partition() {
    return partition;
  }

  /** The record's value. */
  public byte[] bytes() {
    return value.getBytes(UTF_8);
  }
}
