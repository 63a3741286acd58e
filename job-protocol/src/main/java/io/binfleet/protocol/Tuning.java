package io.binfleet.protocol;

import io.binfleet.packing.Balance;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that all jobs of a batch share. A null leaves the default. */
public record Tuning(
    @Nullable Long timeLimitMillis,
    @Nullable Long iterations,
    @Nullable Integer threads,
    int islands,
    @Nullable Balance balance,
    List<String> genes,
    boolean gatherOffcuts,
    @Nullable BigDecimal minOffcut) {}
