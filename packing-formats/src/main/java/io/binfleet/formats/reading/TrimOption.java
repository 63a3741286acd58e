package io.binfleet.formats.reading;

import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Trim;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A bin's own trim as people write it: {@code 10}, or {@code left 10 + top 5}.
 *
 * @param sides by name; a missing one has no trim
 */
public record TrimOption(Map<String, Length> sides) {
  /** Parts the entries of a trim, and those of a list of defects. */
  static final Pattern JOINT = Pattern.compile("[+;\\n]");

  private static final List<String> SIDES = List.of("left", "right", "bottom", "top");
  private static final Pattern SIDE = Pattern.compile("(\\p{L}+)[ =:]*(.*)");

  /** Throws {@link IllegalArgumentException} with a message that starts with the value. */
  public static TrimOption parse(String text, Function<String, Length> lengths) {
    Map<String, Length> sides = new HashMap<>();
    if (!SIDE.matcher(text.strip()).lookingAt()) {
      SIDES.forEach(side -> sides.put(side, lengths.apply(text.strip())));
      return new TrimOption(sides);
    }
    for (String entry : JOINT.splitAsStream(text).filter(part -> !part.isBlank()).toList()) {
      Matcher side = SIDE.matcher(entry.strip());
      String name = side.matches() ? side.group(1).toLowerCase(Locale.ROOT) : "";
      if (!SIDES.contains(name) || sides.put(name, lengths.apply(side.group(2))) != null) {
        throw Numbers.refuse(
            text,
            "is not a trim; write one length, or some of left, right, bottom and top once each, as"
                + " in left 10 + top 5");
      }
    }
    return new TrimOption(sides);
  }

  /** In a unit. Bare numbers are in the bin's own. */
  Trim in(@Nullable Unit unit, @Nullable Unit ofBin) {
    Function<String, BigDecimal> side =
        name ->
            sides
                .getOrDefault(name, new Length(BigDecimal.ZERO, null))
                .assuming(ofBin)
                .in(unit, RoundingMode.UP);
    return new Trim(
        side.apply("left"), side.apply("right"), side.apply("bottom"), side.apply("top"));
  }
}
