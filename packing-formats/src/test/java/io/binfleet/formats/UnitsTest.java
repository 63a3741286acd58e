package io.binfleet.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Origin;
import io.binfleet.formats.units.Notation;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.WeightUnit;
import io.binfleet.packing.Item;
import java.io.IOException;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No unit of weight, price or length is dropped, wherever it is written. */
class UnitsTest {
  private static final String TRAILER = "Name;Length;Width;Max weight~trailer;13600;2450;24000 kg";
  private static final String PART = "Length (mm);Width (mm)~640;310";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "L;W;Weight~12;8;1.5 t",
        "L;W;Weight~12;8;1,5t",
        "L;W;Weight~12;8;1 500 kg",
        "L;W;Weight~12;8;1500000 g",
        "L;W;Weight~12;8;1,5 т",
        "L;W;Weight (t)~12;8;1,5",
        "L;W;Gewicht in Tonnen~12;8;1,5",
        "L;W;weight_t~12;8;1,5",
        "L;W;Weight (kg)~12;8;1,5 t",
        "L;W;Weight~;;t~12;8;1,5",
        "L;W;Weight;Weight unit~12;8;1,5;t",
        "L;W;Weight;Unit~12;8;1,5;t",
        "All weights in tonnes~L;W;Weight~12;8;1,5",
        "L;W;Weight~12;8;1500"
      })
  void aWeightIsTheSameHoweverItsUnitIsWritten(String list) {
    NamedInstance named = new Lists().withStock(TRAILER).one(list);
    assertThat(named.instance().items().get(0).weight()).isEqualByComparingTo("1500");
    assertThat(named.origin().weightUnit()).isEqualTo(WeightUnit.KG);
    assertThat(Lists.warnings(named)).isEmpty();
  }

  @Test
  void poundsStayPoundsAloneAndBecomeKilogramsBesideThem() {
    String list = "L,W,Weight (lbs)~12,8,100";
    assertThat(new Lists().withStock("L,W,Max weight~99,99,900 lb").items(list).get(0).weight())
        .isEqualByComparingTo("100");
    assertThat(new Lists().withStock(TRAILER).items(list).get(0).weight())
        .isEqualByComparingTo("45.359237");
    assertThat(
            new Lists()
                .withStock("L,W,Payload (t)~99,99,24")
                .one(list)
                .instance()
                .bins()
                .get(0)
                .maxWeight())
        .isEqualByComparingTo("24000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "L;W;Weight~12;8;900~12;8;|row 3, column C \"Weight\": the weight is empty",
        "L;W;Weight~12;8;900~12;8;1,5 t|\"900\" has no unit",
        "L;W;Weight~12;8;2 st|\"2 st\" is not understood",
        "L;W;Weight~12;8;2 tons|metric, short or long"
      })
  void aWeightThatIsNotSureIsRefused(String list, String message) {
    assertThat(new Lists().withStock(TRAILER).refusal(list)).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "L;W;Max weight~99;99;24000|L;W;Weight~12;8;1,5 t|taken to be in t",
        "L;W;Max weight~99;99;24 t|L;W;Weight~12;8;900|taken to be in t",
        "L;W;Max weight~99;99;24000|L;W~12;8|each counts as 1",
        "L;W~99;99|L;W;Weight~12;8;900~12;8;|counts as 1"
      })
  void aWeightThatIsGuessedGetsAWarning(String stock, String list, String warning) {
    assertThat(Lists.warnings(new Lists().withStock(stock).one(list))).contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Price|62.50|",
        "Price|62,50 €|€",
        "Price|EUR 62.50|EUR",
        "Price|$62.50 each|$",
        "Price|62,50 zł|PLN",
        "Price (GBP)|62.5|GBP",
        "Preis in €|62,50|€",
        "Price;Currency|62,50;CHF|CHF",
        "Price|25 €/m²|€",
        "Price per m2|25|"
      })
  void aPriceKeepsItsCurrency(String header, String cell, String currency) {
    NamedInstance named = new Lists().withStock("L;W;" + header + "~2500;1000;" + cell).one(PART);
    assertThat(named.instance().bins().get(0).cost()).isEqualByComparingTo("62.5");
    assertThat(named.origin().currency()).isEqualTo(currency);
    assertThat(Lists.warnings(named)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Price|1500|4.50/m",
        "Price|1.5 m|4.50",
        "Price|150 cm|€ 4,50 per metre",
        "Price|1500|4,50 EUR/lfm",
        "Price/m|1500|4.50",
        "Price (EUR per m)|1500|4.50",
        "Price|1500|3/m2",
        "Price|1500|1.3716/ft"
      })
  void aRollHasAPriceByLength(String header, String width, String cell) {
    NamedInstance named =
        new Lists()
            .withStock("Length;Width;Roll;" + header + "~;" + width + ";yes;" + cell)
            .one(PART);
    assertThat(named.instance().bins().get(0).cost()).isEqualByComparingTo("0.0045");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "L;W;Price~99;99;5 €~88;88;$5|prices in € and $",
        "L;W;Price~99;99;4.50/m|is for a roll",
        "L;W;Price~99;99;4.50/kg|is not understood",
        "L;W;Price;Roll~;99;4.50/m;yes|add --unit"
      })
  void aPriceThatCannotBeAddedUpIsRefused(String stock, String message) {
    assertThat(new Lists().withStock(stock).refusal("L;W~12;8")).contains(message);
  }

  @Test
  void theUnitThatAWorkbookShowsBesideANumberCounts() throws IOException {
    Source stock =
        WorkbooksTest.book(
            "L,W,Max weight,Price~990,990,24000,62.5",
            sheet -> {
              sheet.style(1, 2).format("#,##0 \"kg\"").set();
              sheet.style(1, 3).format("#,##0.00\\ [$€-407]").set();
            });
    Source list =
        WorkbooksTest.book(
            "L,W,Weight~29.96875,12,1.5",
            sheet -> {
              sheet.style(1, 0).format("# ??/??").set();
              sheet.style(1, 2).format("0.0\\ \\t").set();
            });
    NamedInstance named = new Lists().withStock(stock).all(list).get(0);
    assertThat(named.instance().items())
        .containsExactly(Item.of("1", 29.96875, 12).withWeight(1500));
    assertThat(named.origin()).isEqualTo(new Origin("list", "", true, WeightUnit.KG, "€"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Units: mm|MM",
        "Unit,cm|CM",
        "All dimensions are in inches|IN",
        "Units: in|IN",
        "Cut list (cm)|CM",
        "Alle Maße in mm|MM",
        "Размеры в мм|MM",
        "Unit M|",
        "18 mm birch|",
        "Sizes in red are raw|",
        "Thickness (mm)|"
      })
  void aLineAboveOrBelowAListMayStateItsUnit(String line, Unit unit) {
    assertThat(new Lists().one(line + "~~Name,Length,Width~a,64,31").unit()).isEqualTo(unit);
    assertThat(new Lists().one("Name,Remark,Length,Width~a,,64,31~" + line).unit()).isEqualTo(unit);
  }

  @Test
  void aStatedUnitGivesWayToAHeadersAndNotToAnOptions() {
    assertThat(new Lists().in(Unit.IN).one("Units: mm~L,W~64,31").unit()).isEqualTo(Unit.MM);
    assertThat(new Lists().one("Units: mm~L (cm),W (cm)~64,31").unit()).isEqualTo(Unit.CM);
    assertThat(new Lists().refusal("Units: mm~L,W~64,31~Units: inches~6,3"))
        .contains("row 4", "another unit");
  }

  @ParameterizedTest
  @CsvSource({"29.96875,29 31/32", "0.125,1/8", "96,96", "96.063,96.063"})
  void aLengthIsAFractionWhereItIsOne(BigDecimal length, String shown) {
    assertThat(new Notation(Unit.IN, true, null, null).number(length)).isEqualTo(shown);
  }
}
