package io.binfleet.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.binfleet.formats.result.Parameters;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One variant's results, overall or for a part of the batch.
 *
 * @param label the algorithm, with whatever tells its runs in a sweep apart
 * @param outside true if a user has brought its results, and else null
 * @param instances the results that count: solved and partial ones
 * @param cost of the instances that are compared by cost; null if there are none
 * @param value the same for value
 * @param extraBins how many instances have no extra bin (or fewer), 1, 2, 3, and more
 * @param centroidOffset the mean over all bins
 * @param millis the sum
 */
public record Summary(
    String algorithm,
    String label,
    long seed,
    @Nullable Parameters parameters,
    @Nullable Boolean outside,
    @JsonProperty("class") @Nullable Integer problemClass,
    @Nullable Integer items,
    int instances,
    long bins,
    long lowerBound,
    @Nullable BigDecimal cost,
    @Nullable Double value,
    double cg,
    double centroidOffset,
    List<Integer> extraBins,
    int proved,
    double provedShare,
    long millis,
    int partial,
    int failed,
    int cancelled,
    @Nullable List<Summary> byClass,
    @Nullable List<Summary> bySize,
    @Nullable List<Summary> byGroup) {}
