package io.binfleet.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.input.Note;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Defect;
import io.binfleet.packing.FirstCut;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Rotation;
import io.binfleet.packing.Trim;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files of PackingSolver, optiCutter, 2DPackLib and OR-Datasets are read whole, or say what is
 * not.
 */
class OtherProgramsTest {
  private static final String ITEMS = "WIDTH,HEIGHT~30,20";
  private static final String BINS = "WIDTH,HEIGHT~100,60";

  private static NamedInstance solver(
      String items, String bins, String parameters, Source... more) {
    List<Source> files = new ArrayList<>(List.of(more));
    files.add(Lists.file("d/a_parameters.csv", "NAME,VALUE~" + parameters));
    files.add(Lists.file("d/a_items.csv", items));
    files.add(Lists.file("d/a_bins.csv", bins));
    List<NamedInstance> all = new Lists().withoutBin().all(files.toArray(Source[]::new));
    assertThat(all).extracting(NamedInstance::name).containsExactly("a");
    return all.get(0);
  }

  @Test
  void allFourOfPackingSolversFilesAreRead() {
    NamedInstance named =
        solver(
            "ID,WIDTH,HEIGHT,PROFIT,COPIES,ORIENTED,STACK_ID~7,30,20,1.5e+03,2,0,0~8,10,5,-1,1,1,1",
            "ID,WIDTH,HEIGHT,COST,COPIES,COPIES_MIN,LEFT_TRIM,RIGHT_TRIM,BOTTOM_TRIM,TOP_TRIM,TOP_TRIM_TYPE~5,100,60,2e+06,-1,0,1,2,3,4,S~6,50,40,-1,3,0,0,0,0,0,H",
            "objective,knapsack~cut_thickness,2~number_of_stages,3~first_stage_orientation,Vertical~cut_type,non-exact~cut_through_defects,1~minimum_waste_length,1~max1cut,-1",
            Lists.file("d/a_defects.csv", "ID,BIN,X,Y,WIDTH,HEIGHT~0,1,0,9,4,5"));
    assertThat(named.instance())
        .isEqualTo(
            Instance.of(
                    List.of(
                        BinType.of("5", 100, 60)
                            .withCost(2_000_000)
                            .withTrim(
                                new Trim(
                                    BigDecimal.ONE,
                                    BigDecimal.valueOf(2),
                                    BigDecimal.valueOf(3),
                                    BigDecimal.valueOf(4))),
                        BinType.of("6", 50, 40)
                            .withStock(3)
                            .withDefects(List.of(Defect.of(0, 9, 4, 5)))),
                    List.of(
                        Item.of("7", 30, 20)
                            .withQuantity(2)
                            .withValue(1500)
                            .withRotation(Rotation.ALLOWED),
                        Item.of("8", 10, 5).withRotation(Rotation.FORBIDDEN)))
                .withKerf(2)
                .withStages(3)
                .withFirstCut(FirstCut.VERTICAL)
                .withObjective(Objective.VALUE));
    assertThat(Lists.warnings(named)).isEmpty();
  }

