package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.team.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Whose jobs real workers take. It counts jobs and not seconds, so it holds on any machine. {@code
 * scripts/system-test FairShareIT} prints its figures.
 */
@Tag("slow")
class FairShareIT {
  private static final List<String> TEAMS = List.of("a", "b", "c", "d", "e");
  private static final int MILLIS = 100;
  private static final int RUSH_MILLIS = 1000;

  /** These jobs use all their time. */
  private static final String BUSY = "threads=1&balance=centroid&timeLimit=";

  private static final byte[] ONE = Checkout.generate(10, 100, 1);
  private static final byte[] HUNDRED = Checkout.generate(10, 100, 100);

  @Test
  void teamsShareTheSlotsAndARushOrderPassesWithShareGroupsAndWithout() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("fair-share")) {
      Path file =
          TeamFile.write(
              fleet.folder(),
              TEAMS.stream().map(name -> TeamFile.team(name, "")).toArray(String[]::new));
      int workers = Integer.getInteger("workers", 1);
      for (int worker = 0; worker < workers; worker++) {
        fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=" + 2 / workers);
      }
      Api api = fleet.front("BINFLEET_TEAMS=" + file);
      for (boolean shareGroups : List.of(true, false)) {
        if (!shareGroups) {
          BrokersIT.setShareGroups(fleet.admin(), false);
          Api.eventually(
              () ->
                  fleet
                      .admin()
                      .listTopics()
                      .names()
                      .get()
                      .contains("binfleet.jobs-evolution-bulk-partitioned"));
          Api first = TeamFile.as(api, "a", Role.MEMBER);
          first.results(first.submit(BUSY + "10ms", ONE));
        }
        String way = shareGroups ? "share groups" : "consumer groups";
        share(way, api);
        rush(way, TeamFile.as(api, "a", Role.MEMBER));
      }
    }
  }

  private static void share(String way, Api api) throws Exception {
    Api operator = TeamFile.as(api, "a", Role.OPERATOR);
    List<String> ids =
        new ArrayList<>(
            List.of(operator.submit(BUSY + MILLIS + "ms" + Checkout.seeds(100), HUNDRED)));
    Api.eventually(() -> operator.status(ids.get(0)).finished() > 20);
    for (int teams : List.of(2, 5)) {
      for (String team : TEAMS.subList(ids.size(), teams)) {
        ids.add(
            TeamFile.as(api, team, Role.MEMBER)
                .submit(BUSY + MILLIS + "ms" + Checkout.seeds(10), HUNDRED));
      }
      int[] before = finished(operator, ids);
      long start = System.nanoTime();
      Api.eventually(
          () ->
              IntStream.of(finished(operator, ids)).sum() - IntStream.of(before).sum()
                  >= 20 * teams);
      int[] after = finished(operator, ids);
      double all = IntStream.of(after).sum() - IntStream.of(before).sum();
      List<Double> shares =
          IntStream.range(0, teams).mapToObj(team -> (after[team] - before[team]) / all).toList();
      System.out.printf(
          "%s, %d teams: in the first %.1f s they get %s%n",
          way,
          teams,
          (System.nanoTime() - start) / 1e9,
          shares.stream().map(share -> "%.0f%%".formatted(100 * share)).toList());
      assertThat(shares).allSatisfy(share -> assertThat(share * teams).isBetween(0.7, 1.3));
    }
    ids.forEach(operator::cancel);
  }

  private static int[] finished(Api api, List<String> ids) throws Exception {
    Map<String, Integer> counts = new HashMap<>();
    Api.json(api.get("/api/batches"))
        .forEach(batch -> counts.put(batch.get("id").asText(), batch.get("finished").asInt()));
    return ids.stream().mapToInt(counts::get).toArray();
  }

  private static void rush(String way, Api api) throws Exception {
    String busy = BUSY + RUSH_MILLIS + "ms";
    List<String> ids = new ArrayList<>(List.of(api.submit(busy + Checkout.seeds(100), HUNDRED)));
    Api.eventually(() -> api.status(ids.get(0)).finished() > 0);
    for (int small = 0; small < 40; small++) {
      ids.add(api.submit(busy + "&seed=1,2", ONE));
    }
    for (int order = 0; order < Integer.getInteger("orders", 1); order++) {
      long start = System.nanoTime();
      String id = api.submit(busy + "&priority=high", ONE);
      int before = IntStream.of(finished(api, ids)).sum();
      long millis = api.results(id).get(0).millis();
      System.out.printf(
          "%s: a rush order starts within %.2f jobs' time%n",
          way, ((System.nanoTime() - start) / 1e6 - millis) / RUSH_MILLIS);
      assertThat(IntStream.of(finished(api, ids)).sum() - before)
          .as("other jobs meanwhile, of the 80 small ones and 10,000")
          .isLessThan(10);
    }
    ids.forEach(api::cancel);
  }
}
