package io.binfleet.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.protocol.job.JobMessage;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.protocol.wire.Wire;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged input is read or refused. It never throws anything else, and never hangs. */
@Timeout(300)
@Execution(ExecutionMode.CONCURRENT)
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1000);
  private static final List<String> TOKENS =
      List.of(
          "-",
          "0",
          "1e999999999",
          "99999999999999999999",
          ",",
          ";",
          ".",
          "\"",
          "'",
          "\n",
          "\r",
          "\t",
          "\0",
          "[",
          "{",
          "}",
          "]",
          ":",
          "null",
          "true",
          "/0",
          " 1/3",
          "\u00BD",
          "mm",
          "ft",
          "\uFEFF",
          "\uD83D\uDE00",
          "sep=",
          "x",
          "=",
          "\\u",
          "e-400",
          "\u0663",
          "$1",
          " ".repeat(300),
          "9".repeat(300));

  private static byte[] damaged(String text, Random random) {
    StringBuilder out = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(out.length() + 1);
      int end = Math.min(out.length(), at + random.nextInt(random.nextInt(20) == 0 ? 400 : 4));
      out.replace(at, end, random.nextInt(4) == 0 ? "" : TOKENS.get(random.nextInt(TOKENS.size())));
    }
    byte[] bytes = out.toString().getBytes(UTF_8);
    if (bytes.length > 0 && random.nextInt(10) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return bytes;
  }

  /** Some damage must be refused and some survived, or the test has lost its grip. */
  private static void fuzz(String sample, Consumer<byte[]> reader) {
    int refused = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      byte[] bytes = damaged(sample, new Random(seed * 7919L));
      try {
        reader.accept(bytes);
      } catch (InputException | UnreadableMessage e) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + new String(bytes, UTF_8), e);
      }
    }
    assertThat(refused).isStrictlyBetween(0, ROUNDS);
  }

  private static OptionValues options(String name, String value) {
    return new OptionValues(Map.of(name, List.of(value)), false, Limits.STANDARD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a.2bp | 3 CLASS~2 N~8 108~40 50~15 30~3 13~",
        "a.ins2D | 2~50 40~1 30 15 2 2 0~2 13 3 1 1 0~",
        "a.json |"
            + " {\"name\":\"a\",\"kerf\":0.5,\"bins\":[{\"width\":9,\"height\":9,\"cost\":2,\"stock\":3,\"maxWeight\":7}],\"items\":[{\"id\":\"x\",\"width\":5,\"height\":4.5,\"quantity\":2,\"weight\":1,\"rotate\":true}]}",
        "b.json |"
            + " {\"Name\":\"b\",\"Objects\":[{\"Length\":50,\"Height\":40,\"Stock\":null}],\"Items\":[{\"Length\":30,\"Height\":15,\"Demand\":2}]}",
        "a.csv | Title~Name;Length (mm);Width;Qty;Thickness;Material;Weight;Grain~Top;1.400;700,5"
            + " mm;2 pcs;18;Oak;2,5 kg;yes~Leg;2' 6 1/2\";3 cm;4;3/4;Ash;1;no~",
        "c.json |"
            + " {\"stages\":3,\"firstCut\":\"any\",\"objective\":\"value\",\"maxOffCentre\":0.05,\"bins\":[{\"roll\":true,\"width\":90,\"height\":9,\"trim\":{\"left\":1},\"defects\":[{\"x\":1,\"y\":1,\"width\":2,\"height\":2}]}],\"items\":[{\"width\":5,\"height\":4,\"value\":7}]}",
        "a.txt | 2~50 40~1 30 15 2 2 0~2 13 3 0 1 0~",
        "b.txt | 3 CLASS~2 N~8 108~40 50~15 30~3 13~",
        "form.csv |"
            + " N,Hall~K,2.5~LT,5~MR,9~@,Length,Width,Quantity~S,1800,900,4~@,Length,Width,Quantity,Label,Can"
            + " turn~P,640,310,2,Lid,y~P,50,41,1,,~",
        "cad.csv | Name,X,Y,Z,canRotate,Grain,Decor,Sets~,mm,mm,mm~A,12,640,310,2,width,red,1~#"
            + " b~B,700,12,450,no,n/a,red,2~Total,712,652,760~~Material,Area~Ash,2~",
        "both.csv | Stock~Length,Width,Left"
            + " trim~2000,1000,5~Parts~Length,Width,Length2,Type~64,31,63,Sheet Goods~",
        "upload | length,width,count,name~\"47 15/16\"\"\",11.25,4,\"a, b\"~"
      })
  void files(String name, String sample) {
    fuzz(
        sample.replace('~', '\n'),
        bytes ->
            Submission.read(
                new Inputs(List.of(new Source(name, bytes)), null, null),
                options("bin", "2440x1220"),
                Limits.STANDARD));
  }

  @ParameterizedTest
  @ValueSource(strings = {"items", "bins", "defects", "parameters"})
  void packingSolversFiles(String damaged) {
    Map<String, String> files =
        Map.of(
            "items", "ID,WIDTH,HEIGHT,PROFIT,COPIES,ORIENTED,STACK_ID\n0,30,20,1e+03,2,0,0\n",
            "bins", "WIDTH,HEIGHT,COST,COPIES,LEFT_TRIM,TOP_TRIM\n100,60,-1,-1,1,4\n",
            "defects", "ID,BIN,X,Y,WIDTH,HEIGHT\n0,0,5,9,4,5\n",
            "parameters",
                "NAME,VALUE\n"
                    + "objective,ODX\n"
                    + "cut_thickness,2\n"
                    + "number_of_stages,3\n"
                    + "first_stage_orientation,any\n");
    fuzz(
        files.get(damaged),
        bytes ->
            Submission.read(
                new Inputs(
                    files.keySet().stream()
                        .map(
                            kind ->
                                new Source(
                                    "a_" + kind + ".csv",
                                    kind.equals(damaged) ? bytes : files.get(kind).getBytes(UTF_8)))
                        .toList(),
                    null,
                    null),
                options("seed", "0"),
                Limits.STANDARD));
  }

  @Test
  void stockAndReferences() {
    Source parts = new Source("a.csv", "length,width\n5,4\n".getBytes(UTF_8));
    fuzz(
        "length;width;qty;price;roll;trim;defects\n"
            + "2440;1220 mm;3;49,50 EUR;no;top 5;9x9 at 1x1\n"
            + "# b\n"
            + "Total;;3\n",
        bytes ->
            Submission.read(
                new Inputs(List.of(parts), null, new Source("s.csv", bytes)),
                options("seed", "0"),
                Limits.STANDARD));
    fuzz(
        "instance,bins\na,4\n",
        bytes ->
            Submission.read(
                new Inputs(List.of(parts), new Source("r.csv", bytes), null),
                options("bin", "9x9"),
                Limits.STANDARD));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "bin | 8'x1220.5mm:cost=2:stock=3",
        "roll | 1.5m:length=50m:cost=2:trim=left 1:defects=2x2@5x5",
        "fit | 137x95",
        "maxOffCentre | 5%",
        "timeLimit | 1.5s",
        "kerf | 1/8\"",
        "seed | 1,22",
        "columns | length=A,width=B"
      })
  void optionValues(String name, String sample) {
    fuzz(sample, bytes -> options(name, new String(bytes, UTF_8)));
  }

  @Test
  void messages() {
    Submission submission = SubmissionTest.submit();
    fuzz(
        new String(
            Wire.encode(submission.job(submission.batch("b", 0, "", 0, Caller.UNKNOWN), 0)), UTF_8),
        bytes -> Wire.decode(bytes, JobMessage.class));
  }
}
