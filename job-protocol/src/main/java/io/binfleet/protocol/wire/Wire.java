package io.binfleet.protocol.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Closing;
import io.binfleet.protocol.Ending;
import io.binfleet.protocol.job.Heartbeat;
import io.binfleet.protocol.job.JobMessage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A message as bytes: the line {@code binfleet/1 json}, then JSON. In place of a large message
 * travels the line {@code binfleet/1 parts}, then {@link Parts}. The number is the oldest format
 * version that can read the message, so that a fleet can be upgraded while it runs.
 */
public final class Wire {
  /** The newest format version that this release reads. */
  public static final int VERSION = 3;

  private static final Pattern FIRST_LINE = Pattern.compile("binfleet/(\\d{1,9}) (\\w+)\n");
  private static final int LONGEST_FIRST_LINE = 40;

  /**
   * Where the gzipped bytes of a large message were written in the parts topic. A copy of the topic
   * has other offsets, so they are hints, and the parts' keys decide.
   */
  public record Parts(int partition, List<Long> offsets) {
    /** Refuses a pointer to nothing. */
    public Parts {
      offsets = List.copyOf(offsets);
      Objects.checkIndex(0, offsets.size());
    }
  }

  private Wire() {}

  /** The bytes of a message. */
  public static byte[] encode(Object message) {
    byte[] line = firstLine(message);
    byte[] json = Json.write(message);
    return ByteBuffer.allocate(line.length + json.length).put(line).put(json).array();
  }

  /** The same into a stream, which it closes. */
  public static void encode(Object message, OutputStream out) throws IOException {
    out.write(firstLine(message));
    Json.write(message, out);
  }

  private static byte[] firstLine(Object message) {
    return ("binfleet/" + version(message) + (message instanceof Parts ? " parts\n" : " json\n"))
        .getBytes(UTF_8);
  }

  private static int version(Object message) {
    if (message instanceof JobMessage job) {
      return job.instance() == null ? 2 : version(job.instance());
    }
    if (message instanceof BatchInstance entry) {
      return version(entry.instance());
    }
    if (message instanceof InstanceJson instance) {
      return instance.needsVersion3() ? 3 : instance.needsVersion2() ? 2 : 1;
    }
    return message instanceof Ending || message instanceof Closing || message instanceof Heartbeat
        ? 2
        : 1;
  }

  /** Reads a message that is not in parts. Throws as the next method does. */
  public static <T> T decode(byte @Nullable [] bytes, Class<T> type) {
    return decode(
        bytes,
        type,
        parts -> {
          throw new UnreadableMessage("the message is in parts, where it must be whole", null);
        });
  }

  /**
   * Reads a message.
   *
   * @param fromParts fetches and reads the message that parts stand for
   * @throws UnreadableMessage if it is damaged, or of a newer format
   */
  public static <T> T decode(
      byte @Nullable [] bytes, Class<? extends T> type, Function<Parts, T> fromParts) {
    Matcher line = matchFirstLine(bytes);
    if (bytes == null || !line.lookingAt()) {
      throw new UnreadableMessage("the message does not start with binfleet/ and a version", null);
    }
    if (Integer.parseInt(line.group(1)) > VERSION) {
      throw new UnreadableMessage(
          "the message has format version "
              + line.group(1)
              + ", and this release reads up to "
              + VERSION
              + "; upgrade binfleet",
          null);
    }
    byte[] json = Arrays.copyOfRange(bytes, line.end(), bytes.length);
    try {
      return line.group(2).equals("parts")
          ? fromParts.apply(Json.read(json, Parts.class))
          : Json.read(json, type);
    } catch (UncheckedIOException e) {
      throw new UnreadableMessage("the message is no valid " + type.getSimpleName(), e);
    }
  }

  /** Throws {@link UnreadableMessage} as {@code decode} does, but fetches no parts. */
  public static void requireReadable(byte @Nullable [] bytes, Class<?> type) {
    Wire.<Object>decode(bytes, type, parts -> parts);
  }

  /** Whether the bytes only point to a message's parts. */
  public static boolean inParts(byte[] bytes) {
    Matcher line = matchFirstLine(bytes);
    return line.lookingAt() && line.group(2).equals("parts");
  }

  private static Matcher matchFirstLine(byte @Nullable [] bytes) {
    return FIRST_LINE.matcher(
        bytes == null
            ? ""
            : new String(bytes, 0, Math.min(bytes.length, LONGEST_FIRST_LINE), UTF_8));
  }
}
