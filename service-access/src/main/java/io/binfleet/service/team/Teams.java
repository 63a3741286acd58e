package io.binfleet.service.team;

import io.binfleet.protocol.team.TeamName;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What the file of teams says.
 *
 * @param listed by name
 * @param tokens their holders, by hash
 */
public record Teams(Map<String, Team> listed, Map<String, Visitor> tokens) {
  /** Of a fleet with no file. */
  public static final Teams NONE = new Teams(Map.of(), Map.of());

  /** The default team is always among them. */
  public SortedSet<String> names() {
    SortedSet<String> names = new TreeSet<>(listed.keySet());
    names.add(TeamName.DEFAULT);
    return names;
  }

  /** One that is not listed has no limits and no webhook. */
  public Team named(String name) {
    return listed.getOrDefault(name, new Team(name, null, null, null));
  }
}
