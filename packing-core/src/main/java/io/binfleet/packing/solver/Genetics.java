package io.binfleet.packing.solver;

import io.binfleet.packing.heuristic.Heuristic;
import java.util.List;
import java.util.function.Function;

/**
 * The settings of the genetic algorithms.
 *
 * @param extraGenes further heuristics to decode with; each is told whether it may turn items
 */
public record Genetics(
    int population, int generations, List<Function<Boolean, Heuristic>> extraGenes) {}
