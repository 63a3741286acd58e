package io.binfleet.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.packing.BinType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which sheets serve which material, where a stock list has no column for that. */
class SheetNamesTest {
  private static List<NamedInstance> read(String materials, String sheets) {
    return new Lists()
        .withStock(
            Arrays.stream(sheets.split(","))
                .map(name -> "~" + name + ";2440;1220")
                .collect(Collectors.joining("", "Name;Length;Width", "")))
        .all(
            Arrays.stream(materials.split(","))
                .map(name -> "~64;31;" + name)
                .collect(Collectors.joining("", "Length;Width;Material;Thickness", "")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Birch ply,Oak MDF|birch PLY,Oak MDF|birch PLY / Oak MDF|false",
        "Birch ply,Oak MDF|Oak MDF offcut 2,18mm birch ply 8x4|18mm birch ply 8x4 / Oak MDF offcut"
            + " 2|false",
        "MDF,Oak MDF|MDF,Oak MDF|MDF / Oak MDF|false",
        "Oak;18,Oak;12|Oak 12mm,Oak 18|Oak 18 / Oak 12mm|false",
        "U708,W980|Egger W980,Egger U708|Egger U708 / Egger W980|false",
        "Oak|Oak,Walnut,offcut|Oak, offcut|false",
        "Oak|full sheet,2440x1220|full sheet, 2440x1220|false",
        "MDF;18|MDF 18mm,MDF 6mm|MDF 18mm|false",
        "Birch ply,Oak MDF|birch offcut,Oak MDF|birch offcut / Oak MDF|true",
        "Birch ply,Oak MDF|sheet|sheet / sheet|true",
        "Birch ply,Oak MDF|Birch ply,Oak MDF,offcut|Birch ply, offcut / Oak MDF, offcut|true",
        "Oak;18,Oak;12|Oak|Oak / Oak|true",
        "Oak|Walnut|Walnut|true",
        "U708|Egger W980|Egger W980|true"
      })
  void aNameThatNamesAMaterialServesItAloneAndAnyDoubtGetsAWarning(
      String materials, String sheets, String served, boolean warned) {
    List<NamedInstance> order = read(materials, sheets);
    assertThat(
            order.stream()
                .map(
                    one ->
                        one.instance().bins().stream()
                            .map(BinType::id)
                            .collect(Collectors.joining(", ")))
                .collect(Collectors.joining(" / ")))
        .isEqualTo(served);
    assertThat(order)
        .allMatch(one -> Lists.warnings(one).contains("unclear which material") == warned);
  }

  @Test
  void aMaterialThatNoSheetCanBeIsRefused() {
    assertThatThrownBy(() -> read("Birch ply,Oak MDF", "Birch ply"))
        .hasMessageContaining("no sheet of \"Oak MDF\"");
  }

  @Test
  void partsOfNoMaterialAreWarnedOfSheetsOfSeveral() {
    assertThat(Lists.warnings(read(" ", "Birch ply,Oak MDF").get(0)))
        .contains("different materials");
  }
}
