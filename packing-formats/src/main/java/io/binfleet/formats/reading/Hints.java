package io.binfleet.formats.reading;

import io.binfleet.formats.units.DecimalMark;
import io.binfleet.formats.units.Unit;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What options say about how a file is written. A null leaves it to be worked out.
 *
 * @param columns the possible headers of each role, such as {@code length} to {@code Cut A}
 * @param unit of numbers that have none
 * @param finished whether the sizes of a cut list include the edge bands
 * @param together the column that gives the sets which stay in one bin
 * @param match the column that gives the sets which lie in a row
 */
public record Hints(
    Map<String, List<String>> columns,
    @Nullable DecimalMark mark,
    @Nullable Unit unit,
    @Nullable Charset encoding,
    @Nullable Boolean finished,
    @Nullable String together,
    @Nullable String match) {
  public static final Hints NONE = new Hints(Map.of(), null, null, null);

  /** With nothing about edge bands or sets. */
  public Hints(
      Map<String, List<String>> columns,
      @Nullable DecimalMark mark,
      @Nullable Unit unit,
      @Nullable Charset encoding) {
    this(columns, mark, unit, encoding, null, null, null);
  }
}
