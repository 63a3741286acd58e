package io.binfleet.formats.header;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.table.Page;
import io.binfleet.formats.table.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which column of a page holds what. Its {@code LENGTH} runs along x and its {@code WIDTH} along y.
 */
public final class Columns {

  static final List<ColumnRole> SIDES =
      List.of(ColumnRole.LENGTH, ColumnRole.WIDTH, ColumnRole.HEIGHT, ColumnRole.DEPTH);

  private static final Set<ColumnRole> OF_STOCK_ALONE =
      EnumSet.range(ColumnRole.COST, ColumnRole.ROLL);
  private static final Set<ColumnRole> OF_PARTS_ALONE =
      Set.of(ColumnRole.WEIGHT, ColumnRole.ROTATE, ColumnRole.GRAIN, ColumnRole.VALUE);

  /** Of two such columns the first is taken, since the choice changes no plan or gets a warning. */
  private static final Set<ColumnRole> FIRST_WINS =
      Set.of(ColumnRole.NAME, ColumnRole.ID, ColumnRole.VALUE, ColumnRole.DECOR);

  private static final int FIRST_ENTRIES = 5;

  private final HeaderRows rows;
  private final Row header;
  private final ColumnChoices choices;
  private final Map<ColumnRole, Heading> headings = new EnumMap<>(ColumnRole.class);
  private final Set<Integer> withNoRole = new HashSet<>();
  private final List<Heading> rivals = new ArrayList<>();

  private Columns(HeaderRows rows, ColumnChoices choices, Row firstEntry) {
    this.rows = rows;
    header = rows.joined();
    this.choices = choices;
    List<Heading> found = choices.applyTo(header, understood(header));
    found.removeIf(
        heading -> (choices.stock() ? OF_PARTS_ALONE : OF_STOCK_ALONE).contains(heading.role()));
    found.removeAll(found.stream().filter(heading -> isKerf(heading, found, firstEntry)).toList());
    boolean apart =
        found.stream().map(Heading::role).filter(SIDES::contains).distinct().count() > 1;
    found.removeIf(
        heading -> apart && heading.role() == ColumnRole.SIZE && heading.rank() != Heading.MAPPED);
    found.sort(Comparator.comparingInt(Heading::rank).thenComparingInt(Heading::column));
    for (Heading heading : found) {
      Heading held = headings.putIfAbsent(heading.role(), heading);
      if (held != null
          && held.rank() == heading.rank()
          && !FIRST_WINS.contains(heading.role())
          && (heading.role().isSize() || heading.rank() == 0)) {
        Collections.addAll(rivals, held, heading);
      }
    }
    Heading size = headings.remove(ColumnRole.SIZE);
    if (size != null) {
      SIDES.forEach(headings::remove);
      SizeCells.headings(size).forEach(side -> headings.putIfAbsent(side.role(), side));
    }
    chooseSides();
  }

  /** How much a row looks like a header: 0 unless it names two sides. */
  public static int likeness(Row row, ColumnChoices choices) {
    Columns columns = new Columns(HeaderRows.of(row), choices, row);
    return columns.has(ColumnRole.WIDTH) && columns.has(ColumnRole.LENGTH)
        ? columns.headings.size()
        : 0;
  }

  /** The columns of a page, if it has a header or the user has named its sides by their letters. */
  public static Optional<Columns> find(Reading reading, Page page, ColumnChoices choices) {
    Optional<Columns> found =
        IntStream.range(0, Math.min(Page.HEADER_WITHIN, page.rows().size()))
            .filter(at -> likeness(page.rows().get(at), choices) > 0)
            .boxed()
            .flatMap(at -> under(page.rows(), at, choices).stream())
            .findFirst();
    found.ifPresent(columns -> columns.requireOneReading(reading, page));
    return found;
  }

