package io.binfleet.service.kafka;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** One partition of a topic, read from any offset. */
interface RecordLog {
  /** Some records in their order, and the offset at which to go on. */
  record Page(List<ConsumerRecord<String, byte[]>> records, long next) {
    /** The records from the one that has a key on; none if the key is not here, or deleted. */
    List<ConsumerRecord<String, byte[]>> from(String key) {
      return records.stream()
          .dropWhile(record -> !key.equals(record.key()) || record.value() == null)
          .toList();
    }
  }

  /** The offset that the next record will get. */
  long end();

  /** The records from an offset on. The page is empty outside the log. */
  Page from(long offset);

  /** An offset before which every record is older than a date. */
  long offsetAt(long millis);
}
