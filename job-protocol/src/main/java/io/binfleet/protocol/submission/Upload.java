package io.binfleet.protocol.submission;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.option.OptionValues;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** The files and options of a request or an order, before they are read. */
public record Upload(Inputs inputs, Map<String, List<String>> options) {
  /** Throws {@link InputException} for bad input. */
  public Submission read(Limits limits) {
    return Submission.read(inputs, new OptionValues(options, false, limits), limits);
  }

  /** Equal for equal files and options, however they were sent. */
  public String fingerprint() {
    List<byte[]> pieces = new ArrayList<>(List.of(Json.write(options)));
    for (Map.Entry<String, Source> part : inputs.parts()) {
      pieces.add((part.getKey() + " " + part.getValue().name()).getBytes(UTF_8));
      pieces.add(part.getValue().bytes());
    }
    return digest(pieces);
  }

  /** SHA-256, in hexadecimal. */
  public static String digest(List<byte[]> pieces) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      for (byte[] piece : pieces) {
        sha.update(ByteBuffer.allocate(Integer.BYTES).putInt(piece.length).array());
        sha.update(piece);
      }
      return HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
