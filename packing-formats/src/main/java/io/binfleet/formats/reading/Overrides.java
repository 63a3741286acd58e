package io.binfleet.formats.reading;

import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.FirstCut;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Objective;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What options say about the instances. A null leaves the file's value, or the default.
 *
 * @param bins for files that name none
 * @param balanced whether the search is to balance its loads
 * @param oneOrder whether all cut lists are one order
 */
public record Overrides(
    @Nullable Boolean rotate,
    @Nullable Length kerf,
    @Nullable Length trim,
    @Nullable Boolean guillotine,
    @Nullable Integer stages,
    @Nullable FirstCut firstCut,
    @Nullable Objective objective,
    @Nullable BigDecimal maxOffCentre,
    List<BinOption> bins,
    Hints hints,
    boolean balanced,
    boolean oneOrder,
    @Nullable Length minStrip,
    @Nullable Length maxStrip) {
  public static final Overrides NONE =
      new Overrides(null, null, null, null, null, null, null, null, List.of(), Hints.NONE);

  /** Rules and hints alone. */
  public Overrides(
      @Nullable Boolean rotate,
      @Nullable Length kerf,
      @Nullable Length trim,
      @Nullable Boolean guillotine,
      @Nullable Integer stages,
      @Nullable FirstCut firstCut,
      @Nullable Objective objective,
      @Nullable BigDecimal maxOffCentre,
      List<BinOption> bins,
      Hints hints) {
    this(
        rotate,
        kerf,
        trim,
        guillotine,
        stages,
        firstCut,
        objective,
        maxOffCentre,
        bins,
        hints,
        false,
        false,
        null,
        null);
  }

  /** The instance under these rules, with lengths in its unit. */
  public Instance applyTo(Instance instance, @Nullable Unit unit) {
    Instance sawn = guillotine == null ? instance : instance.withGuillotine(guillotine);
    return new Instance(
        instance.bins(),
        instance.items(),
        Objects.requireNonNullElse(rotate, instance.rotate()),
        kerf == null ? instance.kerf() : kerf.in(unit, RoundingMode.UP),
        trim == null ? instance.trim() : trim.in(unit, RoundingMode.UP),
        sawn.guillotine(),
        stages == null ? sawn.stages() : stages,
        Objects.requireNonNullElse(firstCut, sawn.firstCut()),
        Objects.requireNonNullElse(objective, instance.objective()),
        maxOffCentre == null ? instance.maxOffCentre() : maxOffCentre,
        minStrip == null ? sawn.minStrip() : minStrip.in(unit, RoundingMode.UP),
        maxStrip == null ? sawn.maxStrip() : maxStrip.in(unit, RoundingMode.DOWN));
  }

  /** The same with another objective. */
  public Overrides withObjective(@Nullable Objective other) {
    return new Overrides(
        rotate,
        kerf,
        trim,
        guillotine,
        stages,
        firstCut,
        other,
        maxOffCentre,
        bins,
        hints,
        balanced,
        oneOrder,
        minStrip,
        maxStrip);
  }

  /** The same with limits on strips. */
  public Overrides withStrips(@Nullable Length least, @Nullable Length most) {
    return new Overrides(
        rotate,
        kerf,
        trim,
        guillotine,
        stages,
        firstCut,
        objective,
        maxOffCentre,
        bins,
        hints,
        balanced,
        oneOrder,
        least,
        most);
  }

  /** The units that are written in the options. */
  public Set<Unit> units() {
    return Stream.concat(
            Stream.of(kerf, trim, minStrip, maxStrip),
            bins.stream().flatMap(bin -> Stream.of(bin.width(), bin.height())))
        .flatMap(length -> Stream.ofNullable(length == null ? null : length.unit()))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
