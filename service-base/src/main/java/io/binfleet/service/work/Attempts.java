package io.binfleet.service.work;

import io.binfleet.protocol.BatchIds;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a log of the starts and ends of jobs says, which every worker writes and follows. It spares
 * a repeated job its second solving, and shows when a job keeps killing its worker. Nothing is lost
 * without it, and only the marks of open batches are remembered.
 */
public final class Attempts {
  /** For so many jobs at most. */
  public static final int REMEMBERED = 100_000;

  private static final int DONE = -1;

  private final Log log;
  private final Map<String, Integer> starts = recent();
  private final Map<String, Integer> isolations = recent();
  private final Map<String, Integer> pulses = recent();

  /** What a worker says of a job. */
  public enum Mark {
    STARTED,
    /** It is handed back unharmed, so its starts do not count against it. */
    RELEASED,
    /** The broker has its result. */
    FINISHED,
    /** It has entered isolation. */
    ISOLATED,
    /** Its isolated run is still alive. */
    PULSE,
    /** It has come out of isolation. */
    SURVIVED
  }

  /** The log. Its marks come back through {@link #note}, also to their writer. */
  public interface Log {
    /** Sends a mark that may be lost. */
    void send(String key, Mark mark);

    /** Returns once the log has the mark. */
    void write(String key, Mark mark);

    /** The same, and waits a while until the mark has come back. */
    void writeAndRead(String key, Mark mark);

    /** Waits a while until all marks so far have come. */
    void catchUp();
  }

  /** Takes the log. */
  public Attempts(Log log) {
    this.log = log;
  }

  /** Takes the next mark of the log. */
  public void note(String key, Mark mark) {
    switch (mark) {
      case STARTED -> starts.merge(key, 1, (count, one) -> count == DONE ? DONE : count + one);
      case RELEASED -> starts.merge(key, 0, (count, none) -> count == DONE ? DONE : 0);
      case FINISHED -> starts.put(key, DONE);
      case ISOLATED -> isolations.merge(key, 1, Integer::sum);
      case PULSE -> pulses.merge(key, 1, Integer::sum);
      case SURVIVED -> isolations.remove(key);
    }
  }

  /** Forgets the jobs of all other batches. */
  public void retain(OpenBatches open) {
    Stream.of(starts, isolations, pulses)
        .forEach(marks -> marks.keySet().removeIf(key -> !open.contains(BatchIds.ofKey(key))));
  }

  /** Records a start, and counts the job's starts. For lanes whose group counts no deliveries. */
  int start(String key) {
    log.writeAndRead(key, Mark.STARTED);
    return starts.getOrDefault(key, 1);
  }

  /** Reads what other workers have written by now. */
  void catchUp() {
    log.catchUp();
  }

  boolean finished(String key) {
    return starts.getOrDefault(key, 0) == DONE;
  }

  /** How often in a row the job has entered isolation, and not come out of it. */
  int crashesInIsolation(String key) {
    return isolations.getOrDefault(key, 0);
  }

  void enterIsolation(String key) {
    log.write(key, Mark.ISOLATED);
  }

  /** A number that grows while a run of the job is in isolation. */
  int pulses(String key) {
    return pulses.getOrDefault(key, 0);
  }

  void pulse(String key) {
    log.send(key, Mark.PULSE);
  }

  void surviveIsolation(String key) {
    log.write(key, Mark.SURVIVED);
  }

  void release(String key) {
    log.write(key, Mark.RELEASED);
  }

  /** A lost mark costs a second solving at most. */
  void finish(String key) {
    starts.put(key, DONE);
    log.send(key, Mark.FINISHED);
  }

  private static Map<String, Integer> recent() {
    return Collections.synchronizedMap(
        new LinkedHashMap<>() {
          @Override
          protected boolean removeEldestEntry(Map.Entry<String, Integer> eldest) {
            return size() > REMEMBERED;
          }
        });
  }
}
