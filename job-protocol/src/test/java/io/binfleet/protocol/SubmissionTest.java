package io.binfleet.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.ResultChecker;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.FirstCut;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Monitor;
import io.binfleet.packing.evolution.Evolution;
import io.binfleet.packing.solver.Setting;
import io.binfleet.packing.solver.Settings;
import io.binfleet.protocol.job.Job;
import io.binfleet.protocol.job.JobMessage;
import io.binfleet.protocol.job.JobRunner;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.option.ValueType;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.protocol.wire.Wire;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmissionTest {
  private static final Source FILE =
      new Source(
          "a.json",
          "{\"bins\":[{\"width\":9,\"height\":9}],\"items\":[{\"width\":5,\"height\":4,\"quantity\":5}]}"
              .getBytes(UTF_8));

  static Submission submit(String... options) {
    Map<String, List<String>> values = new HashMap<>();
    for (String option : options) {
      values.put(option.split("=")[0], List.of(option.split("=")[1]));
    }
    return Submission.read(
        new Inputs(List.of(FILE), null, null),
        new OptionValues(values, true, Limits.STANDARD),
        Limits.STANDARD);
  }

  private static Result run(Job job) {
    return new JobRunner(1, 1).run(job, 0, new Monitor() {});
  }

  @Test
  void aBatchHasTheDefaultsOfTheLibrary() {
    OptionValues none = new OptionValues(Map.of(), true, Limits.STANDARD);
    Setting.Choices library = Setting.Choices.NONE;
    assertThat(none.one(BatchOptions.POPULATION)).isEqualTo(library.get(Evolution.POPULATION));
    assertThat(none.one(BatchOptions.GENERATIONS)).isEqualTo(library.get(Evolution.GENERATIONS));
    assertThat(none.one(BatchOptions.SEED)).isEqualTo(library.get(Settings.SEED));
  }

  @Test
  void allMeansThoseThatApply() {
    assertThat(submit("algorithm=all").variants())
        .extracting(Variant::algorithm)
        .contains("fnf", "lns")
        .doesNotContain("lgfi");
    assertThat(submit("algorithm=all", "rotate=true").variants())
        .hasSize(Algorithm.values().length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "algorithm=ffn | --algorithm \"ffn\" is unknown; did you mean \"fnf\"?",
        "algorithm=lgfi | add --rotate",
        "timeLimit=5 | --time-limit \"5\" is not a time",
        "timeLimit=9999h | BINFLEET_LIMIT_TIME_SECONDS",
        "threads=0 | --threads \"0\" is not allowed",
        "kerf=-1 | --kerf \"-1\" is negative",
        "bin=10 | --bin \"10\" is not a size",
        "timelimit=1s | did you mean \"timeLimit\"?"
      })
  void badOptionsAreRefusedWithTheRemedy(String option, String message) {
    assertThatThrownBy(() -> submit(option))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aJobWithAnOptionOfANewerReleaseFailsByName() {
    Submission submission = submit("algorithm=fff");
    Job job = submission.job(submission.batch("b", 0, "", 0, Caller.UNKNOWN), 0);
    Tuning newer = Json.read("{\"islands\":1,\"unheard\":true}".getBytes(UTF_8), Tuning.class);
    assertThat(run(new Job(job.name(), job.instance(), job.variant(), newer, 1)).error())
        .contains("no option unheard", "upgrade");
  }

  @Test
  void aJobSurvivesTheWireAndItsResultIsChecked() {
    Submission submission = submit("algorithm=fff", "kerf=0.5");
    Job job =
        Wire.decode(
                Wire.encode(submission.job(submission.batch("b", 0, "", 0, Caller.UNKNOWN), 0)),
                JobMessage.class)
            .toJob(offset -> null);
    Result result = run(job);
    assertThat(Wire.decode(Wire.encode(result), Result.class)).isEqualTo(result);
    assertThat(ResultChecker.faults(submission.instances().get(0), result)).isEmpty();
    Result miscounted =
        Json.read(
            new String(Json.write(result), UTF_8)
                .replace("\"binsUsed\":3", "\"binsUsed\":2")
                .getBytes(UTF_8),
            Result.class);
    assertThat(ResultChecker.faults(submission.instances().get(0), miscounted))
        .anyMatch(fault -> fault.contains("figures"));
    Result overbounded =
        Json.read(
            new String(Json.write(result), UTF_8)
                .replace("\"costBound\":", "\"costBound\":9")
                .getBytes(UTF_8),
            Result.class);
    assertThat(ResultChecker.faults(submission.instances().get(0), overbounded))
        .anyMatch(fault -> fault.contains("cost bound"));
  }

  @Test
  void aJobThatThrowsBecomesAFailedResult() {
    Submission submission = submit();
    Job job =
        new Job(
            "a",
            InstanceJson.of(submission.instances().get(0)),
            new Variant("magic", 0, null),
            submission.tuning(),
            1);
    assertThat(run(job))
        .extracting(Result::status, Result::error)
        .containsExactly(Status.FAILED, "this worker has no algorithm magic; upgrade it");
  }

  @ParameterizedTest
  @CsvSource({
    "fff,1h,1,JOBS_HEURISTIC_QUICK",
    "fff,1s,201,JOBS_HEURISTIC_BULK",
    "lns,1s,5,JOBS_EVOLUTION_QUICK",
    "lns,1s,100,JOBS_EVOLUTION_BULK",
    "lns,3m,1,JOBS_EVOLUTION_LONG"
  })
  void jobsTakeTheLaneOfTheirBatchsSizeAndTheirOwnLength(
      String algorithm, String limit, int seeds, Topic lane) {
    Submission submission =
        submit(
            "algorithm=" + algorithm,
            "timeLimit=" + limit,
            "seed="
                + IntStream.range(0, seeds)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(",")));
    assertThat(
            Lanes.of(
                submission.batch("b", 0, "", 0, Caller.UNKNOWN), submission.variants().get(0), 5))
        .isEqualTo(lane);
  }

  @Test
  void stagesTurnGuillotineCutsOnAndCannotDoWithout() {
    assertThat(submit("stages=3", "firstCut=horizontal").instances().get(0))
        .extracting(Instance::guillotine, Instance::stages, Instance::firstCut)
        .containsExactly(true, 3, FirstCut.HORIZONTAL);
    assertThatThrownBy(() -> submit("stages=1"))
        .hasMessageContainingAll("stages", "\"1\"", "from 2");
    assertThatThrownBy(() -> submit("stages=2", "guillotine=false"))
        .hasMessageContaining("leave out one or the other");
  }

  @Test
  void aHeaderInTheColumnsOptionMayHoldAComma() {
    OptionValues options =
        new OptionValues(
            Map.of("columns", List.of("length=Run, mm,width=Span, mm")), true, Limits.STANDARD);
    assertThat(options.all(BatchOptions.COLUMNS))
        .extracting(ValueType.Column::header)
        .containsExactly("Run, mm", "Span, mm");
  }
}
