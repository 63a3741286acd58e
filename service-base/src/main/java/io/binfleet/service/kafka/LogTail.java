package io.binfleet.service.kafka;

import io.binfleet.protocol.Topic;
import io.binfleet.service.cluster.Cluster;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads the recent end of one partition, once. */
public final class LogTail {

  private LogTail() {}

  /** Up to so many of the last records that are no older than a date. Throws as Kafka does. */
  public static void read(
      Cluster cluster,
      Topic topic,
      int partition,
      long sinceMillis,
      int most,
      Consumer<ConsumerRecord<String, byte[]>> each) {
    try (RecordFetcher log = new RecordFetcher(cluster, topic, partition)) {
      long offset = Math.max(log.offsetAt(sinceMillis), log.end() - most);
      while (offset < log.end()) {
        RecordLog.Page page = log.from(offset);
        page.records().forEach(each);
        offset = page.next();
      }
    }
  }
}
