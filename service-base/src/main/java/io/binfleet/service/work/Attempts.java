package io.binfleet.service.work;

import io.binfleet.protocol.job.AttemptMark;
import io.binfleet.service.Recent;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What the {@link AttemptMark marks} that every worker follows say: which batches have closed, and
 * which jobs keep killing their workers. They are rare, so following them costs the same in any
 * fleet.
 */
public final class Attempts {
  /** A worker that starts reads so many, and keeps no more of a kind. */
  public static final int REMEMBERED = 20_000;

  private final MarkLog log;
  private final Map<String, Integer> tries = Recent.map(REMEMBERED);
  private final Map<String, Integer> isolations = Recent.map(REMEMBERED);
  private final Map<String, Integer> pulses = Recent.map(REMEMBERED);
  private final Map<String, Boolean> closed = Recent.map(REMEMBERED);
  private volatile OptionalLong settled = OptionalLong.empty();

  /** Takes the log, whose marks come back through {@link #note}. */
  public Attempts(MarkLog log) {
    this.log = log;
  }

  /** Takes the next mark of the log. */
  public void note(String key, AttemptMark mark) {
    switch (mark) {
      case TRIED -> tries.merge(key, 1, Integer::sum);
      case EXCUSED -> tries.remove(key);
      case ISOLATED -> isolations.merge(key, 1, Integer::sum);
      case PULSE -> pulses.merge(key, 1, Integer::sum);
      case SURVIVED -> isolations.remove(key);
      case CLOSED -> closed.put(key, true);
      case SETTLED ->
          settled = key.matches("\\d{1,18}") ? OptionalLong.of(Long.parseLong(key)) : settled;
      case FINISHED -> throw new IllegalArgumentException("workers do not follow these marks");
    }
  }

  boolean closed(String batch) {
    return closed.containsKey(batch);
  }

  /** The date before which no released job is still wanted; empty if no mark has said. */
  OptionalLong settledMillis() {
    return settled;
  }

  /**
   * Records the start of an inherited job, and counts its attempts. A job's first start leaves no
   * mark, so it is taken that there was one. For lanes whose group counts no deliveries.
   */
  int tryAgain(String key) {
    log.writeAndRead(key, AttemptMark.TRIED);
    return 1 + tries.getOrDefault(key, 1);
  }

  /** The job is handed back unharmed. */
  void excuse(String key) {
    if (tries.containsKey(key)) {
      log.write(key, AttemptMark.EXCUSED);
    }
  }

  /** Reads what other workers have written by now. */
  void catchUp() {
    log.catchUp();
  }

  /** How often in a row the job has entered isolation, and not come out of it. */
  int crashesInIsolation(String key) {
    return isolations.getOrDefault(key, 0);
  }

  void enterIsolation(String key) {
    log.write(key, AttemptMark.ISOLATED);
  }

  /** A number that grows while a run of the job is in isolation. */
  int pulses(String key) {
    return pulses.getOrDefault(key, 0);
  }

  void pulse(String key) {
    log.send(key, AttemptMark.PULSE);
  }

  void surviveIsolation(String key) {
    log.write(key, AttemptMark.SURVIVED);
  }
}
