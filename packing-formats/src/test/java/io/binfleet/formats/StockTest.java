package io.binfleet.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.StockAfter;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.units.Notation;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Defect;
import io.binfleet.packing.FirstCut;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Options;
import io.binfleet.packing.Packer;
import io.binfleet.packing.Trim;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trims and defects in each kind of input, and the stock that an order leaves. */
class StockTest {
  private static final String ONE_PART = "length,width~100,100";

  private final List<String> notices = new ArrayList<>();

  private static Source file(String name, String text) {
    return new Source(name, text.replace("~", "\n").replace('`', '"').getBytes(UTF_8));
  }

  private List<NamedInstance> read(Source order, Source stock) {
    return InstanceFiles.read(List.of(order), stock, Overrides.NONE, Limits.STANDARD, notices::add);
  }

  private static List<Layout> cut(NamedInstance named) {
    return Packer.pack(
            named.instance().withGuillotine(true), Options.defaults().withIterations(300))
        .layouts();
  }

  /** By way of JSON, as the aggregator gets it. */
  private Source stockAfter(List<NamedInstance> order) {
    StockAfter stock = new StockAfter();
    for (NamedInstance named : order) {
      InstanceJson sent =
          Json.read(
              Json.write(
                  InstanceJson.of(
                      named.instance(), named.supply(), named.marks(), named.bands(), null)),
              InstanceJson.class);
      stock.add(
          sent.toInstance(),
          "",
          new Notation(named.unit(), false, null, null),
          sent.supply(),
          cut(named));
    }
    return new Source(StockAfter.FILE_NAME, stock.file(List.of()));
  }

  private static List<String> rows(Source stock) {
    return new String(stock.bytes(), UTF_8).lines().skip(1).toList();
  }

