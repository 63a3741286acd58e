package io.binfleet.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.generate.ClassicGenerator;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Rotation;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstanceFilesTest {
  private static final String TWO_BP =
      "3 CLASS\n2 ITEMS\n8 108 NUMBERS\n40 50 HBIN,WBIN\n15 30 H,W\n3 13\n";
  private static final String BINS = "{'bins': [{'width': 10, 'height': 10}],\n";

  private final List<String> notices = new ArrayList<>();

  private List<NamedInstance> read(Source... sources) {
    return InstanceFiles.read(
        List.of(sources), null, Overrides.NONE, Limits.STANDARD, notices::add);
  }

  private static Source file(String name, String text) {
    return new Source(name, text.replace('\'', '"').getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
  void twoBpIsHeightFirstAndNamedByItsNumbers(String charset) {
    NamedInstance named =
        read(new Source("a.2bp", TWO_BP.replace("\n", "\r\n").getBytes(Charset.forName(charset))))
            .get(0);
    assertThat(named.name()).isEqualTo("cl03_002_08");
    assertThat(named.problemClass()).isEqualTo(3);
    assertThat(named.instance())
        .isEqualTo(
            Instance.of(
                List.of(BinType.of("1", 50, 40)),
                List.of(Item.of("1", 30, 15), Item.of("2", 13, 3))));
  }

  @Test
  void jsonHasItsDefaultsAndKeepsDecimalsExact() {
    NamedInstance named =
        read(file(
                "orders/desk.json",
                BINS
                    + "'items': [{'width': 0.10, 'height': 2e0}, {'id': 7, 'width': 1, 'height': 1,"
                    + " 'quantity': 3, 'weight': 0, 'rotate': false}]}"))
            .get(0);
    assertThat(named.name()).isEqualTo("desk");
    assertThat(named.instance().items())
        .containsExactly(
            Item.of("1", 0.1, 2),
            Item.of("7", 1, 1).withQuantity(3).withWeight(0).withRotation(Rotation.FORBIDDEN));
    assertThat(
            Json.read(Json.write(InstanceJson.of(named.instance())), InstanceJson.class)
                .toInstance())
        .isEqualTo(named.instance());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'items': [{'id': 'door', 'width': -3, 'height': 1}]} | a.json, line 2, item 1 (\"door\"):"
            + " width \"-3\" is not above 0",
        "'items': [{'width': 'wide', 'height': 1}]} | width \"wide\" is not a number",
        "'items': [{'width': 1e999999999, 'height': 1}]} | BINFLEET_LIMIT_DIGITS",
        "'items': [{'width': 1, 'heigth': 1}]} | unknown key \"heigth\"; did you mean \"height\"?",
        "'items': [{'width': 1}]} | \"height\" is missing",
        "'items': [{'width': 1, 'height': 1, 'weight': -1}]} | weight \"-1\" is negative",
        "'items': [{'width': 1, 'height': 1, 'quantity': 2000000000}]} | BINFLEET_LIMIT_ITEMS",
        "'items': [{'width': 1, 'height': 1, 'quantity': 1.5}]} | quantity \"1.5\" is not allowed",
        "'items': [{'width': 1, 'width': 2, 'height': 1}]} | Duplicate field",
        "'items': [{'id': 2, 'width': 1, 'height': 1}, {'width': 1, 'height': 1}]} | the id \"2\""
            + " is taken on line 2",
        "'items': [{'width': 1, 'height': 1}], 'rotate': 'yes'} | rotate \"yes\" is not true or"
            + " false",
        "'items': [{'width': 1, 'hei | line 2: the file ends in the middle",
        "'items': []} | there is nothing to pack",
        "'items': [{'width': 1, 'height': 1}]} {} | more follows"
      })
  void badJsonNamesThePlaceTheValueAndTheRemedy(String rest, String message) {
    assertThatThrownBy(() -> read(file("a.json", BINS + rest)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageContaining(";");
  }

  @Test
  void deepNestingIsRefusedByTheLimit() {
    assertThatThrownBy(() -> read(file("a.json", "[".repeat(100_000))))
        .hasMessageContaining("BINFLEET_LIMIT_JSON_DEPTH");
  }

  @Test
  void theFaultsOfAllFilesComeTogether() {
    assertThatThrownBy(
            () ->
                read(
                    file("empty.2bp", " \n"),
                    file("cut.2bp", TWO_BP.replace("3 13\n", "")),
                    file("zero.2bp", TWO_BP.replace("3 13", "3 0"))))
        .hasMessageContainingAll(
            "empty.2bp: the file is empty",
            "cut.2bp, line 5: the file ends here",
            "zero.2bp, line 6: width \"0\"");
  }

  @Test
  void instancesOfOneNameStayApart() {
    assertThat(read(file("a.2bp", TWO_BP), file("b.2bp", TWO_BP.replace("3 13", "4 13"))))
        .extracting(NamedInstance::name)
        .containsExactly("cl03_002_08", "cl03_002_08#2");
    assertThat(notices).singleElement().asString().contains("cl03_002_08#2");
  }

  @Test
  void generatedClassesHaveTheirRangesAndRepeatWithTheSeed() {
    assertThat(new ClassicGenerator(5, 20, 1).next())
        .isEqualTo(new ClassicGenerator(5, 20, 1).next())
        .isNotEqualTo(new ClassicGenerator(5, 20, 2).next());
    List<Item> small =
        read(file("a.2bp", new ClassicGenerator(4, 2000, 0).next())).get(0).instance().items();
    assertThat(small.stream().mapToInt(item -> item.width().intValue()).summaryStatistics())
        .extracting("min", "max")
        .containsExactly(1, 35);
    List<Item> wide =
        read(file("a.2bp", new ClassicGenerator(7, 2000, 0).next())).get(0).instance().items();
    assertThat(
            wide.stream()
                .filter(item -> item.width().intValue() >= 67 && item.height().intValue() <= 50)
                .count())
        .isBetween(1330L, 1480L);
  }
}
