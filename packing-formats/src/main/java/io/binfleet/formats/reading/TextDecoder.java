package io.binfleet.formats.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.input.Source;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's encoding: a byte-order mark, the zeros of UTF-16, valid UTF-8, else a code page of
 * Windows.
 */
final class TextDecoder {
  private static final int SAMPLE = 4096;

  /** Bytes of words in Cyrillic. Western words have at most three such letters in a row. */
  private static final Pattern CYRILLIC = Pattern.compile("[\\xC0-\\xFF\\xB3\\xBF\\xBA]{5}");

  /** Bytes of Polish letters within a word, which in Western text would be signs. */
  private static final Pattern POLISH =
      Pattern.compile(
          "[A-Za-z][\\xB3\\xB9\\xBF\\x9F\\xA3\\xA5\\xAF][A-Za-z]|\\x9C\\xE6|\\x8C\\xC6");

  private TextDecoder() {}

  static String decode(Reading reading) {
    Source source = reading.source();
    if (HexFormat.of()
        .formatHex(source.bytes(), 0, Math.min(4, source.bytes().length))
        .equals("d0cf11e0")) {
      throw source.fault(
          0, "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV");
    }
    Charset marked =
        Optional.ofNullable(marked(source.bytes())).orElse(reading.overrides().hints().encoding());
    Charset charset = marked == null ? UTF_8 : marked;
    String text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(source.bytes())).toString();
    } catch (CharacterCodingException e) {
      if (marked != null) {
        throw source.fault(
            0,
            "the file should be " + charset + " but is damaged or cut off; save it again as UTF-8");
      }
      String page = codePage(source.bytes());
      text = new String(source.bytes(), Charset.forName(page));
      reading.notice(
          "not UTF-8, so read as "
              + page
              + "; if letters look wrong, name another with --encoding");
    }
    if (text.indexOf('\0') >= 0) {
      throw source.fault(0, "this is not a text file; save it as CSV, XLSX, JSON or .2bp");
    }
    // A byte-order mark in front, and the end-of-file mark of DOS behind, are no part of the text.
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    text = text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
    if (text.isBlank()) {
      throw source.fault(0, "the file is empty; give one that lists items");
    }
    return text;
  }

  private static String codePage(byte[] bytes) {
    String sample =
        new String(bytes, 0, Math.min(SAMPLE, bytes.length), StandardCharsets.ISO_8859_1);
    if (CYRILLIC.matcher(sample).find()) {
      return "Windows-1251";
    }
    return POLISH.matcher(sample).find() ? "Windows-1250" : "Windows-1252";
  }

  private static @Nullable Charset marked(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    if (start.startsWith("efbbbf")) {
      return UTF_8;
    }
    int sample = Math.min(SAMPLE, bytes.length);
    int[] zeros = new int[2];
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > sample / 4) {
      return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    return null;
  }
}