  /** A header such as Size may also be a title, so it counts only with sides in a cell below it. */
  private static Optional<Columns> under(List<Row> rows, int at, ColumnChoices choices) {
    List<Row> entries =
        rows.stream()
            .skip(at + 1L)
            .filter(row -> row.cells().stream().anyMatch(Row::startsAsNumber))
            .limit(FIRST_ENTRIES)
            .toList();
    Row first = entries.stream().filter(row -> row.filled() > 1).findFirst().orElse(rows.get(at));
    Columns alone = new Columns(HeaderRows.of(rows.get(at)), choices, first);
    if (alone.isData()) {
      return Optional.of(alone.withoutHeader());
    }
    if (alone.inOneCell()
        && entries.stream()
            .noneMatch(row -> SizeCells.holdsSides(row.cell(alone.of(ColumnRole.LENGTH))))) {
      return Optional.empty();
    }
    return Optional.of(new Columns(HeaderRows.around(rows, at, choices), choices, first));
  }

  /** The one or two rows of the header, as they stand in the file. */
  public List<Row> headerRows() {
    return rows.rows();
  }

  /** Whether a part's sides share one cell. */
  public boolean inOneCell() {
    return heading(ColumnRole.LENGTH).filter(side -> side.piece() != Heading.WHOLE).isPresent();
  }

  /** What a row has for a role; empty if no column has that role. */
  public String text(Row row, ColumnRole role) {
    Heading heading = headings.get(role);
    if (heading == null) {
      return "";
    }
    String cell = row.cell(heading.column());
    return heading.piece() == Heading.WHOLE ? cell : SizeCells.piece(cell, heading.piece());
  }

  /** What the header's rows say together. */
  public Row header() {
    return header;
  }

  public ColumnChoices choices() {
    return choices;
  }

  public boolean has(ColumnRole role) {
    return headings.containsKey(role);
  }

  /** The column's number, or -1. */
  public int of(ColumnRole role) {
    Heading heading = headings.get(role);
    return heading == null ? -1 : heading.column();
  }

  /** The heading that is taken for a role. A side's own role is what its header calls it. */
  public Optional<Heading> heading(ColumnRole role) {
    return Optional.ofNullable(headings.get(role));
  }

  /** Leaves the column of a role unused. */
  public void pass(ColumnRole role) {
    headings.remove(role);
  }

  /** Counts a column as used that has no role, such as one with the units of another. */
  public void use(int column) {
    withNoRole.add(column);
  }

  public boolean uses(int column) {
    return withNoRole.contains(column)
        || headings.values().stream().anyMatch(heading -> heading.column() == column);
  }

  /** How messages name a column. */
  public String name(int column) {
    return "column "
        + Row.letter(column)
        + (header.cell(column).isEmpty() ? "" : " " + InputException.quote(header.cell(column)));
  }

  /** What to type so that a column gets a role. */
  public String advice(ColumnRole role, int column) {
    return choices.advice(role, header, column);
  }

  /** Which column was taken for what. */
  public String describe() {
    StringJoiner used = new StringJoiner(", ", "columns ", "");
    headings.forEach(
        (role, heading) ->
            used.add(
                (role == ColumnRole.LENGTH ? "x" : role == ColumnRole.WIDTH ? "y" : role.id())
                    + " "
                    + (heading.text().isEmpty()
                        ? Row.letter(heading.column())
                        : InputException.quote(heading.text()))));
    return used.toString();
  }

  private static List<Heading> understood(Row header) {
    List<Heading> found = new ArrayList<>();
    IntStream.range(0, header.cells().size())
        .forEach(i -> Heading.of(i, header.cell(i)).ifPresent(found::add));
    // Beside other sides, X and Y are a position.
    if (found.stream().noneMatch(heading -> SIDES.contains(heading.role()))) {
      IntStream.range(0, header.cells().size())
          .forEach(i -> Heading.ofAxis(i, header.cell(i)).ifPresent(found::add));
    }
    return found.stream().map(heading -> heading.as(roleOf(heading, found))).toList();
  }

