package io.binfleet.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Rotation;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A column that carries a rule is read, or else it is named in a warning whose advice works. */
class ColumnsTest {
  private static final Item LID = Item.of("Lid", 640, 310);
  private static final Item FIXED_LID = LID.withRotation(Rotation.FORBIDDEN);

  @ParameterizedTest
  @CsvSource({
    "allow_rotate,0",
    "canRotate,false",
    "ROTATIONALLOWED,no",
    "Rotation-Allowed?,n",
    "is.rotatable,0",
    "No rotation,x",
    "lockRotation,1",
    "Drehen erlaubt,nein",
    "Puede girar,no",
    "Fixed orientation,yes",
    "Grain Sensitive,1",
    "has_grain,true",
    "direction of grain,L",
    "Maserung beachten,ja",
    "Sentido de la veta,largo",
    "Ignore grain,no",
    "Rotate,locked"
  })
  void aRuleAgainstTurningIsFoundByItsWords(String header, String cell) {
    NamedInstance named =
        new Lists().one("Name,Length,Width,Qty," + header + "~Lid,640,310,1," + cell);
    assertThat(named.instance().items()).containsExactly(FIXED_LID);
    assertThat(named.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Name,Length,Width,Total Quantity",
        "partName,lengthMm,widthMm,qtyRequired",
        "NAME_OF_PART,MM_LENGTH,MM_WIDTH,QUANTITY_TOTAL",
        "Teil,Zuschnittslänge,Zuschnittbreite,Gesamtmenge",
        "Part,Size X,Size Y,No. of pieces",
        "Name,CUTLENGTH,CUTWIDTH,PartCount"
      })
  void sizesAndQuantitiesAreFoundByTheirWords(String header) {
    assertThat(new Lists().items(header + "~Lid,640,310,6")).containsExactly(LID.withQuantity(6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Designation;Quantity;Length - raw;Width - raw;Length;Width;Material type;Material"
            + " name|Sheet Goods|Edge Banding|Hardware",
        "Bezeichnung;Anzahl;Länge - roh;Breite - roh;Länge - fertig;Breite -"
            + " fertig;Materialtyp;Materialname|Platte|Kantenband|Zubehör",
        "Désignation;Quantité;Longueur débit;Largeur débit;Longueur capable;Largeur capable;Type de"
            + " matière;Nom de la matière|Panneau|Bande de chant|Accessoire",
        "Denominación;Cantidad;Longitud - cruda;Ancho - crudo;Longitud;Anchura;Tipo de"
            + " material;Nombre del material|Tablero|Canto|Accesorio",
        "Designazione;Quantità;Lunghezza - grezzo;Larghezza - grezzo;Lunghezza;Larghezza;Tipo di"
            + " materiale;Nome del materiale|Pannello|Bordatura|Accessori",
        "Designação;Quantidade;Comprimento - Bruto;Largura - Bruta;Comprimento;Largura;Tipo de"
            + " Material;Nome do Material|Chapa|Fita de borda|Acessório",
        "Parça adı;Adet;Uzunluk - kaba;Genişlik - kaba;Uzunluk;Genişlik;Malzeme türü;Malzeme"
            + " adı|Levha|Kenar bandı|Aksesuar"
      })
  void rawSizesMaterialsAndTypesAreReadInSevenLanguages(
      String header, String sheet, String edging, String hardware) {
    List<NamedInstance> all =
        new Lists()
            .all(
                header
                    + "~Lid;2;640;310;630;300;"
                    + sheet
                    + ";Ash~Base;1;500;410;490;400;"
                    + sheet
                    + ";Elm~Tape;1;630;22;630;22;"
                    + edging
                    + ";ABS~Knob;4;30;30;30;30;"
                    + hardware
                    + ";Brass");
    assertThat(all).extracting(NamedInstance::name).containsExactly("list Ash", "list Elm");
    assertThat(all.get(0).instance().items()).containsExactly(LID.withQuantity(2));
    assertThat(Lists.notes(all.get(0)))
        .contains("row 4 (\"Tape\"), row 5 (\"Knob\")")
        .doesNotContain("warning");
  }

  @Test
  void decorsOfOneMaterialStayApartAndShareItsStock() {
    List<NamedInstance> all =
        new Lists()
            .withStock("Material,Dekor,Length,Width~MDF,,2800,2070~MDF,red,1000,900")
            .all("Length,Width,Material,Decor~640,310,MDF,red~500,410,MDF,teal");
    assertThat(all)
        .extracting(NamedInstance::name, named -> named.instance().bins().size())
        .containsExactly(Assertions.tuple("list MDF red", 2), Assertions.tuple("list MDF teal", 1));
  }

  @Test
  void aTotalQuantityWinsAndTheOtherGetsAWarning() {
    String list = "Name,Length,Width,Qty,Total Qty~Lid,640,310,2,6";
    NamedInstance named = new Lists().one(list);
    assertThat(named.instance().items()).containsExactly(LID.withQuantity(6));
    assertThat(new Lists().following(Lists.warnings(named), 1).items(list))
        .containsExactly(LID.withQuantity(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Swivel|no",
        "\"Spin, if any $x\"|0",
        "Orientation|along length",
        "Texture|yes",
        "``|length",
        "Lay|L"
      })
  void anUnusedRuleIsNamedAndItsAdviceWorks(String header, String cell) {
    String list =
        "Name,Length,Width,Qty," + header + ",Remark~Lid,640,310,1," + cell + ",sand first";
    NamedInstance named = new Lists().one(list);
    assertThat(Lists.notes(named)).contains("columns not used: ", "\"Remark\"");
    assertThat(Lists.warnings(named)).contains("column E").doesNotContain("Remark");
    NamedInstance mended = new Lists().following(Lists.warnings(named), 1).one(list);
    assertThat(mended.instance().items()).containsExactly(FIXED_LID);
    assertThat(Lists.warnings(mended)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Sets|4|2|quantity",
        "Sort|birch ply|MDF|material",
        "Colour|teal|red|decor",
        "Build|18 mm|6 mm|thickness",
        "Length2|638|500|length"
      })
  void otherRulesAreToldByTheirValues(String header, String first, String second, String role) {
    assertThat(
            Lists.warnings(
                new Lists()
                    .one(
                        "Name,Length,Width,"
                            + header
                            + "~Lid,640,310,"
                            + first
                            + "~Base,500,410,"
                            + second)))
        .contains("--columns " + role + "=" + header);
  }

  @Test
  void edgesNotesAndRowNumbersGetNoWarning() {
    assertThat(
            Lists.warnings(
                new Lists()
                    .one(
                        "Line,Name,Length,Width,Edge"
                            + " front,L1,Area,Remark~1,Lid,640,310,x,1,0.2,sand~2,Base,500,410,,0,0.21,")))
        .isEmpty();
  }

  @Test
  void aCuttingWidthThatIsTheBladesIsNoSide() {
    NamedInstance named = new Lists().one("Name,Length,Width,Cut width~Lid,640,310,3.2");
    assertThat(named.instance().items()).containsExactly(LID);
    assertThat(Lists.warnings(named)).contains("--kerf");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Length,Width|along the length|640|FORBIDDEN",
        "Length,Width|lengthwise|640|FORBIDDEN",
        "Length,Width|width|310|FORBIDDEN",
        "Length,Width|across|310|FORBIDDEN",
        "Länge,Breite|quer|310|FORBIDDEN",
        "Width,Height|width|640|FORBIDDEN",
        "Width,Height|along height|310|FORBIDDEN",
        "Width,Height|vertical|310|FORBIDDEN",
        "Length,Width|any|640|AS_INSTANCE",
        "Length,Width|N/A|640|AS_INSTANCE",
        "Length,Width|no grain|640|AS_INSTANCE"
      })
  void aGrainEndsUpAlongX(String sides, String grain, int x, Rotation rotation) {
    assertThat(new Lists().items("Name," + sides + ",Grain~Lid,640,310," + grain))
        .containsExactly(Item.of("Lid", x, 950 - x).withRotation(rotation));
  }

  @ParameterizedTest
  @ValueSource(strings = {"v", "2", "height"})
  void aGrainThatCanMeanEitherSideIsRefusedWithTheWordsToUse(String grain) {
    String list = "Name,Length,Width,Grain~Lid,640,310," + grain;
    String message = new Lists().refusal(list);
    assertThat(message).contains("column D", "can mean either side", "length or width");
    assertThat(new Lists().following(message, 1).items(list)).containsExactly(LID);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "IfNoGrain", "n/a"})
  void aRotationCanBeLeftToTheOption(String cell) {
    assertThat(
            new Lists()
                .items("Name,Length,Width,Can Rotate (0 = No / 1 = Yes)~Lid,640,310," + cell))
        .containsExactly(LID);
  }

