package io.binfleet.formats.cutlist;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.HeaderWords;
import io.binfleet.formats.header.Heading;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.reading.Band;
import io.binfleet.formats.reading.Side;
import io.binfleet.formats.stock.Stock;
import io.binfleet.formats.stock.StockBand;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The edge bands of one material's parts, and the sizes to cut where a list gives finished ones.
 */
final class FinishedSizes {
  /** The length of a large board. */
  private static final BigDecimal LONGEST_IN_CENTIMETRES = BigDecimal.valueOf(280);

  private final Stock stock;
  private final @Nullable Unit unit;
  private final Map<String, Band> bands = new LinkedHashMap<>();

  /** What a band's thickness is turned into: the unit, or else the likeliest. */
  private final Unit assumed;

  /** Takes the unit of the instance, and whether its list has fractions, as one in inches does. */
  FinishedSizes(Stock stock, @Nullable Unit unit, boolean fractions) {
    this.stock = stock;
    this.unit = unit;
    assumed = Objects.requireNonNullElse(unit, fractions ? Unit.IN : Unit.MM);
  }

  /**
   * Warns if bands in a unit come off sizes that have none, and that do not look like millimetres.
   */
  void warnOfNoUnit(List<Parts.Part> finished) {
    boolean small =
        finished.stream()
            .flatMap(part -> Stream.of(part.length(), part.width()))
            .allMatch(size -> size.value().compareTo(LONGEST_IN_CENTIMETRES) <= 0);
    if (unit != null || !(small || assumed == Unit.IN)) {
      return;
    }
    finished.stream()
        .filter(
            part ->
                part.edges().values().stream()
                    .anyMatch(edge -> thickness(edge, stock).map(Length::unit).isPresent()))
        .findFirst()
        .ifPresent(
            part ->
                part.listing()
                    .reading()
                    .warn(
                        part.listing().page().prefix()
                            + "the sizes have no unit, so the edge bands are taken off as if they"
                            + " were in "
                            + assumed.word()
                            + "; add --unit"));
  }

  /**
   * Those of the parts so far, and then the stock's others, which stay in stock for the next order.
   */
  List<Band> bands() {
    List<StockBand> used = bands.keySet().stream().flatMap(id -> stock.band(id).stream()).toList();
    return Stream.concat(
            bands.values().stream(),
            stock.bands().stream()
                .filter(other -> !used.contains(other))
                .map(other -> band(other.name(), other.thickness())))
        .toList();
  }

  /**
   * The lists whose finished sizes are cut less their bands. Each list with bands says what becomes
   * of them.
   */
  static Set<Listing> among(List<Parts.Part> parts, Stock stock) {
    Set<Listing> finished = new HashSet<>();
    Faults faults = new Faults();
    parts.stream()
        .filter(part -> !part.edges().isEmpty())
        .collect(
            Collectors.groupingBy(Parts.Part::listing, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (listing, banded) -> {
              if (takesBandsOff(listing, banded, stock, faults)) {
                finished.add(listing);
              }
            });
    faults.raise();
    return finished;
  }

  private static boolean takesBandsOff(
      Listing listing, List<Parts.Part> banded, Stock stock, Faults faults) {
    Boolean asked = listing.reading().overrides().hints().finished();
    String start = listing.page().prefix();
    if (says(listing, "raw")) {
      listing
          .reading()
          .note(start + "the raw sizes are cut as they are, with no edge band taken off");
      return false;
    }
    if (!Objects.requireNonNullElse(asked, says(listing, "finished"))) {
      if (asked == null) {
        listing
            .reading()
            .note(
                start
                    + "the sizes are cut as they are; if they include the edge bands, add --sizes"
                    + " finished");
      }
      return false;
    }
    String remedy =
        "write it into the name, as in \"ABS 2mm\", or give the band a row with its thickness in"
            + " the stock list";
    Set<String> unknown = new HashSet<>();
    for (Parts.Part part : banded) {
      for (PartEdges.Edge edge : part.edges().values()) {
        if (thickness(edge, stock).isEmpty() && unknown.add(edge.band())) {
          String fault =
              "the thickness of the band " + InputException.quote(edge.band()) + " is not known";
          if (asked == null) {
            listing
                .reading()
                .warn(
                    listing.page().place(part.row())
                        + ", "
                        + listing.columns().name(edge.column())
                        + ": "
                        + fault
                        + ", so the whole list is cut at its finished sizes; "
                        + remedy);
          } else {
            faults.attempt(
                () -> {
                  throw listing.fault(
                      part.row(), edge.column(), fault + "; " + remedy + ", or use --sizes cut");
                });
          }
        }
      }
    }
    if (unknown.isEmpty()) {
      listing
          .reading()
          .note(
              start
                  + "the sizes are finished ones, so the thickness of each part's edge bands is"
                  + " taken off them; --sizes cut leaves them as they are");
    }
    return unknown.isEmpty();
  }

  private static boolean says(Listing listing, String kind) {
    return Stream.of(ColumnRole.LENGTH, ColumnRole.WIDTH)
        .map(role -> listing.columns().heading(role).orElseThrow().text())
        .anyMatch(
            text ->
                text.length() <= Heading.LONGEST
                    && HeaderWords.of(text).words().stream()
                        .anyMatch(word -> Vocabulary.has(kind, word)));
  }

  /** The stock's word wins, since a name may have other numbers in it. */
  private static Optional<Length> thickness(PartEdges.Edge edge, Stock stock) {
    return stock
        .band(edge.band())
        .map(StockBand::thickness)
        .or(() -> Optional.ofNullable(edge.thickness()));
  }

  /** A part's size along an axis, less the bands at its two ends if it is a finished one. */
  BigDecimal toCut(Parts.Part part, boolean alongX, boolean finished) {
    BigDecimal size = (alongX ? part.length() : part.width()).in(unit, RoundingMode.UNNECESSARY);
    BigDecimal left = size;
    for (Map.Entry<Side, PartEdges.Edge> side : part.edges().entrySet()) {
      Band band =
          bands.computeIfAbsent(
              side.getValue().band(),
              id -> band(id, thickness(side.getValue(), stock).orElse(null)));
      if (finished && side.getKey().alongX() != alongX) {
        left = left.subtract(requireNonNull(band.thickness()));
        if (left.signum() <= 0) {
          throw part.listing()
              .fault(
                  part.row(),
                  side.getValue().column(),
                  InputException.quote(part.row().cell(side.getValue().column()))
                      + " leaves nothing of the size "
                      + size.toPlainString()
                      + "; correct the band or the size, or use --sizes cut");
        }
      }
    }
    return Decimals.plain(left);
  }

  private Band band(String id, @Nullable Length thickness) {
    return new Band(
        id,
        thickness == null
            ? null
            : BandNames.assuming(thickness, unit).in(assumed, RoundingMode.HALF_UP),
        stock
            .band(id)
            .map(StockBand::price)
            .map(price -> price.of(BigDecimal.ONE, Objects.requireNonNullElse(unit, Unit.MM)))
            .orElse(null));
  }
}
