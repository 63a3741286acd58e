package io.binfleet.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Layout;
import io.binfleet.protocol.job.Islands;
import io.binfleet.protocol.job.JobId;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IslandsTest {
  private static final Tuning TUNING = SubmissionTest.submit("islands=3").tuning();

  private static Result result(
      Status status, int bins, int bound, double cg, Result.TradeOff... front) {
    List<Layout> layouts =
        List.of(
            new Layout("1", bins, BigDecimal.ONE, BigDecimal.ONE, List.of(), List.of(), List.of()));
    return new Result(
        "a",
        "lns",
        status,
        bins,
        bound,
        bins == bound,
        BigDecimal.valueOf(bins),
        BigDecimal.valueOf(bound),
        cg,
        0,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        0,
        null,
        null,
        bins,
        layouts,
        List.of(),
        front.length == 0 ? null : List.of(front),
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  private static Result.TradeOff tradeOff(int bins, double cg) {
    return new Result.TradeOff(bins, cg, 0, List.of(), List.of());
  }

  @Test
  void onlyTheLongSearchesAreSpread() {
    assertThat(
            Stream.of("fff", "ga", "mho-soma", "mhno-moga-r", "lns")
                .map(id -> Islands.of(new Variant(id, 0, null), TUNING).count()))
        .containsExactly(1L, 1L, 3L, 3L, 3L);
    assertThat(JobId.of("b/7.2/attempt")).contains(new JobId("b", 7, 2));
  }

  @Test
  void theBestPackingGetsTheBestBoundAndAFailureDoesNotCount() {
    Result failed = Result.without("a", new Variant("lns", 0, null), "out of memory");
    Result merged =
        Islands.merge(
            List.of(failed, result(Status.SOLVED, 6, 4, 1), result(Status.SOLVED, 5, 3, 9)),
            TUNING);
    assertThat(merged)
        .extracting(Result::status, Result::binsUsed, Result::lowerBound, Result::optimal)
        .containsExactly(Status.SOLVED, 5, 4, false);
    assertThat(merged.costBound()).isEqualByComparingTo("4");
    assertThat(Islands.merge(List.of(failed, failed), TUNING)).isEqualTo(failed);
  }

  @Test
  void frontsMergeIntoOne() {
    Result merged =
        Islands.merge(
            List.of(
                result(Status.SOLVED, 5, 4, 9, tradeOff(5, 9), tradeOff(7, 4)),
                result(Status.SOLVED, 6, 4, 3, tradeOff(5, 12), tradeOff(6, 3))),
            TUNING);
    assertThat(merged.front()).containsExactly(tradeOff(5, 9), tradeOff(6, 3));
  }

  @Test
  void aProofEndsTheJobUnlessBalanceIsStillToGain() {
    assertThat(Islands.decides(result(Status.SOLVED, 5, 5, 1), TUNING)).isTrue();
    assertThat(
            Islands.decides(
                result(Status.SOLVED, 5, 5, 1),
                SubmissionTest.submit("islands=3", "balance=cg").tuning()))
        .isFalse();
  }

  @Test
  void aWideAddressNeedsATokenOrTheWaiver() {
    assertThat(Exposure.require("127.0.0.1", false, null)).isTrue();
    assertThat(Exposure.require("0.0.0.0", true, null)).isFalse();
    assertThat(Exposure.require("0.0.0.0", false, "true")).isFalse();
    assertThatThrownBy(() -> Exposure.require("0.0.0.0", false, "false"))
        .hasMessageContaining("BINFLEET_TOKEN");
  }
}
