package io.binfleet.loader.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.loader.publishing.Intake;
import io.binfleet.protocol.Caller;
import io.binfleet.service.answer.Answer;
import io.binfleet.service.http.Refusal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OrderDeskTest {
  private final List<String> events = new ArrayList<>();
  private int pauses;
  private int mostPauses = Integer.MAX_VALUE;
  private final OrderDesk desk =
      new OrderDesk(
          answers -> answers.forEach(answer -> events.add("refused " + answer.id())),
          millis -> ++pauses <= mostPauses);

  /** Each step first throws what is queued for it. */
  private final class Scripted implements Order, Intake.Admission {
    private final String name;
    private final Map<String, Deque<RuntimeException>> failures = new HashMap<>();

    Scripted(String name) {
      this.name = name;
    }

    Scripted fails(String step, RuntimeException failure, int times) {
      failures
          .computeIfAbsent(step, unused -> new ArrayDeque<>())
          .addAll(Collections.nCopies(times, failure));
      return this;
    }

    private void take(String step) {
      RuntimeException failure = failures.getOrDefault(step, new ArrayDeque<>()).poll();
      if (failure != null) {
        throw failure;
      }
    }

    @Override
    public Intake.Admission read() {
      take("read");
      return this;
    }

    @Override
    public long start() {
      take("start");
      events.add("started " + name);
      return 1;
    }

    @Override
    public Intake.Receipt finish() {
      take("finish");
      return new Intake.Receipt(name, 1, List.of());
    }

    @Override
    public void accepted(Intake.Receipt receipt) {
      events.add("accepted " + name);
    }

    @Override
    public Answer refused(Throwable why) {
      return new Answer(Answer.Type.REFUSED, "default", name, null, Caller.UNKNOWN, 0, "");
    }
  }

  @Test
  void ordersThatComeTogetherAreUnderWayTogetherAndABadOneHoldsUpNone() {
    assertThat(
            desk.take(
                List.of(
                    new Scripted("a"),
                    new Scripted("b").fails("read", new IllegalStateException("a bug"), 1),
                    new Scripted("c"))))
        .isTrue();
    assertThat(events)
        .containsExactly("started a", "started c", "accepted a", "accepted c", "refused b");
    assertThat(pauses).isZero();
  }

  @Test
  void aFullBacklogMakesAnOrderAndThoseBehindItWait() {
    desk.take(
        List.of(
            new Scripted("a"),
            new Scripted("b").fails("start", new Refusal(429, "full"), 1000),
            new Scripted("c")));
    assertThat(events)
        .containsExactly(
            "started a", "accepted a", "started b", "started c", "accepted b", "accepted c");
    assertThat(pauses).isEqualTo(1000);
  }

  @Test
  void aPollIsNotSettledIfTheServiceStopsWhileAnOrderWaits() {
    mostPauses = 3;
    assertThat(desk.take(List.of(new Scripted("a").fails("finish", Refusal.noBroker(), 10))))
        .isFalse();
    assertThat(events).containsOnly("started a");
  }

  @Property(tries = 300, seed = "1")
  void eachOrderGetsOneBatchOrOneRefusalAndOnlyALastingFaultRefuses(@ForAll long seed) {
    Random random = new Random(seed);
    events.clear();
    List<Scripted> orders = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      Scripted order =
          new Scripted("" + i)
              .fails("start", new Refusal(429, "full"), random.nextInt(3))
              .fails("finish", Refusal.noBroker(), random.nextInt(3));
      String step = random.nextBoolean() ? "start" : "finish";
      int fault = random.nextInt(6);
      switch (fault) {
        case 0 -> order.fails(step, new Refusal(422, "reused"), 1);
        case 1 -> order.fails(step, new IllegalStateException("each time"), 1000);
        case 2 -> order.fails(step, new IllegalStateException("twice"), 2);
        default -> {}
      }
      orders.add(order);
      expected.add((fault < 2 ? "refused " : "accepted ") + i);
    }
    assertThat(desk.take(orders)).isTrue();
    assertThat(events)
        .filteredOn(event -> !event.startsWith("started"))
        .containsExactlyInAnyOrderElementsOf(expected);
  }
}
