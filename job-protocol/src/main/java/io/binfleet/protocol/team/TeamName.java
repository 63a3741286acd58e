package io.binfleet.protocol.team;

import io.binfleet.formats.input.Numbers;
import java.util.regex.Pattern;

/** The rule for a team's name, which becomes part of its topics' names and its batches' ids. */
public final class TeamName {
  /** The team of {@code BINFLEET_TOKEN}, and of every batch from before there were teams. */
  public static final String DEFAULT = "default";

  private static final int LONGEST = 40;
  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9]+([-_][A-Za-z0-9]+)*");

  private TeamName() {}

  /** Whether a team may be called so. */
  public static boolean allowed(String name) {
    return name.length() <= LONGEST && FORM.matcher(name).matches();
  }

  /** Throws {@link IllegalArgumentException}, with a message that starts with the value. */
  public static String parse(String name) {
    if (!allowed(name)) {
      throw Numbers.refuse(
          name,
          "is no name for a team; write up to "
              + LONGEST
              + " letters of ASCII and digits, with one - or _ between words");
    }
    return name;
  }

  /** The name of a team's own topic or group, from that of the default team. */
  public static String after(String common, String team) {
    return team.equals(DEFAULT) ? common : common + "." + team;
  }
}
