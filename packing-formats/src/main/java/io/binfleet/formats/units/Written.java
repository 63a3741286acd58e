package io.binfleet.formats.units;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A number with whatever is written before and after it. */
record Written(String before, BigDecimal number, String after) {
  private static final int LONGEST = 80;

  /** A price may end in ",-", and accountants write a dash for 0. */
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)([^\\d+-]*?) ?(?:([-+]?[.,]?\\d[\\d.,' ]*?(?:e[-+]?\\d+)?)(?:[.,][-\u2013]{1,2})?|-)"
              + " ?([^\\d.,' -].*)?");

  /** Throws {@link IllegalArgumentException}, with a message that starts with the value. */
  static Written parse(String text, @Nullable DecimalMark mark, Limits limits, String example) {
    Matcher form = FORM.matcher(text.replaceAll("\\h+", " ").replace('\u2019', '\'').strip());
    if (text.length() > LONGEST || !form.matches() || text.strip().equals("-")) {
      throw notUnderstood(text, example);
    }
    return new Written(
        form.group(1).strip(),
        form.group(2) == null ? BigDecimal.ZERO : Length.parse(form.group(2), mark, limits).value(),
        Objects.requireNonNullElse(form.group(3), ""));
  }

  static IllegalArgumentException notUnderstood(String text, String example) {
    return Numbers.refuse(text, "is not understood; write " + example);
  }
}
