package io.binfleet.formats.program;

import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Numbers;
import io.binfleet.formats.reading.Hints;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.table.CsvPages;
import io.binfleet.formats.table.Page;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Length;
import io.binfleet.packing.FirstCut;
import io.binfleet.packing.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * PackingSolver's file of {@code NAME,VALUE}. What has no meaning here is reported as an unmet
 * rule.
 */
final class PackingSolverParameters {
  private static final Set<String> BINS_IN_ORDER =
      Set.of("binpacking", "bpp", "binpackingwithleftovers", "bppl");
  private static final Set<String> LEAST_COST =
      Set.of("default", "variablesizedbinpacking", "vbpp", "feasibility");
  private static final Set<String> NO_LIMIT = Set.of("", "0", "-1", "none");

  private @Nullable Length kerf;
  private @Nullable Boolean guillotine;
  private @Nullable Integer stages;
  private @Nullable FirstCut firstCut;
  private @Nullable Length minStrip;
  private @Nullable Length maxStrip;
  private String objective = "default";
  private boolean cutsThroughDefects;

  void read(Reading reading) {
    List<String> names = List.of("NAME", "VALUE");
    Page page =
        CsvPages.read(reading, reading.text(), row -> row.cells().containsAll(names) ? 1 : 0);
    if (page.rows().isEmpty() || !page.rows().get(0).cells().containsAll(names)) {
      reading.unmet("the file is not used, as its header is not PackingSolver's NAME,VALUE");
      return;
    }
    List<String> header = page.rows().get(0).cells();
    for (Row row : page.rows().subList(1, page.rows().size())) {
      String name = row.cell(header.indexOf("NAME"));
      String value = row.cell(header.indexOf("VALUE"));
      try {
        if (!take(name, value, reading.limits())) {
          reading.unmet(
              page.place(row)
                  + ": "
                  + InputException.quote(name)
                  + " with the value "
                  + InputException.quote(value)
                  + " is not followed");
        }
      } catch (IllegalArgumentException e) {
        throw reading.source().fault(row.number(), page.place(row), name + " " + e.getMessage());
      }
    }
  }

  Overrides rules() {
    boolean fixed = hasFixedFirstCut();
    return new Overrides(
            null,
            kerf,
            null,
            guillotine,
            stages,
            firstCut,
            valued() ? Objective.VALUE : null,
            null,
            List.of(),
            Hints.NONE)
        .withStrips(fixed ? minStrip : null, fixed ? maxStrip : null);
  }

  /** Whether the bin is a roll along x. */
  boolean openLength() {
    return objective.equals("opendimensionx") || objective.equals("odx");
  }

  /** Says what is unmet only together with the other files. */
  void reportOn(Reading reading, int binTypes, boolean defects) {
    if (binTypes > 1 && BINS_IN_ORDER.contains(objective)) {
      reading.unmet(
          "PackingSolver's bin packing takes the bins in their order, and here the cheapest are"
              + " taken");
    }
    if ((minStrip != null || maxStrip != null) && !hasFixedFirstCut()) {
      reading.unmet(
          "the limits on strips are not followed, as first_stage_orientation is not horizontal or"
              + " vertical");
    }
    if (binTypes == 0 && openLength()) {
      reading.unmet(
          "the open length is not followed, as there is no file of bins; give the roll with"
              + " --roll");
    }
    if (defects && guillotine != null && !cutsThroughDefects) {
      reading.unmet(
          "cuts may cross defects here, which PackingSolver allows only with cut_through_defects");
    }
    if (kerf != null && guillotine == null && reading.overrides().guillotine() == null) {
      reading.note(
          "the parameters give a kerf but no stages; add --guillotine for cuts from edge to edge");
    }
  }

  private boolean hasFixedFirstCut() {
    return firstCut != null && firstCut != FirstCut.ANY;
  }

  private boolean valued() {
    return objective.equals("knapsack") || objective.equals("kp");
  }

  /** False if the parameter limits plans in a way that cannot be followed. */
  private boolean take(String name, String value, Limits limits) {
    String word = Vocabulary.plain(value).replace(" ", "");
    switch (name) {
      case "cut_thickness" -> kerf = new Length(Numbers.notNegative(value, limits), null);
      case "minimum_distance_1_cuts", "min1cut" ->
          minStrip =
              NO_LIMIT.contains(word) || value.matches("-?1")
                  ? null
                  : new Length(Numbers.notNegative(value, limits), null);
      case "maximum_distance_1_cuts", "max1cut" ->
          maxStrip =
              value.equals("-1") || value.isEmpty()
                  ? null
                  : new Length(Numbers.positive(value, limits), null);
      case "cut_through_defects" -> cutsThroughDefects = Vocabulary.has("yes", word);
      case "first_stage_orientation" -> {
        guillotine = true;
        firstCut =
            Arrays.stream(FirstCut.values())
                .filter(way -> word.regionMatches(true, 0, way.name(), 0, 1))
                .findFirst()
                .orElseThrow(
                    () -> Numbers.refuse(value, "is unknown; write horizontal, vertical or any"));
      }
      case "number_of_stages" -> {
        long most = word.equals("unlimited") ? -1 : Numbers.whole(value, -1, Integer.MAX_VALUE);
        guillotine = true;
        stages = most <= 0 ? null : Integer.valueOf((int) Math.max(2, most));
        return most != 1;
      }
      case "cut_type" -> {
        guillotine = true;
        return word.equals("nonexact") || word.equals("n");
      }
      case "objective" -> {
        objective = word;
        return valued()
            || openLength()
            || BINS_IN_ORDER.contains(word)
            || LEAST_COST.contains(word);
      }
      default -> {
        // No length is below 1, so such a least one limits nothing; a most of 0 does.
        return name.startsWith("max")
            ? value.equals("-1")
            : NO_LIMIT.contains(value.toLowerCase(Locale.ROOT))
                || (name.startsWith("min") && value.equals("1"));
      }
    }
    return true;
  }
}
