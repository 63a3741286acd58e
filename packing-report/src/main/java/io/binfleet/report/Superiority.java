package io.binfleet.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sets algorithms against each other, instance by instance. */
final class Superiority {
  /** With more variants than this, each algorithm's first stands for it. */
  private static final int MOST_VARIANTS = 24;

  private static final double SAME_CG = 1e-9;

  private Superiority() {}

  static List<Report.Duel> duels(
      List<Summary> summaries, List<List<Score>> byVariant, int instances) {
    Map<String, Score[]> entrants = new LinkedHashMap<>();
    Set<String> algorithms = new HashSet<>();
    for (int v = 0; v < summaries.size(); v++) {
      if (algorithms.add(summaries.get(v).algorithm()) || summaries.size() <= MOST_VARIANTS) {
        Score[] scores = new Score[instances];
        byVariant.get(v).stream()
            .filter(s -> s.status().counts())
            .forEach(s -> scores[s.instance()] = s);
        entrants.put(summaries.get(v).label(), scores);
      }
    }
    List<Report.Duel> duels = new ArrayList<>();
    entrants.forEach(
        (label, mine) ->
            entrants.forEach(
                (against, theirs) -> {
                  if (!label.equals(against)) {
                    duels.add(duel(label, mine, against, theirs));
                  }
                }));
    return duels;
  }

  private static Report.Duel duel(String label, Score[] mine, String against, Score[] theirs) {
    int[] byBins = new int[3];
    int[] byCg = new int[3];
    for (int i = 0; i < mine.length; i++) {
      if (mine[i] == null || theirs[i] == null) {
        continue;
      }
      int bins = Integer.signum(mine[i].bins() - theirs[i].bins());
      byBins[1 + bins]++;
      if (bins == 0) {
        double gap = mine[i].cg() - theirs[i].cg();
        byCg[Math.abs(gap) <= SAME_CG * (1 + mine[i].cg()) ? 1 : gap < 0 ? 0 : 2]++;
      }
    }
    return new Report.Duel(
        label, against, byBins[0] + byCg[0], byCg[1], byBins[2] + byCg[2], byBins[0], byBins[2]);
  }
}
