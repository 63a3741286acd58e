package io.binfleet.formats.reading;

import io.binfleet.formats.input.Note;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Instance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instance with what reports and plans need to know of it, and solvers must not.
 *
 * @param problemClass the class of a benchmark instance, else null
 * @param unit of its lengths, if the input says
 * @param supply null if its bins are its own
 * @param notes what was left out of its files, or may have been misunderstood
 */
public record NamedInstance(
    String name,
    @Nullable Integer problemClass,
    @Nullable Unit unit,
    Instance instance,
    @Nullable Supply supply,
    List<Note> notes) {
  /** One with no notes yet. */
  public NamedInstance(
      String name,
      @Nullable Integer problemClass,
      @Nullable Unit unit,
      Instance instance,
      @Nullable Supply supply) {
    this(name, problemClass, unit, instance, supply, List.of());
  }

  /** The same with a changed instance. */
  public NamedInstance with(Instance other) {
    return new NamedInstance(name, problemClass, unit, other, supply, notes);
  }

  /** The same with these notes. */
  public NamedInstance noted(List<Note> all) {
    return new NamedInstance(name, problemClass, unit, instance, supply, all);
  }
}
