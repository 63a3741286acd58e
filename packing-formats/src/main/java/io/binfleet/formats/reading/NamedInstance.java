package io.binfleet.formats.reading;

import io.binfleet.formats.input.Note;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Instance;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An instance with what reports and plans need to know of it, and solvers must not.
 *
 * @param problemClass the class of a benchmark instance, else null
 * @param unit of its lengths, if the input says
 * @param supply null if its bins are its own
 * @param marks one for each item; none if the items are just numbered from 1
 * @param notes what was left out of its files, or may have been misunderstood
 */
public record NamedInstance(
    String name,
    @Nullable Integer problemClass,
    @Nullable Unit unit,
    Instance instance,
    @Nullable Supply supply,
    Origin origin,
    List<Mark> marks,
    List<Note> notes,
    List<Band> bands) {
  /** One that is an order by itself, and has no notes yet. */
  public NamedInstance(
      String name,
      @Nullable Integer problemClass,
      @Nullable Unit unit,
      Instance instance,
      @Nullable Supply supply) {
    this(
        name,
        problemClass,
        unit,
        instance,
        supply,
        Origin.alone(name),
        List.of(),
        List.of(),
        List.of());
  }

  /** The same with a changed instance. */
  public NamedInstance with(Instance other) {
    return new NamedInstance(name, problemClass, unit, other, supply, origin, marks, notes, bands);
  }

  /** The same as a part of an order. */
  public NamedInstance from(Origin other, List<Mark> ofItems) {
    boolean plain =
        IntStream.range(0, ofItems.size())
            .allMatch(i -> ofItems.get(i).equals(new Mark(i + 1, Map.of())));
    return new NamedInstance(
        name,
        problemClass,
        unit,
        instance,
        supply,
        other,
        plain ? List.of() : ofItems,
        notes,
        bands);
  }

  /** The same under the name and with the supply that it has in its batch. */
  public NamedInstance inBatch(String unique, @Nullable Supply own) {
    return new NamedInstance(
        unique, problemClass, unit, instance, own, origin, marks, notes, bands);
  }

  /** The same with these notes. */
  public NamedInstance noted(List<Note> all) {
    return new NamedInstance(name, problemClass, unit, instance, supply, origin, marks, all, bands);
  }

  /** The same with the bands that its marks name. */
  public NamedInstance banded(List<Band> all) {
    return new NamedInstance(name, problemClass, unit, instance, supply, origin, marks, notes, all);
  }
}
