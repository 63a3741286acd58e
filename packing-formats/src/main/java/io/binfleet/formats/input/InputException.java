package io.binfleet.formats.input;

import java.util.List;
import java.util.stream.Collectors;

/** Bad input or usage: exit status 2, or HTTP 400. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 60;

  private final transient List<Fault> faults;

  /** Several faults at once. */
  public InputException(List<Fault> faults) {
    super(faults.stream().map(Fault::message).collect(Collectors.joining("\n")));
    this.faults = List.copyOf(faults);
  }

  /** A fault that is in no file. */
  public InputException(String message) {
    this(List.of(new Fault(null, 0, message)));
  }

  public List<Fault> faults() {
    return faults;
  }

  /** A user's text for a message: quoted, shortened, and unable to steer a terminal. */
  public static String quote(String text) {
    return '"'
        + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + '"';
  }

  /** The text with every control character replaced. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "\uFFFD");
  }
}
