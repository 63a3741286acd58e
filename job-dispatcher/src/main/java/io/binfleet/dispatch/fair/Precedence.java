package io.binfleet.dispatch.fair;

import static java.util.Objects.requireNonNull;

import io.binfleet.protocol.option.BatchPriority;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Chooses among the flows of one team. The highest priority goes first. A lower one still gets one
 * job in twenty, and no more than a twentieth of the time.
 */
final class Precedence {
  /** So many jobs of a higher priority, and so many times its own time, pass one of a lower. */
  private static final int PASSING = 19;

  /** The head start of small batches, so that one of a few seconds passes a large one whole. */
  private static final double SMALL_CREDIT_MILLIS = 5000;

  private final Map<BatchPriority, Level> levels = new EnumMap<>(BatchPriority.class);

  /** One priority, whose small and large batches share its time. */
  private static final class Level {
    final Turns<Flow> flows = new Turns<>();
    int passed;
    double owedMillis;

    boolean due() {
      return passed >= PASSING && owedMillis >= 0;
    }
  }

  void enter(Flow flow) {
    Level level = levels.computeIfAbsent(flow.priority(), priority -> new Level());
    if (!level.flows.anyWaits()) {
      level.passed = 0;
      level.owedMillis = 0;
    }
    level.flows.enter(flow, flow.small() ? SMALL_CREDIT_MILLIS : 0);
  }

  void leave(Flow flow) {
    level(flow).flows.leave(flow);
  }

  Optional<Flow> next() {
    List<Level> waiting = levels.values().stream().filter(level -> level.flows.anyWaits()).toList();
    return Stream.concat(waiting.stream().skip(1).filter(Level::due), waiting.stream())
        .findFirst()
        .flatMap(level -> level.flows.next());
  }

  /** Charges a job, and gives what takes its true time. */
  DoubleConsumer lend(Flow flow, double millis) {
    Level own = level(flow);
    boolean outOfTurn =
        levels.entrySet().stream()
            .anyMatch(
                other ->
                    other.getKey().compareTo(flow.priority()) < 0
                        && other.getValue().flows.anyWaits());
    own.flows.lend(flow, millis);
    own.passed = 0;
    own.owedMillis = outOfTurn ? own.owedMillis - millis : 0;
    below(flow).forEach(lower -> lower.passed = Math.min(PASSING, lower.passed + 1));
    return took -> {
      own.flows.settle(flow, took - millis);
      own.owedMillis -= outOfTurn ? took - millis : 0;
      below(flow).forEach(lower -> lower.owedMillis += took / PASSING);
    };
  }

  private Stream<Level> below(Flow flow) {
    return levels.entrySet().stream()
        .filter(other -> other.getKey().compareTo(flow.priority()) > 0)
        .map(Map.Entry::getValue);
  }

  private Level level(Flow flow) {
    return requireNonNull(levels.get(flow.priority()));
  }
}
