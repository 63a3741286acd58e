package io.binfleet.service.work;

import io.binfleet.protocol.job.AttemptMark;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The log of marks, as a worker writes and reads it. */
public interface MarkLog {
  /** Sends a mark that may be lost. */
  void send(String key, AttemptMark mark);

  /** The same for a finished job that held its slot for so long. */
  void sendFinished(String key, Duration took);

  /** Returns once the log has the mark. */
  void write(String key, AttemptMark mark);

  /** The same, and waits a while until the mark has come back to its writer. */
  void writeAndRead(String key, AttemptMark mark);

  /** Waits a while until all the marks that workers follow have come. */
  void catchUp();

  /** Up to so many of the last jobs that have finished since a date; empty if it cannot tell. */
  Optional<List<String>> finishedSince(long millis, int most);
}
