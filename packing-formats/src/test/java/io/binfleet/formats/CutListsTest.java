package io.binfleet.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.Hints;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.units.DecimalMark;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Rotation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CutListsTest {
  private static final List<Item> DESK =
      List.of(Item.of("Top", 1400, 700.5).withQuantity(2), Item.of("T\u00FCr", 716, 297));

  private final List<String> notices = new ArrayList<>();

  private static Overrides options(Hints hints, String... bins) {
    return new Overrides(
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        Arrays.stream(bins).map(bin -> BinOption.parse(bin, null, Limits.STANDARD)).toList(),
        hints);
  }

  private List<NamedInstance> read(Overrides overrides, Source stock, Source... files) {
    return InstanceFiles.read(List.of(files), stock, overrides, Limits.STANDARD, notices::add);
  }

  private static Source csv(String text) {
    return new Source("desk.csv", text.replace("~", "\n").getBytes(UTF_8));
  }

  private List<Item> items(Source file) {
    return read(options(Hints.NONE, "2440x1220"), null, file).get(0).instance().items();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,length,width,qty~Top,1400,700.5,2~T\u00FCr,716,297,1",
        "\uFEFFsep=;\r\n"
            + "Desk for Ann;;;\r\n"
            + ";;;\r\n"
            + ";  QTY ; Width (mm);LENGTH ; Label\r\n"
            + ";2; 700,5 ;1.400;Top\r\n\r\n"
            + ";1;297;716;T\u00FCr\r\n"
            + ";;;;\r\n",
        "Bezeichnung\tL\u00E4nge\tBreite\tSt\u00FCck\r"
            + "Top\t140 cm\t700,5 mm\t2 Stk\r"
            + "T\u00FCr\t0,716 m\t297mm\t1",
        "D\u00E9signation;Longueur;Largeur;Nombre~Top;1\u202F400;700,5;2~T\u00FCr;716;297;1",
        "Nombre;Largo;Ancho;Cantidad~Top;1400;700,5;2~T\u00FCr;716;297;1",
        "Nome;Lunghezza;Larghezza;Quantit\u00E0~Top;1400;700,5;2~T\u00FCr;716;297;1",
        "Pe\u00E7a;Comprimento;Largura;Qtd.~Top;1400;700,5;2~T\u00FCr;716;297;1",
        "PAR\u00C7A ADI;UZUNLUK;GEN\u0130\u015EL\u0130K;ADET~Top;1400;700,5;2~T\u00FCr;716;297;1",
        "Part,Length,Cutting length,Width,Cutting"
            + " width,Count~Top,1,\"1,400\",1,700.5,2~T\u00FCr,1,716,1,297,1",
        "Nom;L;l;Nombre~Top;1400;700,5;2~T\u00FCr;716;297;1~Total :;2116;997,5;3",
        "Part,L (in cm),W (in mm),Qty,Sheet Length,Sheet"
            + " Width,Enabled~Top,140,700.5,2,2440,1220,\u2713~T\u00FCr,71.6,297,1,2440,1220,\u2713~,,Sum,3",
        "width,height,quantity,id~1400,700.5,2,Top~716,297,1,T\u00FCr"
      })
  void oneListSavedInManyWaysGivesTheSameParts(String text) {
    assertThat(items(csv(text))).isEqualTo(DESK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-16", "UTF-16LE"})
  void encodingsAreRecognised(String charset) {
    assertThat(
            items(
                new Source(
                    "desk.txt",
                    "Teil;L\u00E4nge;Breite;Anzahl\nTop;1400;700,5;2\nT\u00FCr;716;297;1\n"
                        .getBytes(Charset.forName(charset)))))
        .isEqualTo(DESK);
  }

  @Test
  void aWorkbookGivesItsPartsAndItsOwnStock() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      fill(book.newWorksheet("Notes"), new Object[][] {{"Deliver on Friday"}});
      fill(
          book.newWorksheet("Parts"),
          new Object[][] {
            {"Desk"},
            {"Name", "Length", "Width", "Qty"},
            {"Top", 1400.0000000000002, 700.5, 2},
            {"T\u00FCr", "716 mm", 297}
          });
      fill(
          book.newWorksheet("Stock"),
          new Object[][] {{"Length", "Width", "Qty", "Price"}, {2440, 1220, 3, 49.125}});
    }
    Instance instance =
        read(Overrides.NONE, null, new Source("desk.xlsx", bytes.toByteArray())).get(0).instance();
    assertThat(instance.items()).isEqualTo(DESK);
    assertThat(instance.bins())
        .containsExactly(BinType.of("2440x1220", 2440, 1220).withCost(49.125).withStock(3));
    assertThat(notices).anyMatch(notice -> notice.contains("\"Notes\" is left out"));
    Limits small = Limits.from(name -> name.endsWith("XLSX_BYTES") ? "1000" : null);
    assertThatThrownBy(
            () ->
                InstanceFiles.read(
                    List.of(new Source("a.xlsx", bytes.toByteArray())),
                    null,
                    Overrides.NONE,
                    small,
                    notices::add))
        .hasMessageContaining("BINFLEET_LIMIT_XLSX_BYTES");
    assertThatThrownBy(() -> items(new Source("a.xlsx", Arrays.copyOf(bytes.toByteArray(), 900))))
        .hasMessageContaining("cut off");
  }

  private static void fill(Worksheet sheet, Object[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[row].length; column++) {
        if (rows[row][column] instanceof Number number) {
          sheet.value(row + 1, column + 1, number);
        } else {
          sheet.value(row + 1, column + 1, rows[row][column].toString());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "47 15/16\"|47.9375",
        "47-15/16 in|47.9375",
        "2' 6\"|30",
        "2'6 1/2\"|30.5",
        "11\u00BC\u2033|11.25",
        "3/4\"|0.75",
        "8 ft|96",
        "~ 12.5 in|12.5"
      })
  void inchesAreExact(String text, BigDecimal inches) {
    assertThat(Length.parse(text, null, Limits.STANDARD)).isEqualTo(new Length(inches, Unit.IN));
  }

  @Test
  void optionsInAnotherUnitAreConverted() {
    Instance instance =
        read(options(Hints.NONE, "8'x4'"), null, csv("length (cm),width (cm)~50,40"))
            .get(0)
            .instance();
    assertThat(instance.bins().get(0).width()).isEqualByComparingTo("243.84");
  }

  @Test
  void eachMaterialIsAnInstanceWithItsOwnStock() {
    List<NamedInstance> all =
        read(
            Overrides.NONE,
            csv("material,thickness,length,width~oak,18,2000,1000~MDF,,2800,2070"),
            csv(
                "name,length,width,material,thickness,type,enabled,grain~Side,700,500,Oak,18"
                    + " mm,,,yes~Side,600,500,oak"
                    + " ,18.0,,,~Back,700,600,MDF,4,,,~Hinge,,,Steel,,Hardware,,~Old,1,1,Oak,18,,no,"));
    assertThat(all).extracting(NamedInstance::name).containsExactly("desk Oak 18", "desk MDF 4");
    assertThat(all.get(0).instance().items())
        .containsExactly(
            Item.of("Side", 700, 500).withRotation(Rotation.FORBIDDEN),
            Item.of("Side (2)", 600, 500));
    assertThat(all.get(1).instance().bins()).extracting(BinType::id).containsExactly("2800x2070");
    assertThat(String.join("\n", notices))
        .contains(
            "hardware or edging: row 5 (\"Hinge\")",
            "disabled: row 6 (\"Old\")",
            "2 parts in 2 rows");
  }

  @Test
  void otherHeadersAndDoubtfulNumbersAreSettledByOptions() {
    Hints hints =
        new Hints(
            Map.of("length", List.of("A"), "width", List.of("Across")),
            DecimalMark.POINT,
            null,
            null);
    assertThat(
            read(options(hints, "2440x1220"), null, csv("Across;A~600;1,220"))
                .get(0)
                .instance()
                .items())
        .containsExactly(Item.of("1", 1220, 600));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "name;length;width~door;1,220;600 | desk.csv, row 2 (\"door\"), column B \"length\":"
            + " \"1,220\" could be 1220 or 1.22",
        "length;width~~71,6,5;600 | row 3, column A \"length\": \"71,6,5\" is not a length",
        "length,width,qty~562,5,540,4 | \"4\" lies beyond the header's 3 columns",
        "length,width,qty~562,540,4~564,10 | row 3, column C \"qty\": the row ends before this"
            + " column",
        "length,width~-5,3 | \"-5\" is negative",
        "length,width~5, | column B \"width\": the cell is empty",
        "length,width,qty~5,3,2.5 | \"2.5\" is not allowed",
        "length,width,name~5,3,\"open~6,3,b | a quote is not closed",
        "length,width,Breite~5,3,4 | could both be the width",
        "length,width~5 cm,3 in~4,4 | \"4\" has no unit",
        "length,width~1.2 m,600 | \"600\" has no unit",
        "name,length,width,qty,notes~Top,900,500,1,~Side,716,5,560,2, | row 3 (\"Side\")",
        "length,width,grain~5,4,vertical | can mean either side",
        "foo,bar~1,2 | --columns length=HEADER"
      })
  void badRowsNameTheirCellAndTheRemedy(String text, String message) {
    assertThatThrownBy(() -> items(csv(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void allBadRowsAreReportedUpToALimit() {
    assertThatThrownBy(() -> items(csv("length,width~" + "x,1~".repeat(3))))
        .hasMessageContainingAll("row 2,", "row 3,", "row 4,");
    assertThatThrownBy(() -> items(csv("length,width~" + "x,1~".repeat(500))))
        .hasMessageContaining("more than these 50")
        .hasMessageNotContaining("row 60,");
  }

  @Test
  void theResearchFormatsAgree() {
    List<NamedInstance> all =
        read(
            Overrides.NONE,
            null,
            new Source("a.ins2D", "2\n50 40\n1 30 15 2 2 0\n2 13 3 1 1 0\n".getBytes(UTF_8)),
            new Source(
                "b.json",
                "{\"Name\":\"b\",\"Objects\":[{\"Length\":50,\"Height\":40,\"Stock\":null,\"Cost\":2000}],\"Items\":[{\"Length\":30,\"Height\":15,\"Demand\":2,\"Value\":9},{\"Length\":13,\"Height\":3,\"Demand\":1}]}"
                    .getBytes(UTF_8)),
            new Source("c_bins.csv", "ID,WIDTH,HEIGHT\n1,50,40\n".getBytes(UTF_8)),
            new Source(
                "c_items.csv", "ID,WIDTH,HEIGHT,COPIES\n1,30,15,2\n2,13,3,1\n".getBytes(UTF_8)));
    assertThat(all).extracting(NamedInstance::name).containsExactly("a", "b", "c");
    assertThat(all)
        .extracting(NamedInstance::instance)
        .containsOnly(
            Instance.of(
                List.of(BinType.of("1", 50, 40)),
                List.of(Item.of("1", 30, 15).withQuantity(2), Item.of("2", 13, 3))));
  }
}
