package io.binfleet.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Item;
import io.binfleet.packing.Rotation;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers in two rows, in further languages, and over sides that share a cell. */
class HeadersTest {
  private static final List<Item> CHEST =
      List.of(Item.of("Lid", 640, 310).withQuantity(2), Item.of("Base", 500, 410).withQuantity(3));
  private static final String ROWS = "~Lid;640;310;2~Base;500;410;3";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[P_IDESC];[P_LENGTH];[P_WIDTH];[P_MINQ]~Description;Length;Width;Min Q.",
        "Description;Length;Width;Sets~[NAME];[LEN];[WID];[QTY]",
        "F_1;F_2;F_3;F_4~Name;Length;Width;Qty",
        "Name;Length;Width;Qty~Teil;Länge;Breite;Anzahl",
        "Name;Size;;Qty~;Length;Width;",
        "Name;Size (mm);;Qty~Name;L;W;Qty",
        "Project;Chest~Name;Length;Width;Qty",
        "Omschrijving;Lengte (mm);Breedte (mm);Aantal",
        "Nazwa;Długość [mm];Szerokość [mm];Ilość [szt.]",
        "NAZWA;DLUGOSC;SZEROKOSC;SZT",
        "Наименование;Длина, мм;Ширина, мм;Кол-во, шт.",
        "Назва деталі;Довжина (мм);Ширина (мм);Кількість"
      })
  void theseHeadersGiveTheSameParts(String header) {
    NamedInstance named = new Lists().one(header + ROWS);
    assertThat(named.instance().items()).isEqualTo(CHEST);
    assertThat(Lists.warnings(named)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251,Деталь;Длина;Ширина;Количество",
    "windows-1250,Nazwa;Długość;Szerokość;Ilość",
    "windows-1252,Désignation;Longueur;Largeur;Quantité"
  })
  void theCodePageIsToldByTheLetters(String charset, String header) {
    byte[] bytes = (header + ROWS).replace('~', '\n').getBytes(Charset.forName(charset));
    assertThat(new Lists().all(new Source("a.csv", bytes)).get(0).instance().items())
        .isEqualTo(CHEST);
  }

  @Test
  void aGroupSaysWhichSizesAreCutAndWhichAreEdges() {
    NamedInstance named =
        new Lists()
            .one(
                "Name;Finished size;;Cut size"
                    + " (cm);;Qty;Edging;~;Length;Width;Length;Width;;Length;Width"
                    + "~Lid;644;314;64;31;2;x;~Base;504;414;50;41;3;;x");
    assertThat(named.unit()).isEqualTo(Unit.CM);
    assertThat(named.instance().items().get(0)).isEqualTo(Item.of("Lid", 64, 31).withQuantity(2));
    assertThat(Lists.warnings(named)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Size|640x310|500 X 410|",
        "Dimensions (L×W×T)|640×310×18|500×410×18|18",
        "WxL|310*640|410*500|",
        "Thickness x Width x Length|18 x 310 x 640|18 x 410 x 500|18",
        "Maße|18x640x310|500x410x18|18",
        "Розміри, мм (ДхШхТ)|640х310х18|500х410х18|18",
        "Cut size|640 x 310 mm|50 x 41 cm|"
      })
  void sidesMayShareACell(String header, String lid, String base, String thickness) {
    NamedInstance named =
        new Lists().one("Name;" + header + ";Qty~Lid;" + lid + ";2~Base;" + base + ";3");
    assertThat(named.instance().items()).isEqualTo(CHEST);
    assertThat(named.supply().thickness()).isEqualTo(thickness == null ? "" : thickness);
  }

  @Test
  void aCellOfSidesServesStockAndNamesItsFaults() {
    assertThat(new Lists().withStock("Name,Size~big,2800x2070").one("L,W~5,4").instance().bins())
        .containsExactly(BinType.of("big", 2800, 2070));
    assertThat(new Lists().refusal("Name,Size~a,64x31~b,64~c,1x2x3x4"))
        .contains("row 3", "lacks a side", "row 4", "\"1x2x3x4\" is not a length");
    assertThat(new Lists().choosing("size", "Blank").items("Name,Blank~a,64x31"))
        .containsExactly(Item.of("a", 64, 31));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Largo 1,Largo 2,Ancho 1,Ancho 2",
        "E1,E2,E3,E4",
        "Top,Bottom,Left,Right",
        "Edges,,,",
        "Кромка Д1,Кромка Д2,Кромка Ш1,Кромка Ш2",
        "Tape front,Tape back,Strip left,Strip right",
        "Edging,,,~,,,,Long,Long,Short,Short"
      })
  void columnsOfEdgesGetNoWarning(String edges) {
    NamedInstance named =
        new Lists()
            .one("Name,Length,Width,Qty," + edges + "~Lid,640,310,2,1,1,0,x~Base,500,410,3,0,1,1,");
    assertThat(named.instance().items()).isEqualTo(CHEST);
    assertThat(Lists.warnings(named)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Sets,2,3", "Sets,1,2", "Sets,2x,3x", "No,2,3"})
  void aLostQuantityGetsAWarningWhoseAdviceWorks(String header, String first, String second) {
    String list = "Length,Width," + header + "~640,310," + first + "~500,410," + second;
    Lists advised = new Lists().following(Lists.warnings(new Lists().one(list)), 1);
    assertThat(advised.items(list).get(1).quantity()).isEqualTo(second.charAt(0) - '0');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "along length (upright)|640|FORBIDDEN",
        "width - to match the doors|310|FORBIDDEN",
        "yes, visible|640|FORBIDDEN",
        "yes (along the width)|310|FORBIDDEN",
        "none (hidden)|640|AS_INSTANCE",
        "вдоль|640|FORBIDDEN"
      })
  void aRemarkMayFollowAGrain(String grain, int x, Rotation rotation) {
    assertThat(new Lists().items("Name;Length;Width;Grain~Lid;640;310;" + grain))
        .containsExactly(Item.of("Lid", x, 950 - x).withRotation(rotation));
  }

  @ParameterizedTest
  @ValueSource(strings = {"length (width)", "no (along the width)", "maybe (length)"})
  void aRemarkThatContradictsItsGrainIsRefused(String grain) {
    assertThat(new Lists().refusal("Name;Length;Width;Grain~Lid;640;310;" + grain))
        .contains("column D", grain);
  }
}
