package io.binfleet.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** What the workbook library does not tell of a sheet: its merged cells and unsaved formulas. */
final class SheetMarks {
  private final List<CellRangeAddress> merged = new ArrayList<>();
  private final Set<CellAddress> unsaved = new HashSet<>();

  /** Some programs save 0 for every formula, and ask the spreadsheet to work them out. */
  private boolean zerosAreUnsaved;

  private String target = "";
  private @Nullable String cell;
  private boolean formula;
  private boolean givesText;

  private interface Visitor {
    void element(XMLStreamReader xml) throws XMLStreamException;
  }

  /** Takes the id of the sheet's relationship. */
  SheetMarks(ZipFile zip, String id) throws IOException, XMLStreamException {
    visit(
        zip,
        name -> name.endsWith("workbook.xml.rels"),
        xml -> target = id.equals(attribute(xml, "Id")) ? attribute(xml, "Target") : target);
    visit(
        zip,
        name -> name.endsWith("workbook.xml"),
        xml -> zerosAreUnsaved |= attribute(xml, "fullCalcOnLoad").matches("1|true"));
    String ending = "/" + target.replaceFirst("^[./]+", "");
    visit(zip, name -> ("/" + name).endsWith(ending), this::ofSheet);
  }

  boolean unsaved(int row, int column) {
    return !unsaved.isEmpty() && unsaved.contains(new CellAddress(row - 1, column));
  }

  /**
   * The rows, where a cell that is merged with one above it repeats that. A cell that is merged
   * with one to its left stays empty, so that a title stays one cell.
   */
  List<Row> filledDown(List<Row> rows) {
    TreeMap<Integer, Row> byNumber = new TreeMap<>();
    rows.forEach(row -> byNumber.put(row.number(), row));
    for (CellRangeAddress range : merged) {
      Row top = byNumber.get(range.getFirstRow() + 1);
      int column = range.getFirstColumn();
      if (top == null || top.cell(column).isEmpty() || range.getLastRow() <= range.getFirstRow()) {
        continue;
      }
      for (Map.Entry<Integer, Row> below :
          byNumber.subMap(top.number(), false, range.getLastRow() + 1, true).entrySet()) {
        if (below.getValue().inherited().get(column)) {
          break;
        }
        below.setValue(inheriting(below.getValue(), top, column));
      }
    }
    return merged.isEmpty() ? rows : List.copyOf(byNumber.values());
  }

  private static Row inheriting(Row row, Row top, int column) {
    List<String> cells = new ArrayList<>(row.cells());
    cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
    cells.set(column, top.cell(column));
    BitSet typed = (BitSet) row.typed().clone();
    typed.set(column, top.typed().get(column));
    BitSet inherited = (BitSet) row.inherited().clone();
    inherited.set(column);
    return new Row(row.number(), cells, typed, inherited);
  }

  private void ofSheet(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "mergeCell" -> merged.add(CellRangeAddress.valueOf(attribute(xml, "ref")));
      case "c" -> {
        cell = xml.getAttributeValue(null, "r");
        givesText = attribute(xml, "t").equals("str");
        formula = false;
      }
      case "f" -> {
        formula = cell != null && unsaved.add(new CellAddress(cell));
      }
      case "v" -> {
        String value = xml.getElementText();
        if (formula && (value.isEmpty() ? givesText : !(zerosAreUnsaved && value.equals("0")))) {
          unsaved.remove(new CellAddress(cell));
        }
      }
      default -> {}
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private static void visit(ZipFile zip, Predicate<String> wanted, Visitor visitor)
      throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory() && wanted.test(entry.getName())) {
        try (InputStream in = zip.getInputStream(entry)) {
          XMLStreamReader xml = factory.createXMLStreamReader(in);
          while (xml.hasNext()) {
            if (xml.next() == XMLStreamReader.START_ELEMENT) {
              visitor.element(xml);
            }
          }
        }
      }
    }
  }
}
