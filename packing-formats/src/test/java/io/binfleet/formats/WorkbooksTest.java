package io.binfleet.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.input.Source;
import io.binfleet.packing.Item;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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

/** What a workbook's cells show, where that is not what they hold. */
class WorkbooksTest {
  private static final String LIST =
      "Name,Length,Width,Qty,Material~Lid,640,310,2,ash~Base,500,410,3,";

  /** A workbook of a list, with its numbers as numbers. */
  static Source book(String list, Consumer<Worksheet> change) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("List");
      String[] rows = list.split("~", -1);
      for (int row = 0; row < rows.length; row++) {
        String[] cells = rows[row].split(",", -1);
        for (int column = 0; column < cells.length; column++) {
          if (cells[column].matches("[\\d.]+")) {
            sheet.value(row, column, new BigDecimal(cells[column]));
          } else if (!cells[column].isEmpty()) {
            sheet.value(row, column, cells[column]);
          }
        }
      }
      change.accept(sheet);
    }
    return new Source("list.xlsx", bytes.toByteArray());
  }

  private static Source edited(Source book, UnaryOperator<String> edit) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = ZipFile.builder().setByteArray(book.bytes()).get();
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipArchiveEntry entry : Collections.list(in.getEntries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            edit.apply(new String(in.getInputStream(entry).readAllBytes(), UTF_8)).getBytes(UTF_8));
      }
    }
    return new Source(book.name(), bytes.toByteArray());
  }

  @Test
  void aMergedCellCountsForEachOfItsRowsAndAMergedTitleStaysATitle() throws IOException {
    Source book =
        book(
            "Chest~" + LIST,
            sheet -> {
              sheet.range(0, 0, 0, 4).merge();
              sheet.range(2, 4, 3, 4).merge();
            });
    assertThat(new Lists().all(book))
        .singleElement()
        .matches(named -> named.instance().pieces() == 5);
  }

  @Test
  void aPartThatIsTwoRowsHighCountsOnce() throws IOException {
    Source book =
        book(
            "Name,Length,Width,Qty,Remark~Lid,640,310,2,sand~,,,,then oil",
            sheet ->
                IntStream.range(0, 4).forEach(column -> sheet.range(1, column, 2, column).merge()));
    assertThat(new Lists().all(book).get(0).instance().items())
        .containsExactly(Item.of("Lid", 640, 310).withQuantity(2));
  }

  @ParameterizedTest
  @CsvSource({"3,D2", "4,E2"})
  void aFormulaWithNoValueIsRefusedAtItsCell(int column, String cell) throws IOException {
    Source book = book(LIST, sheet -> sheet.formula(1, column, "G1"));
    Source zeros =
        edited(
            book,
            xml ->
                xml.replace("</f>", "</f><v>0</v>")
                    .replace("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>"));
    for (Source unsaved : List.of(book, zeros)) {
      assertThatThrownBy(() -> new Lists().all(unsaved))
          .hasMessageContainingAll("row 2", "column " + cell.charAt(0), "no saved value");
    }
    assertThat(new Lists().all(edited(book, xml -> xml.replace("</f>", "</f><v>8</v>"))))
        .hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {14, 27, 31, 36, 50, 56, 58})
  void aDateInABuiltInFormatIsNoNumber(int format) throws IOException {
    Source book =
        edited(
            book(LIST, sheet -> sheet.style(1, 3).format("0.000").set()),
            xml -> xml.replaceAll("<xf numFmtId=\"1\\d\\d\"", "<xf numFmtId=\"" + format + "\""));
    assertThatThrownBy(() -> new Lists().all(book))
        .hasMessageContainingAll("row 2", "column D", "the date");
  }
}
