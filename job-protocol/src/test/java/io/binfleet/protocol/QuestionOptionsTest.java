package io.binfleet.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.drawing.SvgPlan;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.StockAfter;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.ResultChecker;
import io.binfleet.formats.result.Status;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Monitor;
import io.binfleet.protocol.job.Job;
import io.binfleet.protocol.job.JobRunner;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.protocol.wire.Wire;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rolls, values, counts and the limit off centre, from the options to a checked result. */
class QuestionOptionsTest {
  private static final String LIST = "name,length,width,quantity,value~a,600,500,3,7~b,400,500,2,1";

  private static Source file(String name, String text) {
    return new Source(name, text.replace("~", "\n").getBytes(UTF_8));
  }

  private static Submission read(List<Source> files, Source stock, String options) {
    Map<String, List<String>> texts = new HashMap<>(Map.of("iterations", List.of("2000")));
    Arrays.stream(options.split("&"))
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> texts.put(pair[0], List.of(pair[1])));
    return Submission.read(
        new Inputs(files, null, stock),
        new OptionValues(texts, true, Limits.STANDARD),
        Limits.STANDARD);
  }

  private static Submission read(String list, String options) {
    return read(List.of(file("a.csv", list)), null, options);
  }

  /** By way of the wire, and checked as the aggregator does. */
  private static Result solve(Submission submission) {
    Job job = submission.job(submission.batch("id", 0, "", 0, Caller.UNKNOWN), 0);
    byte[] sent = Wire.encode(new BatchInstance(0, submission.subjects().get(0), job.instance()));
    assertThat(new String(sent, UTF_8)).startsWith("binfleet/2 ");
    Instance received = Wire.decode(sent, BatchInstance.class).instance().toInstance();
    assertThat(received).isEqualTo(submission.instances().get(0));
    Result result = new JobRunner(1, 1).run(job, 0, new Monitor() {});
    assertThat(ResultChecker.faults(received, result)).isEmpty();
    return result;
  }

  @Test
  void aRollCostsItsPriceForEachUnitOfItsWidth() {
    Submission submission = read(LIST, "roll=1m:cost=9&unit=mm");
    assertThat(submission.notices()).anyMatch(notice -> notice.contains("the price of 1 m"));
    assertThat(solve(submission).cost()).isEqualByComparingTo("12.6");
  }

  @Test
  void whatIsLeftOfARollStaysInStockWithItsDefects() {
    Source stock =
        file(
            "s.csv", "length,width,quantity,roll,defects~5000,500,1,yes,10x10 at 3000x0~,90,,yes,");
    Submission submission = read(List.of(file("a.csv", LIST)), stock, "seed=0");
    StockAfter after = new StockAfter();
    after.add(
        submission.instances().get(0),
        "",
        submission.subjects().get(0).notation(),
        submission.dossiers().get(0).supply(),
        solve(submission).bins());
    Source next = new Source("next.csv", after.file(List.of()));
    assertThat(read(List.of(file("a.csv", LIST)), next, "seed=0").instances().get(0).bins())
        .extracting(bin -> bin.roll() + " " + bin.width() + " " + bin.defects())
        .containsExactly("true 0 []", "true 2400 [10x10 at 400x0]");
  }

  @Test
  void leavingItemsBehindIsNoFailureAndMoreValueWins() {
    Result one = solve(read(LIST, "bin=1000x500&objective=value"));
    Result two = solve(read(LIST, "bin=1000x500:stock=2&objective=value"));
    assertThat(one.status()).isEqualTo(Status.SOLVED);
    assertThat(one.value()).isEqualByComparingTo("8");
    assertThat(one.unplaced()).hasSize(2);
    assertThat(Result.BEST_FIRST.compare(two, one)).isNegative();
  }

  @Test
  void aValueThatTheLayoutsLackIsAFault() {
    Submission submission = read(LIST, "bin=1000x500&objective=value");
    String forged =
        new String(Json.write(solve(submission)), UTF_8).replace("\"value\":8", "\"value\":9");
    assertThat(
            ResultChecker.faults(
                submission.instances().get(0), Json.read(forged.getBytes(UTF_8), Result.class)))
        .singleElement()
        .asString()
        .contains("which have 8");
  }

  @Test
  void aCountNeedsNoFile() {
    Result result = solve(read(List.of(), null, "fit=2x3&bin=5x5&rotate=true"));
    assertThat(List.of(result.fits(), result.mostFit())).containsExactly(4L, 4L);
    assertThat(result.unplaced()).isEmpty();
  }

  @Test
  void aLimitOnAnOrderWithNoWeightsSaysSo() {
    Submission submission = read(LIST, "bin=1500x1200&maxOffCentre=2.5%");
    assertThat(submission.notices()).anyMatch(notice -> notice.contains("gives no weights"));
    assertThat(solve(submission).offCentre()).isLessThanOrEqualTo(0.025 + 1e-9);
  }

  @Test
  void aLongRollIsDrawnInStretchesThatShowEveryPart() {
    Submission submission = read("name,length,width,quantity~banner,1000,700,100", "roll=1500");
    WorkshopPlan plan =
        new WorkshopPlan(
            submission.subjects().get(0), submission.instances().get(0), solve(submission));
    String svg = new String(SvgPlan.of(plan, 0), UTF_8);
    assertThat(svg).contains("From 0 to ", "to 50000");
    assertThat(Pattern.compile(">#1 banner<").matcher(svg).results().count())
        .isGreaterThanOrEqualTo(100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bin=9x9&maxOffCentre=5 | is unclear; write 5% or 0.05",
        "bin=9x9&maxOffCentre=51% | is not from 0 to 50%",
        "bin=9x9&maxOffCentre=-1% | is not from 0 to 50%",
        "roll=900&objective=value | give the roll a length",
        "roll=900x2000 | write its width alone",
        "roll=900:length=5m | write one after the width too",
        "roll=900&algorithm=fff | fff cannot honour a roll; use lns",
        "bin=9x9&fit=2x2 | and no files"
      })
  void badOptionsAreRefusedWithTheirRemedy(String options, String remedy) {
    assertThatThrownBy(() -> read(LIST, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }

  @ParameterizedTest
  @CsvSource({"-3, is negative", "'', the cell is empty"})
  void aBadValueNamesItsCell(String cell, String fault) {
    assertThatThrownBy(() -> read(LIST + "~c,1,1,1," + cell, "bin=9x9&objective=value"))
        .hasMessageContainingAll("row 4", "column E", fault);
  }
}
