package io.binfleet.formats.table;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.Reading;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads the visible sheets of a workbook. Formulas count as their last values. */
public final class XlsxPages {

  private static final int MOST_COLUMNS = 256;

  private XlsxPages() {}

  /** Whether the file is a zip archive, as a workbook is. */
  public static boolean isWorkbook(Source source) {
    return source.bytes().length > 3
        && source.bytes()[0] == 'P'
        && source.bytes()[1] == 'K'
        && source.bytes()[2] < ' ';
  }

  public static List<Page> read(Reading reading) {
    List<Page> pages = new ArrayList<>();
    try (ZipFile zip = ZipFile.builder().setByteArray(reading.source().bytes()).get()) {
      requireModestSize(reading, zip);
      try (ReadableWorkbook book =
          new ReadableWorkbook(
              new ByteArrayInputStream(reading.source().bytes()),
              new ReadingOptions(hasStyles(zip), true))) {
        for (Sheet sheet : book.getSheets().toList()) {
          if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
            pages.add(page(reading, sheet, new SheetMarks(zip, sheet.getId())));
          } else {
            reading.note(
                "the hidden sheet " + InputException.quote(sheet.getName()) + " is left out");
          }
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw reading
          .source()
          .fault(
              0, "this is no readable workbook, or it is cut off; save it again as .xlsx or CSV");
    }
    return pages;
  }

  /** The library fails if it is asked for the cells' formats and the workbook has none. */
  private static boolean hasStyles(ZipFile zip) {
    return Collections.list(zip.getEntries()).stream()
        .anyMatch(entry -> entry.getName().toLowerCase(Locale.ROOT).matches(".*style[^/]*\\.xml"));
  }

  /** Unpacks everything once and counts, since the sizes that an archive states can be false. */
  private static void requireModestSize(Reading reading, ZipFile zip) throws IOException {
    long left = reading.limits().of(Limit.XLSX_BYTES);
    byte[] buffer = new byte[1 << 16];
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (int read = 0; read >= 0 && left >= 0; read = in.read(buffer)) {
          left -= read;
        }
      }
    }
    if (left < 0) {
      throw reading
          .source()
          .fault(
              0,
              "the workbook is "
                  + reading.limits().describe(Limit.XLSX_BYTES)
                  + "; save the list alone, or as CSV");
    }
  }

  private static Page page(Reading reading, Sheet sheet, SheetMarks marks) throws IOException {
    List<Row> rows = new ArrayList<>();
    List<Integer> hidden = new ArrayList<>();
    try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
      stream.forEach(
          source -> {
            Row row = row(source, marks);
            if (!row.blank()) {
              rows.add(row);
              hidden.addAll(source.isHidden() ? List.of(row.number()) : List.of());
            }
          });
    }
    if (!hidden.isEmpty()) {
      reading.note(
          "sheet "
              + InputException.quote(sheet.getName())
              + " has "
              + hidden.size()
              + " hidden rows from row "
              + hidden.get(0)
              + " on, which are read like the others");
    }
    return new Page(sheet.getName(), '\0', marks.filledDown(rows));
  }

  private static Row row(org.dhatim.fastexcel.reader.Row source, SheetMarks marks) {
    List<String> cells = new ArrayList<>();
    BitSet typed = new BitSet();
    for (int column = 0; column < Math.min(MOST_COLUMNS, source.getCellCount()); column++) {
      Cell cell = source.getCell(column);
      if (cell == null || marks.unsaved(source.getRowNum(), column)) {
        cells.add(cell == null ? "" : Row.NO_VALUE);
      } else if (cell.getValue() instanceof BigDecimal && cell.getType() != CellType.ERROR) {
        typed.set(column, !CellFormats.isDate(cell));
        cells.add(CellFormats.text(cell));
      } else {
        cells.add(Row.tidy(Objects.toString(cell.getValue(), "")));
      }
    }
    return new Row(source.getRowNum(), cells, typed);
  }
}
