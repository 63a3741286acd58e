package io.binfleet.formats.plan;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.reading.Band;
import io.binfleet.formats.reading.StockRow;
import io.binfleet.formats.reading.Supply;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.formats.units.Notation;
import io.binfleet.formats.units.Unit;
import io.binfleet.formats.units.WeightUnit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Defect;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Layout;
import io.binfleet.packing.Offcut;
import io.binfleet.packing.Trim;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The stock list for the next order: the stock less what some plans use, plus their offcuts. */
public final class StockAfter {
  public static final String FILE_NAME = "stock-after.csv";

  private static final long NO_LIMIT = Long.MAX_VALUE;

  /** Fewer than a price has after a change of unit, so that 0.30/ft comes back as that. */
  private static final MathContext PRICE_DIGITS = new MathContext(10);

  private final Map<String, StockRow> rows = new LinkedHashMap<>();
  private final Map<String, Long> used = new HashMap<>();
  private final Map<StockRow, Long> offcuts = new LinkedHashMap<>();
  private final Map<String, List<String>> bands = new LinkedHashMap<>();
  private int instances;

  /** Adds the next instance of a batch with its layouts, or with none if it has no packing. */
  public void add(
      Instance instance,
      String material,
      Notation notation,
      @Nullable Supply given,
      List<Layout> layouts) {
    Unit unit = notation.unit();
    WeightUnit weightUnit = notation.weightUnit();
    Supply supply = given == null ? ownBins(instance, material, unit) : given;
    instances++;
    rows.putAll(supply.rows());
    Map<String, BinType> types =
        instance.bins().stream().collect(Collectors.toMap(BinType::id, bin -> bin));
    for (Layout layout : layouts) {
      String key = requireNonNull(supply.rowOfBin().get(layout.type()));
      StockRow sheet = requireNonNull(rows.get(key));
      used.merge(key, (long) layout.count(), Long::sum);
      List<BinType> left =
          new ArrayList<>(
              layout.offcuts().stream().map(offcut -> bin(offcut, sheet.priced())).toList());
      restOfRoll(requireNonNull(types.get(layout.type())), layout.width().add(instance.kerf()))
          .ifPresent(left::add);
      for (BinType bin : left) {
        StockRow row =
            new StockRow(
                bin,
                unit,
                sheet.priced(),
                sheet.material().isEmpty() ? supply.material() : sheet.material(),
                sheet.thickness().isEmpty() ? supply.thickness() : sheet.thickness(),
                weightUnit,
                sheet.currency());
        offcuts.merge(row, (long) layout.count(), Long::sum);
      }
    }
  }

  /** Adds an instance's edge bands. They are not counted, so each stays as it was. */
  void add(List<Band> ofInstance, Notation notation) {
    Unit unit = Objects.requireNonNullElse(notation.unit(), Unit.MM);
    Unit per = unit.metric() ? Unit.M : Unit.FT;
    for (Band band : ofInstance) {
      if (band.thickness() != null || band.cost() != null) {
        String thickness =
            band.thickness() == null
                ? ""
                : withUnit(band.thickness(), notation.unit() == null ? null : unit.id());
        String cost =
            band.cost() == null
                ? ""
                : withUnit(
                        Decimals.plain(
                            band.cost()
                                .multiply(
                                    per.convert(BigDecimal.ONE, unit, RoundingMode.UNNECESSARY))
                                .round(PRICE_DIGITS)),
                        notation.currency())
                    + "/"
                    + per.id();
        bands.putIfAbsent(
            band.id(), List.of(band.id(), "", "", "", "", "", thickness, cost, "", "", "", ""));
      }
    }
  }

