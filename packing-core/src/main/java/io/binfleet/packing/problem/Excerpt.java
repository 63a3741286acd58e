package io.binfleet.packing.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Some pieces of a problem, as a problem of their own. It has only their kinds, so work on it costs
 * the same however large the whole is. They are in no set there.
 */
public final class Excerpt {
  private final Problem whole;
  private final Problem problem;

  /** By its own kinds, those of the whole. */
  private final Ints origins = new Ints();

  /** Takes the kind of each piece, and the stock by bin type. */
  public Excerpt(Problem whole, int[] pieces, int[] stock) {
    this.whole = whole;
    Map<Integer, Integer> numbers = new HashMap<>();
    List<Kind> kinds = new ArrayList<>();
    int[] own = new int[pieces.length];
    for (int i = 0; i < pieces.length; i++) {
      own[i] = numbers.computeIfAbsent(pieces[i], unknown -> kinds.size());
      if (own[i] == kinds.size()) {
        origins.add(pieces[i]);
        kinds.add(whole.kind(pieces[i]).inSet(Kind.NO_SET));
      }
    }
    List<Sheet> sheets =
        IntStream.range(0, stock.length).mapToObj(t -> whole.sheet(t).withStock(stock[t])).toList();
    Set<Rule> rules = new HashSet<>(whole.rules());
    rules.remove(Rule.TOGETHER);
    problem = new Problem(kinds, own, sheets, rules).withStaging(whole.staging());
  }

  /** The kind of each piece, from quantities by kind. */
  public static int[] pieces(int[] quantities) {
    return IntStream.range(0, quantities.length)
        .flatMap(kind -> IntStream.range(0, quantities[kind]).map(copy -> kind))
        .toArray();
  }

  public Problem problem() {
    return problem;
  }

  /** One of its loads as a load of the whole problem. */
  public Load inWhole(Load load) {
    Load.Builder same = new Load.Builder(whole, load);
    for (int i = 0; i < load.size(); i++) {
      same.add(
          Problem.shapeOf(origins.get(load.kind(i))) + load.shape(i) % 2, load.x(i), load.y(i));
    }
    return same.build();
  }
}
