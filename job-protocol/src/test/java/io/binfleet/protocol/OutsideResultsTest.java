package io.binfleet.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.ResultChecker;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Monitor;
import io.binfleet.protocol.job.JobRunner;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.protocol.wire.Wire;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class OutsideResultsTest {
  private static final String ORDER =
      "{'name':'desk','stages':2,'bins':[{'width':10,'height':10}],'items':[{'id':'top','width':10,'height':4},{'width':5,'height':3,'quantity':2}]}";
  private static final String TOP = "{'id':'top','x':0,'y':0,'rotated':false}";
  private static final String LEGS = "{'id':2,'x':0,'y':4},{'id':'2','x':5,'y':4.0}";

  private static String line(String algorithm, String more, String bins) {
    return "{'instance':'desk','algorithm':'" + algorithm + "'," + more + "'bins':[" + bins + "]}";
  }

  private static String bin(String... items) {
    return "{'items':[" + String.join(",", items) + "]}";
  }

  private static Submission read(String... lines) {
    Function<String, byte[]> bytes = text -> text.replace('\'', '"').getBytes(UTF_8);
    return Submission.read(
        new Inputs(
            List.of(new Source("my desk.json", bytes.apply(ORDER))),
            null,
            null,
            null,
            new Source("mine.jsonl", bytes.apply(String.join("\r\n", lines)))),
        new OptionValues(
            Map.of(
                "algorithm",
                List.of("fff"),
                "seed",
                List.of("1-2"),
                "rotate",
                List.of("false"),
                "title",
                List.of("x")),
            true,
            Limits.STANDARD),
        Limits.STANDARD);
  }

  @Test
  void theyAreMeasuredByUsAndTheirClaimsCountForNothing() {
    Submission submission =
        read(
            line(
                "mine",
                "'binsUsed':1,'lowerBound':2,'optimal':true,'millis':7.4,",
                bin(TOP) + "," + bin(LEGS)),
            "",
            line("mine", "'seed':5,", bin(TOP, LEGS)));
    assertThat(submission.variants())
        .containsExactly(
            new Variant("fff", 1, null),
            new Variant("fff", 2, null),
            Variant.fromOutside("mine", 0),
            Variant.fromOutside("mine", 5));
    Batch batch = submission.batch("id", 0, "", 0, Caller.UNKNOWN);
    Result result = new JobRunner(1, 1).run(submission.job(batch, 2), 0, new Monitor() {});
    assertThat(result)
        .extracting(
            Result::binsUsed,
            Result::lowerBound,
            Result::optimal,
            Result::stages,
            Result::millis,
            Result::outside)
        .containsExactly(2, 1, false, 1, 7L, true);
    assertThat(ResultChecker.faults(submission.instances().get(0), result)).isEmpty();
    assertThat(batch.options()).containsEntry("algorithm", List.of("fff"));
    assertThat(new String(Wire.encode(submission.entry(0)), UTF_8)).startsWith("binfleet/3 ");
    assertThat(submission.command())
        .isEqualTo(
            "./binfleet solve 'my desk.json' --algorithm fff --no-rotate --seed 1-2 --with-results"
                + " mine.jsonl");
  }

  @Test
  void aTimeUnderAMillisecondIsStillATime() {
    Submission submission = read(line("mine", "'millis':0.12,", bin(TOP, LEGS)));
    Batch batch = submission.batch("id", 0, "", 0, Caller.UNKNOWN);
    assertThat(new JobRunner(1, 1).run(submission.job(batch, 2), 0, new Monitor() {}).millis())
        .isEqualTo(1);
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        Arguments.of(line("LNS", "", bin(TOP, LEGS)), "has the name of one of binfleet's own"),
        Arguments.of(
            line("ga p10 g4", "", bin(TOP, LEGS)), "has the name of one of binfleet's own"),
        Arguments.of(line("a\\nb", "", bin(TOP, LEGS)), "is no short name"),
        Arguments.of(line("first", "", bin(TOP, LEGS)), "is on line 1 too"),
        Arguments.of(
            line("mine", "", bin(TOP, LEGS)).replace("desk", "dusk"),
            "instance \"dusk\" is in none of the files"),
        Arguments.of(line("mine", "", bin(LEGS)), "item top appears 0 times"),
        Arguments.of(
            line("mine", "", bin(TOP, LEGS) + "," + bin(TOP)),
            "item top appears 2 times, not 1 (in bin 1, bin 2)"),
        Arguments.of(
            line("mine", "", bin(TOP, LEGS.replace("4.0", "3.9"))), "bin 1 has items that overlap"),
        Arguments.of(
            line("mine", "", bin(TOP, LEGS.replace("4.0", "'4'"))),
            "bin 1, item 3 of its list: y \"4\" is not a number"),
        Arguments.of(line("mine", "", bin(TOP, LEGS.replace("4.0", "1e999999999"))), "round it"),
        Arguments.of(
            line("mine", "", bin(TOP.replace("rotated", "rotate"), LEGS)),
            "\"rotate\" is not read"),
        Arguments.of(
            line("mine", "", bin(TOP.replace("'x':0", "'x':0.5"), LEGS)),
            "outside the bin or in its trim: it is 10 x 4 at (0.5, 0)"),
        Arguments.of(line("mine", "", "{}"), "bin 1: \"items\" is missing"),
        Arguments.of(line("mine", "", bin(TOP, LEGS)) + "{}", "is not one JSON value"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void aBadOneIsRefusedWithItsLine(String bad, String words) {
    assertThatThrownBy(() -> read(line("first", "", bin(TOP, LEGS)), bad))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("mine.jsonl, line 2: ", words);
  }

  @Test
  void seedsThatMakeNoSenseGetTheRemedy() {
    assertThatThrownBy(
            () -> new OptionValues(Map.of("seed", List.of("5-1")), true, Limits.STANDARD))
        .hasMessageContainingAll("--seed \"5-1\"", "commas", "1-5");
  }
}