  @Test
  void anOpenLengthIsARollAndItemsStayAsTheyAreWithoutOriented() {
    assertThat(solver(ITEMS, BINS, "objective,open-dimension-x").instance())
        .isEqualTo(
            Instance.of(
                List.of(BinType.ofRoll("100x60", 60, 100).withStock(1)),
                List.of(Item.of("1", 30, 20))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "WIDTH,HEIGHT,STACK_ID~30,20,0~10,5,0|" + BINS + "|objective,default|STACK_ID",
        ITEMS + "|WIDTH,HEIGHT,COPIES_MIN~100,60,2|objective,VBPP|COPIES_MIN",
        ITEMS + "|" + BINS + "~50,40|objective,bin-packing|in their order",
        ITEMS + "|" + BINS + "|minimum_waste_length,20|minimum_waste_length",
        ITEMS + "|" + BINS + "|cut_type,exact|cut_type",
        ITEMS + "|" + BINS + "|objective,open-dimension-y|open-dimension-y",
        ITEMS + "|" + BINS + "|a_later_rule,on|a_later_rule"
      })
  void aRuleThatIsNotKeptIsNamed(String items, String bins, String parameters, String name) {
    assertThat(solver(items, bins, parameters).notes())
        .filteredOn(Note::unmetRule)
        .singleElement()
        .extracting(Note::text)
        .asString()
        .contains(name, "not called optimal");
  }

  @Test
  void aDefectOnABinThatIsNotThereIsRefused() {
    assertThatThrownBy(
            () ->
                solver(
                    ITEMS,
                    BINS,
                    "",
                    Lists.file("d/a_defects.csv", "BIN,X,Y,WIDTH,HEIGHT~1,0,0,4,5")))
        .hasMessageContainingAll("a_defects.csv, row 2", "BIN \"1\"", "from 0 to 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "N,Hall~@,Length,Width,Quantity~S,1800,900,4~K,2.5~LT,5~@,Length,Width,Quantity,Label,Can"
            + " turn~P,640,310,2,Lid,y~P,500,410,1,Base,",
        "N;Hall~K;2,5~LT;5~RT;0~P;640;310;2;Lid;y~S;1800;900;4~P;500;410;1;Base"
      })
  void optiCuttersFormGivesKerfStockAndParts(String form) {
    NamedInstance named = new Lists().withoutBin().one(form);
    assertThat(named.name()).isEqualTo("Hall");
    assertThat(named.instance())
        .isEqualTo(
            Instance.of(
                    List.of(
                        BinType.of("1800x900", 1800, 900)
                            .withStock(4)
                            .withTrim(
                                new Trim(
                                    BigDecimal.valueOf(5),
                                    BigDecimal.ZERO,
                                    BigDecimal.ZERO,
                                    BigDecimal.ZERO))),
                    List.of(
                        Item.of("Lid", 640, 310).withQuantity(2).withRotation(Rotation.ALLOWED),
                        Item.of("Base", 500, 410).withRotation(Rotation.FORBIDDEN)))
                .withKerf(2.5));
  }

  @Test
  void optiCuttersFormForBarsIsRefusedAndPartsNamedByLettersAreNoForm() {
    assertThat(new Lists().refusal("K,1~S,6000,4~P,1200,7")).contains("row 3", "bars");
    assertThat(new Lists().items("ID,L,W~P,640,310~S,500,410"))
        .extracting(Item::id)
        .containsExactly("P", "S");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3~40 30~8 4 2 66~3 7 1 35~8 2 3 24|OR-Library",
        "2~250 250~167 184 30728~114 118 13452|OR-Library",
        "12~2~10 10~3 7 2 35~8 2 2 40|OR-Library",
        "2~40 30~8 4~3 7|a bare list of sizes",
        "3~40 30~1 8 4 1~2 3 7 1|starts like .ins2D"
      })
  void aFileOfNumbersIsReadOnlyIfAllOfItAgrees(String text, String likely) {
    assertThatThrownBy(() -> new Lists().all(Lists.file("a.txt", text)))
        .hasMessageContaining(likely);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a.txt|2~100 60~1 30 20 1 1 0~2 9 9 0 1 0",
        "a.json|{'Objects':[{'Length':100,'Height':60}],'Items':[{'Length':30,'Height':20,'Demand':1},{'Length':9,'Height':9,'Demand':0}]}",
        "a.json|{'bins':[{'width':100,'height':60}],'items':[{'width':30,'height':20},{'width':9,'height':9,'quantity':0}]}"
      })
  void aDemandOfZeroIsLeftOutWithANote(String name, String text) {
    NamedInstance named =
        new Lists().withoutBin().all(Lists.file(name, text.replace('\'', '"'))).get(0);
    assertThat(named.instance().items()).containsExactly(Item.of("1", 30, 20));
    assertThat(Lists.notes(named)).contains("quantity of 0: item \"2\"");
  }
}