  /** A "cutting width" that is a sliver of the width beside it is that of the blade. */
  private static boolean isKerf(Heading heading, List<Heading> all, Row entry) {
    double width = entry.roughly(heading.column());
    return heading.role() == ColumnRole.WIDTH
        && heading.rank() == -1
        && width > 0
        && all.stream()
            .anyMatch(
                other ->
                    other.role() == ColumnRole.WIDTH
                        && other.rank() == 0
                        && entry.roughly(other.column()) >= 10 * width);
  }

  /** In French, nombre is a quantity (in Spanish a name), and l beside L is the width. */
  private static ColumnRole roleOf(Heading heading, List<Heading> all) {
    if (heading.role() == ColumnRole.LENGTH
        && heading.text().matches("l\\b.*")
        && all.stream().anyMatch(other -> other.text().matches("L\\b.*"))) {
      return ColumnRole.WIDTH;
    }
    // The German words for mass and for sizes differ only in a sharp s.
    if (heading.role() == ColumnRole.WEIGHT && heading.text().contains("\u00DF")) {
      return ColumnRole.SIZE;
    }
    boolean frenchCount =
        Vocabulary.plain(heading.text()).equals("nombre")
            && all.stream()
                .anyMatch(
                    h ->
                        Vocabulary.plain(h.text())
                                .matches(".*(longueur|largeur|hauteur|\\blarg\\b).*")
                            || h.text().equals("l"));
    return frenchCount ? ColumnRole.QUANTITY : heading.role();
  }

  /** The first two sides lie in the plane. A third is the thickness, unless a column says that. */
  private void chooseSides() {
    List<Heading> sides =
        SIDES.stream()
            .filter(this::has)
            .map(role -> requireNonNull(headings.remove(role)))
            .toList();
    if (sides.size() >= 2) {
      headings.put(ColumnRole.LENGTH, sides.get(0));
      headings.put(ColumnRole.WIDTH, sides.get(1));
    }
    if (sides.size() > 2 && !choices.dropped(ColumnRole.THICKNESS)) {
      headings.putIfAbsent(ColumnRole.THICKNESS, sides.get(2));
    }
  }

  private boolean isData() {
    return Stream.of(ColumnRole.LENGTH, ColumnRole.WIDTH)
        .map(role -> header.cell(of(role)))
        .allMatch(
            cell ->
                Row.startsAsNumber(cell)
                    && choices.headers().values().stream()
                        .noneMatch(names -> names.contains(cell)));
  }

  private Columns withoutHeader() {
    return new Columns(
        HeaderRows.of(
            new Row(header.number() - 1, Collections.nCopies(header.cells().size(), ""), Row.TEXT)),
        choices,
        header);
  }

  private void requireOneReading(Reading reading, Page page) {
    Function<String, InputException> fault =
        message -> reading.source().fault(header.number(), page.place(header), message);
    if (!rivals.isEmpty()) {
      ColumnRole role = rivals.get(1).role();
      throw fault.apply(
          name(rivals.get(0).column())
              + " and "
              + name(rivals.get(1).column())
              + " could both be the "
              + role.id()
              + "; rename one, or choose with "
              + advice(role, rivals.get(0).column())
              + " or "
              + advice(role, rivals.get(1).column()));
    }
    choices
        .missingFrom(header)
        .forEach(
            (role, name) -> {
              throw fault.apply(
                  "there is no column "
                      + InputException.quote(name)
                      + " for --columns "
                      + role
                      + "; use one of "
                      + InputException.printable(String.join(", ", header.cells())));
            });
    if (of(ColumnRole.LENGTH) == of(ColumnRole.WIDTH) && !inOneCell()) {
      throw fault.apply(
          name(Math.max(0, of(ColumnRole.LENGTH)))
              + " is mapped to both sides; give --columns two different headers");
    }
    Heading id = headings.get(ColumnRole.ID);
    if (id != null
        && id.rank() != Heading.MAPPED
        && !has(ColumnRole.QUANTITY)
        && Vocabulary.has("count-or-id", id.text())) {
      throw fault.apply(
          name(id.column())
              + " could be the quantity or the row's number; say which with "
              + advice(ColumnRole.QUANTITY, id.column())
              + " or "
              + advice(ColumnRole.ID, id.column()));
    }
  }
}
