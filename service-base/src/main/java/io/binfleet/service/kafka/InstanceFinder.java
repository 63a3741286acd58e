package io.binfleet.service.kafka;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Finds an instance's record by its key. The topic has too many keys to remember them. */
final class InstanceFinder {
  /** Another loader's records may lie between two instances of a batch, but seldom for long. */
  private static final int PAGES_OF_A_GAP = 16;

  /** How far the last record that had moved lay from its hint. Its neighbours moved with it. */
  private long shift;

  /**
   * The record and some that follow; none if it is not there.
   *
   * @param batchMillis the time of its batch, after which it was written
   */
  List<ConsumerRecord<String, byte[]>> find(
      RecordLog log, String key, long hint, long batchMillis) {
    RecordLog.Page hinted = log.from(hint);
    List<ConsumerRecord<String, byte[]>> found = hinted.from(key);
    if (found.isEmpty() && shift != 0) {
      found = log.from(hint + shift).from(key);
    }
    if (found.isEmpty()) {
      found = scan(log, key, hinted.next(), log.end(), PAGES_OF_A_GAP);
    }
    if (found.isEmpty()) {
      long likely = log.offsetAt(batchMillis);
      found = scan(log, key, likely, log.end(), Long.MAX_VALUE);
      if (found.isEmpty()) {
        // The loader's clock may have been set back, or the copy given new times.
        found = scan(log, key, 0, likely, Long.MAX_VALUE);
      }
    }
    if (!found.isEmpty() && found.get(0).offset() != hint) {
      shift = found.get(0).offset() - hint;
    }
    return found;
  }

  private static List<ConsumerRecord<String, byte[]>> scan(
      RecordLog log, String key, long from, long to, long mostPages) {
    List<ConsumerRecord<String, byte[]>> found = List.of();
    long offset = from;
    for (long pages = 0; found.isEmpty() && offset < to && pages < mostPages; pages++) {
      RecordLog.Page page = log.from(offset);
      found = page.from(key);
      offset = page.next();
    }
    return found;
  }
}
