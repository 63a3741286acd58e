package io.binfleet.packing.method;

import io.binfleet.packing.problem.Load;
import java.util.List;

/**
 * What one method's linear program has learnt, for another to start from.
 *
 * @param prices by kind. The unit is that of the values while pieces are left out, and else that of
 *     the costs
 * @param patterns layouts that keep the rules, and are worth about their cost at those prices
 */
@SuppressWarnings("ArrayRecordComponent") // Hints are never compared.
public record Hint(double[] prices, List<Load> patterns) {}
