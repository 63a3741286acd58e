package io.binfleet.service.kafka;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Finds an instance's record by its key. The topic has too many keys to remember them. */
final class InstanceFinder {
  /** How far the last record that had moved lay from its hint. Its neighbours moved with it. */
  private long shift;

  /**
   * The record and some that follow; none if it is not there.
   *
   * @param batchMillis the time of its batch, after which it was written
   */
  List<ConsumerRecord<String, byte[]>> find(
      RecordLog log, String key, long hint, long batchMillis) {
    List<ConsumerRecord<String, byte[]>> found = log.from(hint).from(key);
    if (found.isEmpty() && shift != 0) {
      found = log.from(hint + shift).from(key);
    }
    if (found.isEmpty()) {
      long likely = log.offsetAt(batchMillis);
      found = scan(log, key, likely, log.end());
      if (found.isEmpty()) {
        // The loader's clock may have been set back, or the copy given new times.
        found = scan(log, key, 0, likely);
      }
    }
    if (!found.isEmpty() && found.get(0).offset() != hint) {
      shift = found.get(0).offset() - hint;
    }
    return found;
  }

  private static List<ConsumerRecord<String, byte[]>> scan(
      RecordLog log, String key, long from, long to) {
    List<ConsumerRecord<String, byte[]>> found = List.of();
    for (long offset = from; found.isEmpty() && offset < to; ) {
      RecordLog.Page page = log.from(offset);
      found = page.from(key);
      offset = page.next();
    }
    return found;
  }
}
