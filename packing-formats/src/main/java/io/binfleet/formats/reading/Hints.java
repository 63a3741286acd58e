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
 */
public record Hints(
    Map<String, List<String>> columns,
    @Nullable DecimalMark mark,
    @Nullable Unit unit,
    @Nullable Charset encoding) {
  public static final Hints NONE = new Hints(Map.of(), null, null, null);
}
