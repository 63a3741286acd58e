package io.binfleet.service.work;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.JobOutcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Three workers, with submissions, cancellations, repeats, stops and crashes in any order. */
class WorkOrdersTest {
  private static final int FAULTY_STEPS = 80;

  /** A record in its lane, which may have been delivered before. */
  private record Waiting(Topic lane, String key, int count, int lostBefore, boolean again) {
    /** Every other batch is from a loader of an earlier release. */
    Delivery.Label label(long now) {
      boolean old = BatchIds.ofKey(key).hashCode() % 2 == 0;
      return Simulation.label(
          key,
          count,
          lostBefore,
          old ? OptionalLong.empty() : OptionalLong.of(0),
          again ? now : -1);
    }
  }

  @Property(tries = 300, seed = "24")
  void everyWantedJobEndsAndOnlyKillersFail(@ForAll long seed) throws InterruptedException {
    History history = new History(new Random(seed));
    for (int step = 0; step < FAULTY_STEPS; step++) {
      history.step();
    }
    history.settle();
    Simulation fleet = history.fleet;
    for (String key : history.wanted) {
      assertThat(fleet.results.stream().filter(result -> result.getKey().equals(key)))
          .as("the results of %s", key)
          .isNotEmpty()
          .allMatch(result -> !result.getValue().cutShort())
          .allMatch(result -> result.getValue().error().isPresent() == History.kills(key));
    }
    assertThat(fleet.deadLetters).isEmpty();
  }

  private static final class History {
    final Simulation fleet = new Simulation();
    final Set<String> wanted = new HashSet<>();
    private final Random random;
    private final List<Simulation.Process> workers =
        new ArrayList<>(List.of(fleet.start(), fleet.start(), fleet.start()));
    private final List<Waiting> waiting = new ArrayList<>();
    private final Map<String, Integer> accidents = new HashMap<>();
    private int batches;
    private boolean faults = true;

    History(Random random) {
      this.random = random;
    }

    static boolean kills(String key) {
      return key.endsWith("/3");
    }

    void step() throws InterruptedException {
      fleet.pass(Duration.ofMillis(random.nextInt(3)));
      switch (random.nextInt(12)) {
        case 0, 1 -> submit();
        case 2 -> cancel("b-" + random.nextInt(batches + 1));
        case 3 -> workers.get(random.nextInt(workers.size())).read();
        case 4 -> fleet.slowUntil = fleet.clock.millis() + random.nextInt(500);
        default -> deliver();
      }
    }

    void settle() throws InterruptedException {
      faults = false;
      for (int deliveries = 0; !waiting.isEmpty(); deliveries++) {
        assertThat(deliveries).as("deliveries without an end").isLessThan(2000);
        deliver();
      }
    }

    private void submit() {
      String id = "b-" + batches++;
      Topic lane = random.nextBoolean() ? Topic.JOBS_HEURISTIC_QUICK : Topic.JOBS_EVOLUTION_QUICK;
      fleet.events.add(Simulation.submitted(id, 0));
      for (int job = random.nextInt(4); job >= 0; job--) {
        waiting.add(new Waiting(lane, id + "/" + job, 1, 0, false));
        wanted.add(id + "/" + job);
      }
    }

    private void cancel(String id) {
      if (fleet.events.contains(Simulation.submitted(id, 0))) {
        fleet.cancel(id);
      }
      wanted.removeIf(key -> BatchIds.ofKey(key).equals(id));
    }

    private void deliver() throws InterruptedException {
      if (waiting.isEmpty()) {
        return;
      }
      Waiting next = waiting.remove(random.nextInt(waiting.size()));
      int number = random.nextInt(workers.size());
      Simulation.Process worker = workers.get(number);
      Delivery.Label label = next.label(fleet.clock.millis());
      try {
        Verdict verdict =
            worker.handler.handle(next.lane, fleet.job(label, stop -> run(worker, next, stop)));
        if (verdict == Verdict.HANDED_BACK) {
          waiting.add(new Waiting(next.lane, next.key, 1, next.lostBefore + next.count - 1, true));
        } else if (faults && random.nextInt(10) == 0) {
          unanswered(next);
        }
        if (worker.drain.begun()) {
          workers.set(number, fleet.start());
        }
      } catch (Simulation.Killed e) {
        unanswered(next);
        workers.set(number, fleet.start());
      }
    }

    /** Only a share group counts deliveries. */
    private void unanswered(Waiting job) {
      waiting.add(
          new Waiting(
              job.lane, job.key, job.lane.shared() ? job.count + 1 : 1, job.lostBefore, true));
    }

    /**
     * A further accident could be the second in isolation, which counts as the job's fault. Where
     * deliveries are not counted, a job that was handed on unharmed seems to have had one.
     */
    private JobOutcome run(Simulation.Process worker, Waiting job, BooleanSupplier stop) {
      int fate = faults ? random.nextInt(6) : -1;
      if (kills(job.key)
          || (fate <= 1
              && faults
              && accidents.merge(job.key, 1, Integer::sum) < (job.lane.shared() ? 4 : 3))) {
        throw worker.kill();
      }
      if (fate == 2) {
        worker.drain.begin();
      }
      fleet.pass(Duration.ofSeconds(random.nextInt(20)));
      worker.read();
      return stop.getAsBoolean() ? Simulation.STOPPED : Simulation.SOLVED;
    }
  }
}
