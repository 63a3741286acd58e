package io.binfleet.formats.input;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out names that differ, by numbering the repeats. */
public final class Names {
  private final Set<String> reserved;
  private final String suffix;
  private final Map<String, Integer> seen = new HashMap<>();

  /** Takes the names to come, which no numbered one may take, and the format of the number. */
  public Names(Collection<String> coming, String suffix) {
    reserved = new HashSet<>(coming);
    this.suffix = suffix;
  }

  /** The name itself the first time, then with 2, 3 and so on. */
  public String unique(String name) {
    String candidate = name;
    while (seen.merge(name, 1, Integer::sum) > 1) {
      candidate = name + suffix.replace("%d", String.valueOf(seen.get(name)));
      if (reserved.add(candidate)) {
        break;
      }
    }
    return candidate;
  }
}
