package io.binfleet.cli.output;

import static io.binfleet.report.table.Table.fixed;
import static io.binfleet.report.table.Table.row;

import io.binfleet.formats.result.Parameters;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.SpreadsheetCsv;
import io.binfleet.packing.Unplaced;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of {@code --format csv}. */
final class ResultCsv {
  private ResultCsv() {}

  static String header() {
    return SpreadsheetCsv.of(
        List.of(
            row(
                "instance",
                "algorithm",
                "status",
                "binsUsed",
                "lowerBound",
                "optimal",
                "cost",
                "cg",
                "centroidOffset",
                "seed",
                "population",
                "generations",
                "millis",
                "unplaced",
                "error",
                "costBound",
                "waste",
                "cutCount",
                "cutLength",
                "stages",
                "offCentre",
                "value",
                "valueBound",
                "fits",
                "mostFit",
                "material",
                "warnings",
                "cutShort",
                "outside")));
  }

  static String of(Result r) {
    Parameters p = r.parameters();
    return SpreadsheetCsv.of(
        List.of(
            row(
                r.instance(),
                r.algorithm(),
                r.status().id(),
                r.binsUsed(),
                r.lowerBound(),
                r.optimal(),
                r.cost().toPlainString(),
                fixed(r.cg(), 4),
                fixed(r.centroidOffset(), 6),
                r.seed(),
                p == null ? null : p.population(),
                p == null ? null : p.generations(),
                r.millis(),
                r.unplaced().stream().mapToLong(Unplaced::quantity).sum(),
                r.error(),
                plain(r.costBound()),
                r.waste() == null ? null : fixed(r.waste(), 6),
                r.cutCount(),
                plain(r.cutLength()),
                r.stages(),
                r.offCentre() == null ? null : fixed(r.offCentre(), 6),
                plain(r.value()),
                plain(r.valueBound()),
                r.fits(),
                r.mostFit(),
                r.material(),
                r.warnings() == null ? null : String.join(" | ", r.warnings()),
                r.cutShort(),
                r.outside())));
  }

  static @Nullable String plain(@Nullable BigDecimal number) {
    return number == null ? null : number.toPlainString();
  }
}
