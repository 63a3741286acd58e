package io.binfleet.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists of parts and of stock have one reader for what stands between their rows. */
class RowsTest {
  private static final String PARTS = "Length,Width,Qty~64,31,1";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Name,Length,Width,Qty~a,2000,1000,3~b,900,600,1~Total,2900,1600,4|as a total: row 4",
        "Name,Length,Width,Qty~a,2000,1000,3~b,900,600,1~Total of all boards,2900,1600,4|as a"
            + " total: row 4",
        "Name,Length,Width,Qty~a,2000,1000,3~b,900,600,1~,2900,1600,4|as a total: row 4",
        "Length,Width,Qty,Name~# whole ones~2000,1000,3,a~#1500,700,9,gone~900,600,1,b|as a"
            + " comment: row 2",
        "Name,Length,Width,Qty~a,2000,1000,3~// c,1500,700,9~b,900,600,1|as a comment: row 3",
        "Rack 7~~Name,Length,Width,Qty~a,2000,1000,3~b,900,600,1|above the header: row 1",
        "Length,Width,Qty,Name~Upper shelf~2000,1000,3,a~900,600,1,b|no sizes: row 2",
        "Name,Length,Width,Qty~a,2000,1000,3~Glue,n/a,n/a,1~b,900,600,1|no sizes: row 3",
        "Name,Length,Width,Qty~a,2000,1000,3~name,length,width,qty~b,900,600,1|repeated header: row"
            + " 3",
        "Name,Length,Width,Qty~a,2000,1000,3~b,900,600,1~~Material,Boards,Area,Price~Ash,4,6,120|a"
            + " second table ends the list",
        "Name,Length,Width,Qty~a,2000,1000,3~b,900,600,1~Item,Count,Price,Remark,Due~Hinge,4,6,2,May|a"
            + " second table ends the list",
        "Name,Standard Length,Standard Width,On"
            + " hand,Active~a,2000,1000,3,y~c,1,1,1,n~b,900,600,1,y|as disabled: row 3"
      })
  void bothListsSkipTheSameRowsAndSaySo(String list, String note) {
    NamedInstance parts = new Lists().one(list);
    assertThat(parts.instance().items())
        .containsExactly(Item.of("a", 2000, 1000).withQuantity(3), Item.of("b", 900, 600));
    NamedInstance stocked = new Lists().withStock(list).one(PARTS);
    assertThat(stocked.instance().bins())
        .containsExactly(
            BinType.of("a", 2000, 1000).withStock(3), BinType.of("b", 900, 600).withStock(1));
    assertThat(List.of(Lists.notes(parts), Lists.notes(stocked)))
        .allMatch(notes -> notes.contains(note));
  }

  @Test
  void partsThatOnlyLookLikeOtherRowsStay() {
    NamedInstance named = new Lists().one("Name,Length,Width~#1,640,310~Total station lid,500,410");
    assertThat(named.instance().items())
        .extracting(Item::id)
        .containsExactly("#1", "Total station lid");
    assertThat(Lists.warnings(named)).contains("named like a total");
    assertThat(new Lists().refusal("Name,Length,Width~a,640,310~~Lid,wide,high~b,500,410"))
        .contains("row 4", "is not a length");
  }

  @Test
  void aTitleBetweenPartsMayBeAMaterial() {
    assertThat(
            Lists.warnings(new Lists().one("Name,Length,Width~a,640,310~6 mm hardboard~b,500,410")))
        .contains("row 3", "add a material column");
  }

  @Test
  void aRowOfUnitsIsRead() {
    assertThat(new Lists().one("Length,Width,Qty~cm,cm,pcs~64,31,1").unit()).isEqualTo(Unit.CM);
  }

  @Test
  void aFirstTableThatIsTitledStockIsTheStock() {
    NamedInstance named =
        new Lists().withoutBin().one("[Stock]~Length,Width~2000,1000~~[Parts]~Length,Width~64,31");
    assertThat(named.instance())
        .isEqualTo(
            Instance.of(
                List.of(BinType.of("2000x1000", 2000, 1000)), List.of(Item.of("1", 64, 31))));
  }

  @Test
  void theAdviceForAStockListWorksAndLeavesThePartsAlone() {
    String odd = "Run,Span~2000,1000";
    assertThat(new Lists().withStock(odd).refusal(PARTS))
        .contains("stock.csv", "--columns length=HEADER,width=HEADER");
    Lists chosen = new Lists().withStock(odd).choosing("length", "Run").choosing("width", "Span");
    Instance expected =
        Instance.of(List.of(BinType.of("2000x1000", 2000, 1000)), List.of(Item.of("1", 64, 31)));
    assertThat(chosen.one(PARTS).instance()).isEqualTo(expected);
    assertThat(chosen.choosing("length", "P").choosing("width", "Q2").one("Q2,P~31,64").instance())
        .isEqualTo(expected);
    for (String doubtful :
        List.of("Length,Width,Breite~2000,1000,5", "Length,Width,Number~2000,1000,7")) {
      String message = new Lists().withStock(doubtful).refusal(PARTS);
      assertThat(
              new Lists()
                  .withStock(doubtful)
                  .following(message, 1)
                  .one(PARTS)
                  .instance()
                  .bins()
                  .get(0)
                  .height())
          .isEqualByComparingTo("1000");
    }
  }

  @Test
  void sidesThatAreSwappedForThePartsStayAsTheyAreInTheStock() {
    Instance instance =
        new Lists()
            .withStock("Length,Width~2000,1000")
            .choosing("length", "Width")
            .choosing("width", "Length")
            .one(PARTS)
            .instance();
    assertThat(instance)
        .isEqualTo(
            Instance.of(
                List.of(BinType.of("2000x1000", 2000, 1000)), List.of(Item.of("1", 31, 64))));
  }

  @Test
  void theAdviceForAListWithNoHeaderWorks() {
    String list = "640,310,2~500,410,1";
    assertThat(new Lists().refusal(list))
        .contains("length=column A,width=column B,quantity=column C");
    assertThat(
            new Lists()
                .choosing("length", "column A")
                .choosing("width", "column B")
                .choosing("quantity", "column C")
                .items(list))
        .containsExactly(Item.of("1", 640, 310).withQuantity(2), Item.of("2", 500, 410));
  }

  @Test
  void aHeaderThatNoListHasIsRefused() {
    assertThat(
            new Lists()
                .withStock("Length,Width~2000,1000")
                .choosing("quantity", "Sets")
                .refusal(PARTS))
        .contains("there is no column \"Sets\"");
  }

  @Test
  void aStockListWithNoSheetIsNamedAsTheCause() {
    assertThat(new Lists().withStock("Length,Width").refusal("Length,Width~5,4"))
        .contains("the stock list has no sheet");
  }

  @Test
  void aMaterialIsTheSameHoweverItsAccentsAreEncoded() {
    assertThat(new Lists().items("Length,Width,Material~5,4,ch\u00EAne~6,4,che\u0302ne"))
        .hasSize(2);
  }

  @Test
  void aWorkbookNeedsNoStyles() throws IOException {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(whole, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Parts");
      sheet.value(0, 0, "Length");
      sheet.value(0, 1, "Width");
      sheet.value(1, 0, 716.5);
      sheet.value(1, 1, 300);
    }
    ByteArrayOutputStream bare = new ByteArrayOutputStream();
    try (ZipFile in = ZipFile.builder().setByteArray(whole.toByteArray()).get();
        ZipOutputStream out = new ZipOutputStream(bare)) {
      for (ZipArchiveEntry entry : Collections.list(in.getEntries())) {
        if (!entry.getName().contains("styles")) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          in.getInputStream(entry).transferTo(out);
        }
      }
    }
    assertThat(
            new Lists().all(new Source("bare.xlsx", bare.toByteArray())).get(0).instance().items())
        .singleElement()
        .extracting(Item::width)
        .hasToString("716.5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Name,Length,Width,Qty,Material~Wall 600,720,600,,~a,64,31,2,ash",
        "Name,Length,Width,Qty~Cabinet 2,720,600,~a,64,31,2",
        "Name,Length,Width,Qty,Type~whole,2440,1220,1,sheet~a,64,31,2,part"
      })
  void aCabinetOrASheetAmongThePartsIsLeftOutWithAWarning(String list) {
    NamedInstance named = new Lists().one(list);
    assertThat(named.instance().items()).containsExactly(Item.of("a", 64, 31).withQuantity(2));
    assertThat(Lists.warnings(named)).contains("left out", "row 2");
  }

  @Test
  void anyOtherRowThatAloneHasNoQuantityStaysWithAWarning() {
    NamedInstance named = new Lists().one("Name,Length,Width,Qty~B600,720,600,~a,64,31,2");
    assertThat(named.instance().pieces()).isEqualTo(3);
    assertThat(Lists.warnings(named)).contains("taken once", "row 2");
    assertThat(Lists.warnings(new Lists().one("Name,Length,Width,Qty~a,72,60,~b,64,31,")))
        .isEmpty();
  }
}
