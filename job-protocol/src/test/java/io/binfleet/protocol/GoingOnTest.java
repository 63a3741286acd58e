package io.binfleet.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Options;
import io.binfleet.packing.Packer;
import io.binfleet.protocol.job.JobMessage;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.wire.Wire;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A job that one worker hands on to another, and one that a team's limit ends. */
class GoingOnTest {
  private static final Variant LNS = new Variant("lns", 0, null);
  private static final Instance INSTANCE =
      Instance.of(
          List.of(BinType.of("1", 10, 10)),
          List.of(
              Item.of("a", 10, 6), Item.of("b", 10, 6), Item.of("c", 6, 4), Item.of("d", 6, 4)));

  private static JobMessage job(Map<String, Object> options) {
    return new JobMessage("a", InstanceJson.of(INSTANCE), null, LNS, new Tuning(options), 1);
  }

  private static Result result(Algorithm algorithm, boolean stopped, long millis) {
    return Result.of(
        "a",
        LNS,
        Packer.pack(INSTANCE, Options.defaults().withAlgorithm(algorithm)),
        stopped,
        millis);
  }

  @Test
  void itHasTheTimeThatIsLeftAndEndsNoWorseThanItWas() {
    Result best = result(Algorithm.LNS, true, 4000);
    Result worse = result(Algorithm.FNF, false, 6000);
    assertThat(worse.binsUsed()).isGreaterThan(best.binsUsed());
    JobMessage rest =
        Wire.decode(
            Wire.encode(job(Map.of("timeLimitMillis", 10_000L)).goingOnFrom(best).orElseThrow()),
            JobMessage.class);
    assertThat(rest.toJob(place -> null).tuning().get(BatchOptions.TIME_LIMIT)).isEqualTo(6000);
    assertThat(rest.whole(worse))
        .extracting(Result::status, Result::binsUsed, Result::millis)
        .containsExactly(Status.SOLVED, best.binsUsed(), 10_000L);
    Result again = rest.whole(result(Algorithm.FNF, true, 7000));
    assertThat(again.status()).isEqualTo(Status.CANCELLED);
    assertThat(
            rest.goingOnFrom(again)
                .orElseThrow()
                .toJob(place -> null)
                .tuning()
                .get(BatchOptions.TIME_LIMIT))
        .isEqualTo(1);
  }

  @Test
  void oneThatMustBeRepeatableStartsAgain() {
    Result stopped = result(Algorithm.LNS, true, 1);
    assertThat(job(Map.of()).goingOnFrom(stopped)).isEmpty();
    assertThat(job(Map.of("timeLimitMillis", 10_000L, "iterations", 5L)).goingOnFrom(stopped))
        .isEmpty();
  }

  @Test
  void aCeilingShortensTheUsualSearchAndNeverLengthensIt() {
    Tuning usual = new Tuning(Map.of());
    assertThat(
            Stream.of(500L, 60_000L)
                .map(millis -> Lanes.expectedMillis(usual.withCeiling(millis), LNS, 10)))
        .containsExactly(500L, 2000L);
    assertThat(Stream.of(500L, 60_000L).map(millis -> Lanes.endsWithin(usual, LNS, millis)))
        .containsExactly(false, true);
  }
}
