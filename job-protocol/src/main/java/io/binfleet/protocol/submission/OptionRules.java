package io.binfleet.protocol.submission;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.reading.Hints;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.packing.FirstCut;
import io.binfleet.packing.Objective;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.option.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gathers what the options say about the instances, and about how their files are written. */
final class OptionRules {
  private OptionRules() {}

  static Overrides of(OptionValues options) {
    Map<String, List<String>> columns = new TreeMap<>();
    options
        .all(BatchOptions.COLUMNS)
        .forEach(
            one ->
                columns
                    .computeIfAbsent(one.role().id(), role -> new ArrayList<>())
                    .add(one.header()));
    String sizes = options.one(BatchOptions.SIZES);
    String objective = options.one(BatchOptions.OBJECTIVE);
    Integer stages = options.one(BatchOptions.STAGES);
    FirstCut firstCut = options.one(BatchOptions.FIRST_CUT);
    if (Objects.equals(options.one(BatchOptions.GUILLOTINE), false)
        && (stages != null || (firstCut != null && firstCut != FirstCut.ANY))) {
      throw new InputException(
          "--stages and --first-cut are rules for guillotine cuts, which are turned off; leave out"
              + " one or the other");
    }
    return new Overrides(
        options.one(BatchOptions.ROTATE),
        options.one(BatchOptions.KERF),
        options.one(BatchOptions.TRIM),
        options.one(BatchOptions.GUILLOTINE),
        stages,
        firstCut,
        objective == null ? null : ValueType.constant(Objective.class, objective),
        options.one(BatchOptions.MAX_OFF_CENTRE),
        Stream.of(BatchOptions.BIN, BatchOptions.ROLL)
            .flatMap(option -> options.all(option).stream())
            .toList(),
        new Hints(
            columns,
            options.one(BatchOptions.DECIMAL),
            options.one(BatchOptions.UNIT),
            options.one(BatchOptions.ENCODING),
            sizes == null ? null : Boolean.valueOf(sizes.equals("finished")),
            options.one(BatchOptions.KEEP_TOGETHER),
            options.one(BatchOptions.MATCH_GRAIN)),
        options.given(BatchOptions.BALANCE),
        options.all(BatchOptions.ONE_ORDER).contains(true),
        options.one(BatchOptions.MIN_STRIP),
        options.one(BatchOptions.MAX_STRIP));
  }
}
