package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a plan takes from a stock, and what it says when that is not enough. */
class StockRulesTest {
  private static final Options BRIEF = Options.defaults().withIterations(2000);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFreeOffcutIsCutOnlyWhereItSavesASheet(boolean guillotine) {
    BinType sheet = BinType.of("sheet", 2440, 1220).withCost(50);
    BinType offcut = BinType.of("offcut", 900, 600).withCost(0).withStock(2);
    Random random = new Random(25);
    for (int order = 0; order < 12; order++) {
      List<Item> items = new ArrayList<>();
      for (int i = 3 + random.nextInt(12); i > 0; i--) {
        items.add(Item.of("p" + i, 300 + random.nextInt(700), 200 + random.nextInt(400)));
      }
      Packing plain =
          Packer.pack(Instance.of(List.of(sheet), items).withGuillotine(guillotine), BRIEF);
      Packing mixed =
          Packer.pack(Instance.of(List.of(sheet, offcut), items).withGuillotine(guillotine), BRIEF);
      assertThat(mixed.measures().cost()).isLessThanOrEqualTo(plain.measures().cost());
      if (mixed.measures().cost().compareTo(plain.measures().cost()) == 0) {
        assertThat(mixed.layouts())
            .as("order %d", order)
            .extracting(Layout::type)
            .containsOnly("sheet");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1200,COST,weight limit of 24000",
    "1200,VALUE,weight limit of 24000",
    "3400,COST,ran out"
  })
  void whatStaysBehindNamesTheWeightLimitOnlyIfThatIsWhy(
      int length, Objective objective, String reason) {
    Instance instance =
        Instance.of(
                List.of(BinType.of("trailer", 13_600, 2400).withStock(1).withMaxWeight(24_000)),
                List.of(Item.of("pallet", length, 800).withQuantity(24).withWeight(1500)))
            .withObjective(objective);
    assertThat(Packer.pack(instance, BRIEF).unplaced())
        .singleElement()
        .extracting(Unplaced::reason)
        .asString()
        .contains(reason);
  }
}
