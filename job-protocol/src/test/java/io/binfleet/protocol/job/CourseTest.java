package io.binfleet.protocol.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.result.Improvement;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.Monitor;
import io.binfleet.protocol.Caller;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Submission;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CourseTest {
  private static Result run(String algorithm, String... options) {
    Map<String, List<String>> given = new HashMap<>(Map.of("algorithm", List.of(algorithm)));
    Stream.of(options)
        .forEach(option -> given.put(option.split("=", 2)[0], List.of(option.split("=", 2)[1])));
    String items =
        IntStream.range(0, 150)
            .mapToObj(
                i -> "{\"width\":%d,\"height\":%d}".formatted(11 + i * 37 % 53, 9 + i * 29 % 47))
            .collect(Collectors.joining(","));
    Source file =
        new Source(
            "a.json",
            ("{\"bins\":[{\"width\":100,\"height\":100}],\"items\":[" + items + "]}")
                .getBytes(StandardCharsets.UTF_8));
    Submission submission =
        Submission.read(
            new Inputs(List.of(file), null, null),
            new OptionValues(given, true, Limits.STANDARD),
            Limits.STANDARD);
    return new JobRunner(1, 1)
        .run(
            submission.job(submission.batch("id", 0, "", 0, Caller.UNKNOWN), 0),
            0,
            new Monitor() {});
  }

  @Test
  void manyImprovementsAreThinnedOutOverAllTheTime() {
    AtomicLong nanos = new AtomicLong();
    Course course = new Course(new Monitor() {}, null, nanos::get);
    Result last = run("fff");
    for (int step = 1000; step >= 0; step--) {
      nanos.addAndGet(1_000_000);
      course.reached(last.binsUsed() + step, BigDecimal.ONE, BigDecimal.ONE);
      course.reached(last.binsUsed() + step, BigDecimal.ZERO, BigDecimal.ONE);
    }
    List<Double> times = course.upTo(last).stream().map(Improvement::millis).toList();
    assertThat(times).hasSize(Course.MOST_STEPS).startsWith(1.0).endsWith(1001.0).isSorted();
    assertThat(
            IntStream.range(1, times.size()).mapToDouble(at -> times.get(at) / times.get(at - 1)))
        .allMatch(ratio -> ratio <= 3);
  }

  @Test
  void aJobsImprovementsEndWithItsResult() {
    Result result = run("lns", "iterations=20000");
    List<Integer> bins =
        result.improvements().stream().map(step -> step.figure().intValueExact()).toList();
    assertThat(bins)
        .hasSizeGreaterThan(1)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.reverseOrder())
        .endsWith(result.binsUsed());
    assertThat(Course.after(result.after(500), run("fff")).improvements())
        .isEqualTo(result.improvements());
  }

  @Test
  void onlyAnAlgorithmThatEndsByItselfIsCutShort() {
    assertThat(run("mho-moga", "timeLimit=5ms", "generations=100000").cutShort()).isTrue();
    assertThat(run("mho-moga", "timeLimit=1h", "generations=1").cutShort()).isNull();
    assertThat(run("lns", "timeLimit=5ms").cutShort()).isNull();
  }
}