  @Test
  void jsonHasStagesTrimsAndDefects() {
    Instance instance =
        read(
                file(
                    "a.json",
                    "{`stages`: 3, `firstCut`: `vertical`, `items`: [{`width`: 1, `height`: 1}],"
                        + " `bins`: [{`width`: 9, `height`: 9, `trim`: {`top`: 2}, `defects`:"
                        + " [{`x`: 0, `y`: 1, `width`: 2, `height`: 3.5}]}, {`width`: 9, `height`:"
                        + " 9, `trim`: 0}]}"),
                null)
            .get(0)
            .instance();
    assertThat(List.of(instance.guillotine(), instance.stages(), instance.firstCut()))
        .containsExactly(true, 3, FirstCut.VERTICAL);
    assertThat(instance.bins())
        .extracting(bin -> bin.trim() + " " + bin.defects())
        .containsExactly("top 2 [2x3.5 at 0x1]", "0 []");
    assertThat(Json.read(Json.write(InstanceJson.of(instance)), InstanceJson.class).toInstance())
        .isEqualTo(instance);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "`stages`: 1,||line 1|stages `1` is not allowed; write a whole number from 2",
        "`firstCut`: `vertcal`,||line 1|vertical",
        "`stages`: 2, `guillotine`: false,||line 1|remove one or the other",
        "`trim`: 4.5,||instance `a`|trim 4.5 is not allowed; it leaves nothing of 9 x 9",
        "|,`trim`: {`left`: 4, `right`: 5}|line 2, bin 1|trim left 4 + right 5 is not allowed; it"
            + " leaves nothing",
        "|,`trim`: {`lft`: 4}|bin 1, trim|left",
        "|,`trim`: [{`left`: 4}]|bin 1|is not a number",
        "|,`defects`: {`x`: 4}|bin 1|is not a list",
        "|,`defects`: [{`x`: 8, `y`: 0, `width`: 2}]|number 1 of its defects|`height` is missing",
        "|,`defects`: [{`x`: 8, `y`: 0, `width`: 2, `height`: 1}]|line 2, bin 1|2x1 at 8x0 is not"
            + " allowed; it reaches outside"
      })
  void badJsonIsRefusedInPlace(String top, String bin, String place, String message) {
    String json =
        "{"
            + (top == null ? "" : top)
            + "`items`: [{`width`: 1, `height`: 1}],~`bins`: [{`width`: 9, `height`: 9"
            + (bin == null ? "" : bin)
            + "}]}";
    assertThatThrownBy(() -> read(file("a.json", json), null))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place.replace('`', '"'), message.replace('`', '"'));
  }

  @Test
  void aStockListHasTrimsAndDefectsInItsOwnUnit() {
    Source stock =
        file(
            "stock.csv",
            "Length (cm);Width (cm);Trim;Defects~200;100;0,5;`2x3 at 10x20; 5mm x 5mm @"
                + " 0x0`~200;100;Left 1 + top=2;~200;100;;");
    List<BinType> bins =
        read(file("a.csv", "length,width~100 mm,100 mm"), stock).get(0).instance().bins();
    assertThat(bins)
        .extracting(bin -> String.valueOf(bin.trim()))
        .containsExactly("5", "left 10 + top 20", "null");
    assertThat(bins.get(0).defects())
        .containsExactly(Defect.of(100, 200, 20, 30), Defect.of(0, 0, 5, 5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "50,|column C|leaves nothing",
        "left 1 + left 2,|column C|as in left 10 + top 5",
        ",10x10 at 95x0|column D|reaches outside",
        ",0x10 at 5x0|column D|above 0",
        ",knot|column D|as in 20x30 at 200x150"
      })
  void badCellsOfStockAreRefusedInPlace(String cells, String column, String remedy) {
    assertThatThrownBy(
            () ->
                read(
                    file("a.csv", ONE_PART),
                    file("stock.csv", "length,width,trim,defects~100,100," + cells)))
        .hasMessageContainingAll("stock.csv", "row 2", column, remedy);
  }

  @Test
  void aMetricDefectAtTheEdgeStaysInsideABinInInches() {
    BinType bin =
        BinOption.parse("1000mmx500mm:trim=0:defects=30x30@970x470", null, Limits.STANDARD)
            .in(Unit.IN);
    assertThat(bin.trim()).isEqualTo(Trim.of(0));
    assertThat(bin.defects().get(0).x().add(bin.defects().get(0).width()))
        .isEqualByComparingTo(bin.width());
  }

  @Test
  void theNextOrderCutsFromTheOffcutOfItsOwnMaterial() {
    Source stock =
        file(
            "stock.csv",
            "name,length,width,qty,cost,material,trim,defects~sheet,1000,500,3,40,,10,~=walnut,900,400,2,90,-walnut,left"
                + " 5,9x9 at 0x0~scrap,300,300,1,0,oak,,");
    Source after =
        stockAfter(
            read(
                file(
                    "first.csv",
                    "length,width,material,thickness~400,480,oak,18~300,300,oak,18~600,480,birch,12"),
                stock));
    assertThat(rows(after))
        .containsExactly(
            "sheet,1000,500,1,,,,40,10,,,",
            "'=walnut,900,400,2,,'-walnut,,90,left 5,9x9 at 0x0,,",
            "scrap,300,300,1,,oak,,0,,,,",
            "offcut 280x480,280,480,1,,oak,18,0,0,,,",
            "offcut 300x180,300,180,1,,oak,18,0,0,,,",
            "offcut 380x480,380,480,1,,birch,12,0,0,,,");
    List<NamedInstance> second =
        read(
            file("second.csv", "length,width,material,thickness~380,480,Birch,12~800,300,-walnut,"),
            after);
    assertThat(cut(second.get(0))).extracting(Layout::type).containsExactly("offcut 380x480");
    assertThat(second.get(1).instance().bins())
        .extracting(BinType::id)
        .containsExactly("sheet", "=walnut");
    assertThat(rows(stockAfter(second))).noneMatch(row -> row.contains("birch"));
  }

  @Test
  void anOrdersOwnBinsBecomeStockForJsonThatNamesNone() {
    Source after =
        stockAfter(
            read(
                file(
                    "a.json",
                    "{`bins`: [{`id`: `sheet`, `width`: 10, `height`: 10}], `items`: [{`width`: 6,"
                        + " `height`: 10, `quantity`: 2}]}"),
                null));
    assertThat(rows(after)).containsExactly("sheet,10,10,,,,,,,,,", "offcut 4x10,4,10,2,,,,,0,,,");
    assertThat(cut(read(file("b.json", "{`items`: [{`width`: 4, `height`: 9}]}"), after).get(0)))
        .extracting(Layout::type)
        .containsExactly("offcut 4x10");
  }
}
