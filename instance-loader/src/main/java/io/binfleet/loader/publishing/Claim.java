package io.binfleet.loader.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.input.InputException;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.submission.Upload;
import java.util.List;

/**
 * The public id that a submission asks for. It follows from the sender's team and key, so a repeat
 * finds its batch on any loader, and teams can use the same keys.
 *
 * @param origin the key as a message names it
 */
public record Claim(String id, String origin) {
  private static final int ID_LENGTH = 20;

  /** For a key that the sender gave in a header. */
  public static Claim ofKey(String team, String header, String key) {
    return ofKey(team, header, key.getBytes(UTF_8));
  }

  /** The same for bytes, which may be no text. */
  public static Claim ofKey(String team, String header, byte[] key) {
    return new Claim(
        id(team, List.of(key)), header + " " + InputException.quote(new String(key, UTF_8)));
  }

  /** For a record that has no such key. No key gives the same id, as it has two pieces. */
  public static Claim ofRecord(String team, String place, byte[] value) {
    return new Claim(id(team, List.of(place.getBytes(UTF_8), value)), "the record " + place);
  }

  String team() {
    return BatchIds.team(id);
  }

  private static String id(String team, List<byte[]> pieces) {
    return BatchIds.inTeam(team, Upload.digest(pieces).substring(0, ID_LENGTH));
  }
}
