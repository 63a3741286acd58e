package io.binfleet.formats.result;

import io.binfleet.packing.Algorithm;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The algorithms' names in words. */
public final class AlgorithmNames {
  private static final Map<Algorithm, String> WORDS =
      Map.ofEntries(
          Map.entry(Algorithm.FNF, "Finite Next Fit"),
          Map.entry(Algorithm.FFF, "Finite First Fit"),
          Map.entry(Algorithm.BFDH, "Best Fit Decreasing Height"),
          Map.entry(Algorithm.LGFOF, "Lowest Gap Fill"),
          Map.entry(Algorithm.LGFI, "Lowest Gap Fill with turning"),
          Map.entry(Algorithm.UTS, "Unified Tabu Search"),
          Map.entry(Algorithm.TP, "Touching Perimeter"),
          Map.entry(Algorithm.FC, "Floor-Ceiling"),
          Map.entry(Algorithm.GA, "Genetic algorithm"),
          Map.entry(Algorithm.MHO_SOMA, "Memetic algorithm"),
          Map.entry(Algorithm.MHNO_SOMA_R, "Memetic, rotation mutation"),
          Map.entry(Algorithm.MHNO_SOMA_SR, "Memetic, swap-rotation mutation"),
          Map.entry(Algorithm.MHO_MOGA, "Genetic for bins and balance"),
          Map.entry(Algorithm.MHNO_MOGA_R, "Genetic for bins and balance, rotation mutation"),
          Map.entry(Algorithm.MHNO_MOGA_SR, "Genetic for bins and balance, swap-rotation mutation"),
          Map.entry(Algorithm.LNS, "Large neighbourhood search"));

  private AlgorithmNames() {}

  /** By id. An algorithm that has no words here goes by its id. */
  public static Map<String, String> byId() {
    Map<String, String> names = new LinkedHashMap<>();
    Arrays.stream(Algorithm.values())
        .forEach(
            algorithm -> names.put(algorithm.id(), WORDS.getOrDefault(algorithm, algorithm.id())));
    return names;
  }
}
