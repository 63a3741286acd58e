package io.binfleet.formats.cutlist;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Reading;
import io.binfleet.formats.input.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which column of a page holds what. Its {@code LENGTH} runs along x and its {@code WIDTH} along y.
 */
final class Columns {
  /** How many rows that are not blank may stand above the header. */
  static final int HEADER_WITHIN = 50;

  private static final List<Role> SIDES = List.of(Role.LENGTH, Role.WIDTH, Role.HEIGHT, Role.DEPTH);

  /** They mean nothing in a list of parts, which may therefore have two such columns. */
  static final Set<Role> OF_STOCK_ALONE = Set.of(Role.TRIM, Role.DEFECTS, Role.ROLL);

  private final Row header;
  private final Map<Role, Heading> headings = new EnumMap<>(Role.class);
  private final List<Heading> rivals = new ArrayList<>();

  private Columns(Row header, Map<String, String> mapping) {
    this.header = header;
    List<Heading> found = new ArrayList<>();
    mapping.forEach(
        (role, name) -> {
          int column =
              name.isEmpty()
                  ? -1
                  : header.cells().contains(name)
                      ? header.cells().indexOf(name)
                      : header.cells().stream()
                          .map(Vocabulary::plain)
                          .toList()
                          .indexOf(Vocabulary.plain(name));
          if (column >= 0) {
            found.add(
                new Heading(
                    column,
                    header.cell(column),
                    Role.valueOf(role.toUpperCase(Locale.ROOT)),
                    Heading.MAPPED,
                    Heading.unitIn(header.cell(column))));
          }
        });
    Set<Integer> mapped = found.stream().map(Heading::column).collect(Collectors.toSet());
    IntStream.range(0, header.cells().size())
        .filter(i -> !mapped.contains(i))
        .forEach(
            i ->
                Heading.of(i, header.cell(i))
                    .filter(h -> !mapping.containsKey(h.role().id()))
                    .ifPresent(found::add));
    found.sort(Comparator.comparingInt(Heading::rank));
    for (Heading heading : found) {
      Heading held = headings.putIfAbsent(roleOf(heading, found), heading);
      if (held != null
          && held.rank() == heading.rank()
          && heading.role() != Role.NAME
          && heading.role() != Role.ID
          && heading.role() != Role.VALUE
          && !OF_STOCK_ALONE.contains(heading.role())) {
        Collections.addAll(rivals, held, heading);
      }
    }
    chooseSides("".equals(mapping.get(Role.THICKNESS.id())));
  }

  /** How much a row looks like a header: 0 unless it names two sides. */
  static int likeness(Row row, Map<String, String> mapping) {
    Columns columns = new Columns(row, mapping);
    return columns.has(Role.WIDTH) && columns.has(Role.LENGTH) ? columns.headings.size() : 0;
  }

  /** The columns of a page, if it has a header. */
  static Optional<Columns> find(Reading reading, Page page, Map<String, String> mapping) {
    Optional<Columns> found =
        page.rows().stream()
            .limit(HEADER_WITHIN)
            .filter(row -> likeness(row, mapping) > 0)
            .findFirst()
            .map(row -> new Columns(row, mapping));
    found.ifPresent(columns -> columns.requireOneReading(reading, page, mapping));
    return found;
  }

  Row header() {
    return header;
  }

  boolean has(Role role) {
    return headings.containsKey(role);
  }

  /** The column's number, or -1. */
  int of(Role role) {
    return has(role) ? requireNonNull(headings.get(role)).column() : -1;
  }

  @Nullable Unit unit(Role role) {
    return has(role) ? requireNonNull(headings.get(role)).unit() : null;
  }

  /** How messages name a column. */
  String name(int column) {
    return "column "
        + Row.letter(column)
        + (header.cell(column).isEmpty() ? "" : " " + InputException.quote(header.cell(column)));
  }

  /** Which column was taken for what, and which were not used. */
  String describe(Predicate<Role> ignored) {
    Map<Role, Heading> taken = new EnumMap<>(headings);
    taken.keySet().removeIf(ignored);
    StringJoiner used = new StringJoiner(", ");
    taken.forEach(
        (role, heading) ->
            used.add(
                (role == Role.LENGTH ? "x" : role == Role.WIDTH ? "y" : role.id())
                    + " "
                    + InputException.quote(heading.text())));
    List<String> unused =
        IntStream.range(0, header.cells().size())
            .filter(
                i ->
                    !header.cell(i).isEmpty()
                        && taken.values().stream().noneMatch(h -> h.column() == i))
            .mapToObj(i -> InputException.quote(header.cell(i)))
            .toList();
    return "columns " + used + (unused.isEmpty() ? "" : "; not used: " + String.join(", ", unused));
  }

  /** In French, nombre is a quantity (in Spanish a name), and l beside L is the width. */
  private static Role roleOf(Heading heading, List<Heading> all) {
    if (heading.rank() == Heading.MAPPED) {
      return heading.role();
    }
    if (heading.text().matches("l\\b.*")
        && all.stream().anyMatch(other -> other.text().matches("L\\b.*"))) {
      return Role.WIDTH;
    }
    boolean french =
        all.stream()
            .anyMatch(
                h ->
                    Vocabulary.plain(h.text()).matches(".*(longueur|largeur|hauteur|\\blarg\\b).*")
                        || h.text().equals("l"));
    return french && Vocabulary.plain(heading.text()).equals("nombre")
        ? Role.QUANTITY
        : heading.role();
  }

  /** The first two sides lie in the plane. A third is the thickness, unless a column says that. */
  private void chooseSides(boolean noThickness) {
    List<Heading> sides =
        SIDES.stream()
            .filter(this::has)
            .map(role -> requireNonNull(headings.remove(role)))
            .toList();
    if (sides.size() >= 2) {
      headings.put(Role.LENGTH, sides.get(0));
      headings.put(Role.WIDTH, sides.get(1));
    }
    if (sides.size() > 2 && !noThickness) {
      headings.putIfAbsent(Role.THICKNESS, sides.get(2));
    }
  }

  private void requireOneReading(Reading reading, Page page, Map<String, String> mapping) {
    Function<String, InputException> fault =
        message -> reading.source().fault(header.number(), page.place(header), message);
    if (!rivals.isEmpty()) {
      String role = rivals.get(1).role().id();
      throw fault.apply(
          name(rivals.get(0).column())
              + " and "
              + name(rivals.get(1).column())
              + " could both be the "
              + role
              + "; rename one, or choose with --columns "
              + role
              + "=HEADER");
    }
    mapping.forEach(
        (role, name) -> {
          if (!name.isEmpty()
              && header.cells().stream()
                  .noneMatch(cell -> Vocabulary.plain(cell).equals(Vocabulary.plain(name)))) {
            throw fault.apply(
                "there is no column "
                    + InputException.quote(name)
                    + " for --columns "
                    + role
                    + "; use one of "
                    + InputException.printable(String.join(", ", header.cells())));
          }
        });
    if (of(Role.LENGTH) == of(Role.WIDTH)) {
      throw fault.apply(
          name(of(Role.LENGTH)) + " is mapped to both sides; give --columns two different headers");
    }
    Heading id = headings.get(Role.ID);
    if (id != null
        && id.rank() != Heading.MAPPED
        && !has(Role.QUANTITY)
        && Vocabulary.has("count-or-id", id.text())) {
      throw fault.apply(
          name(id.column())
              + " could be the quantity or the part's number; say which with --columns quantity="
              + InputException.printable(id.text())
              + " or id="
              + InputException.printable(id.text()));
    }
  }
}
