package io.binfleet.service.kafka;

import io.binfleet.formats.json.Gzip;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.protocol.wire.Wire;
import java.io.ByteArrayOutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Puts large messages together again. A part's key is that of its message, an id of the sending and
 * its number. Where the pointer's offsets hold other records, as on a copy of the topics, the keys
 * of all parts are read once, which takes about 200 bytes of heap for each.
 */
final class PartFinder {
  private static final Pattern FIRST_PART = Pattern.compile("/[0-9a-f-]{36}/0");

  private final NavigableMap<String, Long> offsets = new TreeMap<>();
  private long indexedTo;

  /** What the keys of a new sending's parts start with. Their numbers follow. */
  static String newPrefix(String key) {
    return key + "/" + UUID.randomUUID() + "/";
  }

  /** The message of a key. Throws {@link UnreadableMessage} if no retry can help. */
  <T> T read(RecordLog log, String key, List<Long> hints, Class<T> type) {
    Optional<String> hinted =
        log.from(hints.get(0)).records().stream()
            .limit(1)
            .map(record -> String.valueOf(record.key()))
            .filter(first -> isFirstPart(key, first))
            .findFirst();
    UnreadableMessage failure = new UnreadableMessage("the message's parts are missing", null);
    try {
      if (hinted.isPresent()) {
        return assemble(log, hinted.get(), hints, type);
      }
    } catch (UnreadableMessage e) {
      failure = e;
    }
    // A sending may have broken off, and a job has the same key as the instance of its number.
    for (String first : firstParts(log, key)) {
      try {
        return assemble(log, first, hints, type);
      } catch (UnreadableMessage e) {
        failure = hinted.isPresent() ? failure : e;
      }
    }
    throw failure;
  }

  private <T> T assemble(RecordLog log, String first, List<Long> hints, Class<T> type) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (int number = 0; number < hints.size(); number++) {
      String key = first.substring(0, first.length() - 1) + number;
      packed.writeBytes(
          valueAt(log, key, hints.get(number))
              .or(() -> offset(log, key).flatMap(offset -> valueAt(log, key, offset)))
              .orElseThrow(() -> new UnreadableMessage("a part of the message is missing", null)));
    }
    try {
      return Wire.decode(Gzip.unpack(packed.toByteArray()), type);
    } catch (UncheckedIOException e) {
      throw new UnreadableMessage("the message's parts are damaged", e);
    }
  }

  private static Optional<byte[]> valueAt(RecordLog log, String key, long offset) {
    return log.from(offset).from(key).stream().findFirst().map(ConsumerRecord::value);
  }

  private static boolean isFirstPart(String message, String part) {
    return part.startsWith(message)
        && FIRST_PART.matcher(part.substring(message.length())).matches();
  }

  private synchronized List<String> firstParts(RecordLog log, String message) {
    index(log);
    return offsets.tailMap(message + "/").keySet().stream()
        .takeWhile(part -> part.startsWith(message + "/"))
        .filter(part -> isFirstPart(message, part))
        .toList();
  }

  private synchronized Optional<Long> offset(RecordLog log, String part) {
    index(log);
    return Optional.ofNullable(offsets.get(part));
  }

  private void index(RecordLog log) {
    while (indexedTo < log.end()) {
      RecordLog.Page page = log.from(indexedTo);
      for (ConsumerRecord<String, byte[]> record : page.records()) {
        if (record.value() == null) {
          offsets.remove(String.valueOf(record.key()));
        } else {
          offsets.put(String.valueOf(record.key()), record.offset());
        }
      }
      indexedTo = page.next();
    }
  }
}