  @Test
  void theThinSideOfACadListIsItsThicknessWhereverItStands() {
    String list = "Name,Length,Width,Height~A,12,640,310~B,700,12,450~C,520,480,12~Rail,40,600,12";
    NamedInstance named = new Lists().one(list);
    assertThat(named.instance().items())
        .containsExactly(
            Item.of("A", 640, 310),
            Item.of("B", 700, 450),
            Item.of("C", 520, 480),
            Item.of("Rail", 40, 600));
    assertThat(new Lists().following(Lists.notes(named), 1).all(list)).hasSize(3);
  }

  @Test
  void boxesStayAsTheyAreAndAThinFirstColumnGetsAWarning() {
    List<NamedInstance> boxes =
        new Lists().all("Length,Width,Height,Qty~400,300,250,1~200,500,250,1~60,900,400,1");
    assertThat(boxes.get(0).instance().items())
        .containsExactly(Item.of("1", 400, 300), Item.of("2", 200, 500));
    assertThat(boxes.get(0).notes()).isEmpty();
    String list = "Name,Length,Width,Height~Lid,12,640,310";
    assertThat(new Lists().following(Lists.warnings(new Lists().one(list)), 3).items(list))
        .containsExactly(LID);
  }

  @Test
  void aGlaziersHeadersAndMaxCutsWordForTheMaterialsGrainAreRead() {
    assertThat(
            new Lists()
                .items("glass_length,glass_height,glass_qty,Can Rotate~900,600,3,AllowIfNoGrain"))
        .containsExactly(Item.of("1", 900, 600).withQuantity(3));
  }

  @Test
  void aGrainInASidesHeaderIsNotTurnedInSilence() {
    String list = "A (along the grain),B~900,600";
    Lists lists = new Lists().choosing("length", "column A").choosing("width", "column B");
    assertThat(Lists.warnings(lists.one(list))).isEmpty();
    assertThat(Lists.warnings(lists.turning().one(list))).contains("speaks of a grain");
  }
}
