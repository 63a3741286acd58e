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

  private static final double FINEST_CG = 1e6;

  private Superiority() {}

  static List<Report.Duel> duels(
      List<Summary> summaries, List<List<Score>> byVariant, List<Ranking> rankings) {
    Map<String, Score[]> entrants = new LinkedHashMap<>();
    Set<String> algorithms = new HashSet<>();
    for (int v = 0; v < summaries.size(); v++) {
      if (algorithms.add(summaries.get(v).algorithm()) || summaries.size() <= MOST_VARIANTS) {
        Score[] scores = new Score[rankings.size()];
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
                    duels.add(duel(label, mine, against, theirs, rankings));
                  }
                }));
    return duels;
  }

  /** The same for some pooled algorithms, by their means over the seeds. */
  static List<Report.Duel> ofMeans(Contest contest, List<Pooled> pooled, List<Integer> paired) {
    double[][] bins = contest.means(Score::bins);
    List<double[][]> inTurn =
        List.of(
            contest.losses(),
            contest.means(score -> score.standing().cost().doubleValue()),
            bins,
            contest.means(score -> Math.rint(score.cg() * FINEST_CG)));
    List<Report.Duel> duels = new ArrayList<>();
    for (int mine : paired) {
      for (int theirs : paired.stream().filter(other -> other != mine).toList()) {
        int[] outcomes = new int[3];
        int[] byBins = new int[3];
        for (int row = 0; row < bins.length; row++) {
          int order = 0;
          for (double[][] means : inTurn) {
            order = order != 0 ? order : (int) Math.signum(means[row][mine] - means[row][theirs]);
          }
          outcomes[1 + order]++;
          byBins[1 + (int) Math.signum(bins[row][mine] - bins[row][theirs])]++;
        }
        duels.add(
            new Report.Duel(
                pooled.get(mine).label(),
                pooled.get(theirs).label(),
                outcomes[0],
                outcomes[1],
                outcomes[2],
                byBins[0],
                byBins[2]));
      }
    }
    return duels;
  }

  private static Report.Duel duel(
      String label, Score[] mine, String against, Score[] theirs, List<Ranking> rankings) {
    int[] outcomes = new int[3];
    int[] byBins = new int[3];
    for (int i = 0; i < mine.length; i++) {
      if (mine[i] != null && theirs[i] != null) {
        List<Integer> places = rankings.get(i).places();
        outcomes[
            1 + Integer.signum(places.get(mine[i].variant()) - places.get(theirs[i].variant()))]++;
        byBins[1 + Integer.signum(mine[i].bins() - theirs[i].bins())]++;
      }
    }
    return new Report.Duel(
        label, against, outcomes[0], outcomes[1], outcomes[2], byBins[0], byBins[2]);
  }
}
