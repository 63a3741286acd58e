package io.binfleet.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.result.Subject;
import io.binfleet.protocol.order.OrderReader;
import io.binfleet.protocol.submission.Inputs;
import io.binfleet.protocol.submission.Submission;
import io.binfleet.protocol.submission.Upload;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderReaderTest {
  private static final String INSTANCE =
      "{'name':'desk','bins':[{'width':9,'height':9}],'items':[{'width':2.50,'height':3}]}";

  private static Upload upload(String order) {
    return OrderReader.read(order.replace('\'', '"').getBytes(UTF_8), Limits.STANDARD);
  }

  @Test
  void anOrderIsTheRequestWithTheSameFilesAndOptions() {
    Upload order =
        upload(
            "{'title':'K\u00FCche','tags':{'b':7,'a':'x=y'},'options':{'rotate':true,'seed':[1,2],'kerf':0.10,'trim':null},'files':[{'name':'a.csv','text':'L,W\\n"
                + "5,5'}],'stock':{'name':'s.csv','text':'L,W\\n"
                + "9,9'}}");
    Upload request =
        new Upload(
            new Inputs(
                List.of(new Source("a.csv", "L,W\n5,5".getBytes(UTF_8))),
                null,
                new Source("s.csv", "L,W\n9,9".getBytes(UTF_8))),
            new TreeMap<>(
                Map.of(
                    "title",
                    List.of("K\u00FCche"),
                    "tag",
                    List.of("a=x=y", "b=7"),
                    "rotate",
                    List.of("true"),
                    "seed",
                    List.of("1", "2"),
                    "kerf",
                    List.of("0.10"))));
    assertThat(order.fingerprint()).isEqualTo(request.fingerprint());
    assertThat(order.read(Limits.STANDARD).jobs()).isEqualTo(2);
  }

  @Test
  void eachInstanceIsReadAsAFileAndNamesTheBatch() {
    Submission submission =
        upload(
                "\uFEFF{'instances':["
                    + INSTANCE
                    + ","
                    + INSTANCE.replace("'name':'desk',", "")
                    + "]}")
            .read(Limits.STANDARD);
    assertThat(submission.subjects())
        .extracting(Subject::name)
        .containsExactly("desk", "instance 2");
    assertThat(submission.title().text()).isEqualTo("desk and 1 more");
    assertThat(upload("{'options':{'fit':'2x3','bin':'9x9'}}").read(Limits.STANDARD).jobs())
        .isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "~ ~|the order is empty; send JSON",
        "hello|the order, line 1: this is not valid JSON (Unrecognized token 'hello'",
        "{'instances':[{|the order ends in the middle",
        "[1]|its value is a list where an object belongs",
        "null|its value is \"null\" where an object belongs",
        "{}|there is nothing to pack; add instances or files",
        "{'titel':'a'}|unknown key \"titel\"; did you mean \"title\"",
        "{'bins':[]}|unknown key \"bins\"; it belongs in one of the instances",
        "{'title':'a','title':'b'}|Duplicate field 'title'",
        "{'title':{}}|title is an object; write a text",
        "{'tags':['a']}|tags is a list where an object belongs",
        "{'tags':{'a=b':'c'}}|the tag \"a=b\" has an equals sign",
        "{'instances':[@,7]}|number 2 of instances is \"7\" where an object belongs",
        "{'instances':[@,{'items':[{'width':'wide','height':1}]}]}|instance 2, line 1",
        "{'instances':[@],'options':{'webhookUrl':'http://127.0.0.1'}}|unknown option"
            + " \"webhookUrl\"",
        "{'instances':[@],'options':{'seed':[[1]]}}|number 1 of the option \"seed\" is a list",
        "{'instances':[@],'title':'a\\nb'}|write one line",
        "{'files':[{'name':'a.csv'}]}|number 1 of files has no text",
        "{'instances':[@]} {}|more follows the order"
      })
  void aBadOrderIsToldItsPlaceValueAndRemedy(String order, String message) {
    assertThatThrownBy(() -> upload(order.replace("@", INSTANCE)).read(Limits.STANDARD))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void bytesThatAreNoTextAreNamed() {
    assertThatThrownBy(() -> OrderReader.read(new byte[] {'{', (byte) 0xFC, '}'}, Limits.STANDARD))
        .hasMessageStartingWith("the order, byte 2: 0xFC is not UTF-8");
  }

  @Property(tries = 500, seed = "1")
  void aDamagedOrderIsReadOrRefusedAndNeverCrashes(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] order =
        ("{'tags':{'a':1},'options':{'seed':[1]},'instances':["
                + INSTANCE
                + "],'files':[{'name':'a.csv','text':'L,W\\n"
                + "5,5'}],'stock':{'name':'s.csv','text':'L,W\\n"
                + "9,9'}}")
            .replace('\'', '"')
            .getBytes(UTF_8);
    order[random.nextInt(order.length)] = (byte) "{}[]\",:0 \\".charAt(random.nextInt(10));
    byte[] damaged =
        Arrays.copyOf(order, random.nextInt(4) == 0 ? random.nextInt(order.length) : order.length);
    assertThat(
            Assertions.catchThrowable(
                () -> OrderReader.read(damaged, Limits.STANDARD).read(Limits.STANDARD)))
        .matches(thrown -> thrown == null || thrown instanceof InputException);
  }
}
