package io.binfleet.dispatch.decide;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * From where the next dispatcher must read, and what waits.
 *
 * @param batchesFrom the offset of the oldest open batch's header
 * @param cursorsFrom an offset before which no open batch has its latest cursor
 * @param waiting the jobs that have not been released, of the batches before {@code batchesRead}
 * @param byTeam the same for the teams that have the most
 */
public record Checkpoint(
    long batchesFrom, long cursorsFrom, long batchesRead, long waiting, Map<String, Long> byTeam) {
  /** Kafka keeps 4,096 characters of a checkpoint. */
  private static final int MOST_TEAMS = 60;

  static Checkpoint of(
      long batchesFrom, long cursorsFrom, long batchesRead, Map<String, Long> all) {
    return new Checkpoint(
        batchesFrom,
        cursorsFrom,
        batchesRead,
        all.values().stream().mapToLong(Long::longValue).sum(),
        all.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(MOST_TEAMS)
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /** At most how many of one team's jobs wait. */
  public long waiting(String team) {
    return byTeam.getOrDefault(
        team, waiting - byTeam.values().stream().mapToLong(Long::longValue).sum());
  }
}
