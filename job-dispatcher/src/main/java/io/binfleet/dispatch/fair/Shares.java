package io.binfleet.dispatch.fair;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;

/**
 * Shares out one kind of slot: evenly among the teams that wait, and within each by {@link
 * Precedence}.
 */
public final class Shares {
  private final Turns<String> teams = new Turns<>();
  private final Map<String, Precedence> byTeam = new HashMap<>();

  /** The flows that wait, each with how many jobs it has had since it began to. */
  private final Map<Flow, Long> waiting = new HashMap<>();

  /** A flow has jobs to release. */
  public void enter(Flow flow) {
    if (waiting.putIfAbsent(flow, 0L) == null) {
      teams.enter(flow.team(), 0);
      byTeam.computeIfAbsent(flow.team(), team -> new Precedence()).enter(flow);
    }
  }

  /** A flow that waited has no more. */
  public void leave(Flow flow) {
    waiting.remove(flow);
    of(flow.team()).leave(flow);
    if (of(flow.team()).next().isEmpty()) {
      teams.leave(flow.team());
      tidy(flow.team());
    }
  }

  /** The flow whose turn it is; empty if none waits. */
  public Optional<Flow> next() {
    return teams.next().flatMap(team -> of(team).next());
  }

  public Set<Flow> waiting() {
    return Collections.unmodifiableSet(waiting.keySet());
  }

  /** How many jobs a flow has had since it began to wait. */
  public long served(Flow flow) {
    return waiting.getOrDefault(flow, 0L);
  }

  /** Charges a flow for a job's expected time. The answer must be told the true time, once. */
  public DoubleConsumer lend(Flow flow, double millis) {
    waiting.merge(flow, 1L, Long::sum);
    teams.lend(flow.team(), millis);
    return of(flow.team())
        .lend(flow, millis)
        .andThen(
            took -> {
              teams.settle(flow.team(), took - millis);
              tidy(flow.team());
            });
  }

  private void tidy(String team) {
    if (!teams.knows(team)) {
      byTeam.remove(team);
    }
  }

  private Precedence of(String team) {
    return requireNonNull(byTeam.get(team));
  }
}
