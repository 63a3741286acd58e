package io.binfleet.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.binfleet.formats.reading.Band;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.packing.Item;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeBandsTest {
  private static final String SIDES = "Name,Length,Width,Edge L1,Edge L2,Edge W1,Edge W2~";

  private static String size(NamedInstance named) {
    Item item = named.instance().items().get(0);
    return item.width().toPlainString() + "x" + item.height().toPlainString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Name,Length,Width,Edge L1,Edge L2,Edge W1,Edge W2~a,716,396,Oak 2mm,Oak 2mm,ABS 22x0.8,|715.2x392|bottom left top
          Name,Length,Width,Edge L1,Edge L2,Edge W1,Edge W2~a,600,450,0.5,0,0,2|598x449.5|bottom right
          Name,Length,Width,Edge L1,Edge L2,Edge W1,Edge W2,Edge thickness~a,600,450,1,1,0,x,2|598x446|bottom right top
          Name,Length,Width,Edge front,Edge back,Edge left,Edge right~a,600,450,U708 1mm,,U708 1mm,|599x449|bottom left
          Name,Length,Width,Edging,Edge thickness~a,600,450,all,1|598x448|bottom left right top
          Name,Length,Width,Edging~a,300,450,"1 long, oak 2mm"|298x450|left
          Name,Length,Width,Edging,Edge thickness~a,600,450,2 short,2|596x450|left right
          Name;Länge;Breite;Kante L1;Kante L2;Kante B1;Kante B2~a;600;450;ABS 0,8 mm;;;|600x449.2|bottom
          Name,Length (cm),Width (cm),Edge L1,Edge L2,Edge W1,Edge W2~a,60,45,ABS 2mm,,,|60x44.8|bottom
          Name,Length (in),Width (in),Edge L1,Edge L2,Edge W1,Edge W2~a,30,12,1/8,3/8,0.25,0.125|29.625x11.5|bottom left right top
          Name,Length (in),Width (in),Edge L1,Edge L2,Edge W1,Edge W2~a,30,12,0.5,,,|30x11.9803|bottom
          Teil;Fertigmaß Länge;Breite Fertigmaß;Bekantung~a;600;450;1 lang, ABS 2mm|600x448|bottom
          """)
  void theUsualFormsAreTakenOffFinishedSizes(String list, String cut, String sides) {
    NamedInstance named = new Lists().finished(true).one(list);
    assertThat(size(named)).isEqualTo(cut);
    assertThat(named.marks().get(0).edges()).containsOnlyKeys(sides.split(" ", -1));
    assertThat(Lists.notes(named)).contains("edge bands: ", "is taken off");
    assertThat(Lists.warnings(named)).isEmpty();
  }

  @Test
  void theHeadersSayWhetherSizesAreFinishedAndRawOnesAlwaysWin() {
    String finished = "Finished length,Finished width,Edge L1,Edge L2,Edge W1,Edge W2";
    assertThat(size(new Lists().one(finished + "~600,450,2,2,,"))).isEqualTo("600x446");
    assertThat(size(new Lists().finished(false).one(finished + "~600,450,2,2,,")))
        .isEqualTo("600x450");
    assertThat(
            size(
                new Lists()
                    .finished(true)
                    .one(finished + ",Raw length,Raw width~600,450,2,2,,,610,455")))
        .isEqualTo("610x455");
    NamedInstance plain = new Lists().one(SIDES + "a,600,450,2,2,,");
    assertThat(size(plain)).isEqualTo("600x450");
    assertThat(Lists.notes(plain)).contains("add --sizes finished");
  }

  @ParameterizedTest
  @CsvSource({"30 1/2,15 3/4,30.5x15.6319,inches", "71.6,39.6,71.6x36.6,mm"})
  void bandsInAUnitComeOffSizesWithNoneOnlyWithAWarning(
      String length, String width, String cut, String unit) {
    NamedInstance named =
        new Lists().finished(true).one(SIDES + "a," + length + "," + width + ",PVC 3mm,,,");
    assertThat(size(named)).isEqualTo(cut);
    assertThat(Lists.warnings(named)).contains("as if they were in " + unit + "; add --unit");
  }

  @Test
  void finishedSizesWithNoColumnOfBandsGetAWarning() {
    assertThat(
            Lists.warnings(new Lists().finished(true).one("Name,Length,Width,Rim~a,600,450,round")))
        .contains("--sizes finished takes nothing off");
    assertThat(Lists.warnings(new Lists().finished(true).one(SIDES + "a,600,450,,,,"))).isEmpty();
  }

  @Test
  void aBandIsOneWhateverItsLettersCase() {
    assertThat(new Lists().one(SIDES + "a,600,450,ABS white,abs White,,").bands())
        .extracting(Band::id)
        .containsExactly("ABS white");
  }

  @Test
  void anUnknownThicknessIsRefusedIfItWasAskedForAndElseWarnedOf() {
    assertThat(new Lists().finished(true).refusal(SIDES + "a,600,450,,walnut,,"))
        .contains("row 2", "Edge L2", "\"walnut\" is not known", "--sizes cut");
    NamedInstance named =
        new Lists()
            .one(
                "Finished length,Finished width,Edge L1,Edge L2,Edge W1,Edge W2~600,450,ABS"
                    + " 2mm,,,~500,400,walnut,,,");
    assertThat(size(named)).isEqualTo("600x450");
    assertThat(Lists.warnings(named)).contains("row 3", "\"walnut\" is not known");
  }

  @Test
  void aBandThatLeavesNoPartIsRefusedAtItsCell() {
    assertThat(new Lists().finished(true).refusal(SIDES + "a,600,4,2,2,,"))
        .contains("row 2", "Edge L2", "leaves nothing");
  }

  @Test
  void theStockGivesABandItsThicknessAndPrice() {
    NamedInstance named =
        new Lists()
            .finished(true)
            .withStock(
                "Name,Length,Width,Thickness,Price~board,2800,2070,,48~walnut,,,2,1.20/m~maple,,,1,0.90/m")
            .one(SIDES + "a,600,450,Walnut,,,");
    assertThat(size(named)).isEqualTo("600x448");
    assertThat(named.instance().bins()).hasSize(1);
    assertThat(named.bands())
        .containsExactly(
            new Band("Walnut", new BigDecimal("2"), new BigDecimal("0.0012")),
            new Band("maple", BigDecimal.ONE, new BigDecimal("0.0009")));
  }

  @Test
  void otherColumnsStayWithTheirPartsAndMayNameSets() {
    NamedInstance named =
        new Lists()
            .withSets("Crate", "Grain group")
            .one(
                "Order,Name,Length,Width,Notes,Crate,Grain"
                    + " group~K-1,a,600,450,=1+1,A,~K-2,b,600,450,,,G");
    assertThat(named.marks().get(0).fields())
        .containsEntry("order", "K-1")
        .containsEntry("notes", "=1+1");
    assertThat(named.instance().items())
        .extracting(Item::together, Item::match)
        .containsExactly(tuple("A", null), tuple(null, "G"));
    assertThat(new Lists().withSets("Box", null).refusal("Name,Length,Width~a,6,4"))
        .contains("no column \"Box\" for --keep-together", "Name, Length, Width");
  }
}
