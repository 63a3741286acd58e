package io.binfleet.cli.terminal;

import io.binfleet.formats.input.InputException;

/** What a command tells its user beside the results: messages, and its exit status. */
public final class Terminal {
  public static final int SOLVED = 0;
  public static final int TROUBLE = 1;
  public static final int BAD_INPUT = 2;

  private Terminal() {}

  /** Tells the user something that is not a result. */
  public static void say(String message) {
    message
        .lines()
        .forEach(line -> System.err.println("binfleet: " + InputException.printable(line)));
  }
}