  /**
   * The file. Rows that are used up are left out, equal ones are joined, and warnings end it as
   * comments.
   */
  public byte[] file(List<String> warnings) {
    boolean priced = rows.values().stream().anyMatch(StockRow::priced);
    Map<List<String>, Long> quantities = new LinkedHashMap<>();
    rows.forEach(
        (key, row) -> {
          Integer stock = row.bin().stock();
          long left = stock == null ? NO_LIMIT : stock - used.getOrDefault(key, 0L);
          if (left > 0) {
            quantities.merge(cells(row, priced), left, StockAfter::sum);
          }
        });
    offcuts.forEach((row, count) -> quantities.merge(cells(row, priced), count, StockAfter::sum));
    List<List<String>> table = new ArrayList<>();
    table.add(
        List.of(
            "name",
            "length",
            "width",
            "quantity",
            "unit",
            "material",
            "thickness",
            "cost",
            "trim",
            "defects",
            "max weight",
            "roll"));
    quantities.forEach(
        (cells, quantity) -> {
          List<String> line = new ArrayList<>(cells);
          line.add(3, quantity == NO_LIMIT ? "" : quantity.toString());
          table.add(line);
        });
    table.addAll(bands.values());
    for (String warning : warnings) {
      List<String> comment = new ArrayList<>(Collections.nCopies(table.get(0).size(), ""));
      comment.set(0, "# Warning: " + warning);
      table.add(comment);
    }
    return SpreadsheetCsv.file(table);
  }

  private Supply ownBins(Instance instance, String material, @Nullable Unit unit) {
    boolean priced = WorkshopPlan.priced(instance);
    Map<String, String> rowOfBin = new HashMap<>();
    Map<String, StockRow> own = new LinkedHashMap<>();
    for (BinType bin : instance.bins()) {
      String key = "\n" + instances + " " + bin.id();
      rowOfBin.put(bin.id(), key);
      own.put(key, new StockRow(bin, unit, priced, material, "", null, null));
    }
    return new Supply(material, "", rowOfBin, own, false);
  }

  /** It is paid for, and its edges are clean. */
  private static BinType bin(Offcut offcut, boolean priced) {
    return new BinType(
        "offcut " + offcut.width().toPlainString() + "x" + offcut.height().toPlainString(),
        offcut.width(),
        offcut.height(),
        priced ? BigDecimal.ZERO : offcut.width().multiply(offcut.height()),
        null,
        null,
        Trim.of(0),
        List.of(),
        false);
  }

  /**
   * What a counted roll of known length keeps after a cut, with its defects where they then lie.
   */
  private static Optional<BinType> restOfRoll(BinType bin, BigDecimal cutOff) {
    BigDecimal rest = Decimals.plain(bin.width().subtract(cutOff));
    BigDecimal ends =
        bin.trim() == null ? BigDecimal.ZERO : bin.trim().left().add(bin.trim().right());
    if (!bin.roll() || bin.stock() == null || rest.compareTo(ends) <= 0) {
      return Optional.empty();
    }
    List<Defect> defects = new ArrayList<>();
    for (Defect defect : bin.defects()) {
      BigDecimal start = defect.x().subtract(cutOff).max(BigDecimal.ZERO);
      BigDecimal end = defect.x().add(defect.width()).subtract(cutOff);
      if (end.signum() > 0) {
        defects.add(
            new Defect(
                Decimals.plain(start),
                defect.y(),
                Decimals.plain(end.subtract(start)),
                defect.height()));
      }
    }
    return Optional.of(
        new BinType(
            bin.id(),
            rest,
            bin.height(),
            bin.cost(),
            null,
            bin.maxWeight(),
            bin.trim(),
            defects,
            true));
  }

  /** All but the quantity. A list has a cost in every row, or in none. */
  private static List<String> cells(StockRow row, boolean priced) {
    BinType bin = row.bin();
    return List.of(
        bin.id(),
        bin.endless() ? "" : bin.width().toPlainString(),
        bin.height().toPlainString(),
        row.unit() == null ? "" : row.unit().id(),
        row.material(),
        row.thickness(),
        priced ? withUnit(bin.cost(), row.currency()) : "",
        bin.trim() == null ? "" : bin.trim().toString(),
        bin.defects().stream().map(Defect::toString).collect(Collectors.joining(" + ")),
        bin.maxWeight() == null
            ? ""
            : withUnit(bin.maxWeight(), row.weightUnit() == null ? null : row.weightUnit().id()),
        bin.roll() ? "yes" : "");
  }

  private static String withUnit(BigDecimal amount, @Nullable String unit) {
    return amount.toPlainString() + (unit == null ? "" : " " + unit);
  }

  private static long sum(long one, long other) {
    return one == NO_LIMIT || other == NO_LIMIT ? NO_LIMIT : one + other;
  }
}
