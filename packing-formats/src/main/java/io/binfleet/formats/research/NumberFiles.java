package io.binfleet.formats.research;

import io.binfleet.formats.input.Fault;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Reading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the format of a file of numbers that has no known extension. Several look much alike. */
public final class NumberFiles {
  private static final Pattern START =
      Pattern.compile(
          "\\s*\\d+(\\h+[A-Z. ]+|\\h+[\\d.]+)?\\h*\\R\\s*[\\d.]+(\\h+[A-Z."
              + " ]+|\\h+[\\d.]+)*\\h*\\R");

  /** OR-Library's items have at most so many numbers, as 2DPackLib's may. */
  private static final int MOST_IN_OR_LIBRARY = 4;

  private NumberFiles() {}

  /** Whether a text starts with lines of bare numbers. */
  public static boolean isOne(String text) {
    return START.matcher(text.substring(0, Math.min(text.length(), 1000))).lookingAt();
  }

  /** Reads a format only if all of the text agrees with it. */
  public static List<NamedInstance> read(Reading reading, String text) {
    List<List<String>> lines = lines(text);
    boolean twoCounts = lines.get(0).size() == 1 && lines.get(1).size() == 1;
    List<List<String>> items =
        lines.subList(Math.min(lines.size(), twoCounts ? 4 : 2), lines.size());
    boolean wide = items.stream().anyMatch(line -> line.size() > 2);
    if (twoCounts ? !wide : wide && lines.get(0).size() == 1 && hasIds(items)) {
      try {
        return twoCounts
            ? TwoBpReader.read(reading, text)
            : List.of(ResearchReaders.ins2d(reading, text));
      } catch (InputException e) {
        List<Fault> faults = new ArrayList<>(e.faults());
        faults.addAll(
            reading
                .source()
                .fault(
                    0,
                    "it starts like "
                        + (twoCounts ? ".2bp" : ".ins2D")
                        + ", and was read as that; if it has another format, save it as CSV under a"
                        + " header such as width,height,quantity")
                .faults());
        throw new InputException(faults);
      }
    }
    throw reading
        .source()
        .fault(
            0,
            "this looks like "
                + (wide ? "OR-Library's format (cgcut, gcut, ngcut)" : "a bare list of sizes")
                + ", which does not say what its numbers are; save the items as CSV under a header"
                + " such as width,height,quantity,value, and give the bin with --bin. If it is"
                + " 2DPackLib's format, end its name with .ins2D");
  }

  /** Whether a text's items start with an id, as 2DPackLib's do, and not with a size. */
  static boolean hasIds(String text) {
    List<List<String>> lines = lines(text);
    return hasIds(lines.subList(Math.min(2, lines.size()), lines.size()));
  }

  private static boolean hasIds(List<List<String>> items) {
    IntPredicate countsFrom =
        first ->
            IntStream.range(0, items.size())
                .allMatch(
                    i ->
                        !items.get(i).isEmpty()
                            && items.get(i).get(0).equals(String.valueOf(first + i)));
    return countsFrom.test(0)
        || countsFrom.test(1)
        || items.stream().allMatch(line -> line.size() > MOST_IN_OR_LIBRARY);
  }

  /** The numbers at the start of each line that is not blank. */
  private static List<List<String>> lines(String text) {
    return text.lines()
        .filter(line -> !line.isBlank())
        .map(
            line ->
                Collections.list(new StringTokenizer(line, " \t\u00A0")).stream()
                    .map(String::valueOf)
                    .takeWhile(
                        word ->
                            Character.isDigit(word.charAt(0))
                                || word.charAt(0) == '-'
                                || word.charAt(0) == '.')
                    .toList())
        .toList();
  }
}
