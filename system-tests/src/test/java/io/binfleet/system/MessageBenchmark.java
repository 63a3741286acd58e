package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Measures orders by message. {@code scripts/fleet-benchmark} runs it; CI does not. */
class MessageBenchmark {
  private static final int ORDERS = 10_000;

  /** Each is another instance of 20 items, for a quick heuristic. */
  private static String order(Random random) {
    return IntStream.range(0, 20)
        .mapToObj(
            item ->
                "{\"width\":%d,\"height\":%d}"
                    .formatted(1 + random.nextInt(100), 1 + random.nextInt(100)))
        .collect(
            Collectors.joining(
                ",",
                "{\"options\":{\"algorithm\":\"fff\"},\"instances\":[{\"bins\":[{\"width\":100,\"height\":100}],\"items\":[",
                "]}]}"));
  }

  private static void measure(String stack, Partner partner) throws InterruptedException {
    Random random = new Random(1);
    partner.send("first", order(random));
    partner.await("first");
    for (String round : List.of("cold", "warm")) {
      double[] waits = new double[21];
      for (int i = 0; i < waits.length; i++) {
        String key = "one " + round + i + ".";
        long start = System.nanoTime();
        partner.send(key, order(random));
        Partner.Heard answer = partner.await(key);
        waits[i] = (answer.nanos() - start) / 1e6 - answer.results().get(0).millis();
        Thread.sleep(random.nextInt(300));
      }
      Arrays.sort(waits);
      System.out.printf(
          "%s, %s: one order takes a median of %.0f ms more than its solving, at most %.0f%n",
          stack, round, waits[waits.length / 2], waits[waits.length - 1]);
      long start = System.nanoTime();
      IntStream.range(0, ORDERS)
          .forEach(i -> partner.send(round + i, order(random), "ce_id", round + i));
      List<Partner.Heard> answers = partner.await(round, ORDERS);
      assertThat(answers)
          .hasSize(ORDERS)
          .allMatch(answer -> answer.value().contains("\"status\":\"solved\""));
      System.out.printf(
          "%s, %s: %.0f orders a second%n",
          stack, round, ORDERS * 1e9 / (answers.get(ORDERS - 1).nanos() - start));
    }
  }

  @Test
  void ordersThroughUp(@TempDir Path folder) throws Exception {
    try (Up up = new Up(folder, Map.of());
        Partner partner = new Partner(up.broker(), "binfleet")) {
      measure("up", partner);
    }
  }

  @Test
  void ordersThroughProcesses() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("orders")) {
      fleet.start(Fleet.HEURISTIC);
      fleet.front();
      measure("separate processes", fleet.partner());
    }
  }
}
