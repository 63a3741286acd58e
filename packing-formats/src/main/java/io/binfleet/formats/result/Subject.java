package io.binfleet.formats.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.binfleet.formats.input.Note;
import io.binfleet.formats.reading.Origin;
import io.binfleet.formats.units.Notation;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Objective;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What reports know of an instance.
 *
 * @param problemClass the class of a benchmark instance, else null
 * @param unit of its lengths, if the input says
 * @param items how many, with their quantities
 * @param reference the bins to count extra ones from; null to use the batch's best bound
 * @param measure what its packings are compared by: {@code cost} or {@code value}; null for bins
 * @param notes what was left out of its files, or may have been misunderstood; null if nothing
 * @param origin null if it is an order by itself, and says no more
 */
public record Subject(
    String name,
    @JsonProperty("class") @Nullable Integer problemClass,
    @Nullable Unit unit,
    int items,
    int areaBound,
    @Nullable Integer reference,
    @Nullable String measure,
    @Nullable List<Note> notes,
    @Nullable Origin origin) {
  public static final String COST = "cost";
  public static final String VALUE = "value";

  /** Of an instance that is an order by itself. */
  public Subject(
      String name,
      @Nullable Integer problemClass,
      @Nullable Unit unit,
      int items,
      int areaBound,
      @Nullable Integer reference,
      @Nullable String measure,
      @Nullable List<Note> notes) {
    this(name, problemClass, unit, items, areaBound, reference, measure, notes, null);
  }

  /** The name of its order. */
  public String order() {
    return origin == null ? name : origin.order();
  }

  /** With its thickness; empty if the order names none. */
  public String material() {
    return origin == null ? "" : origin.material();
  }

  public Notation notation() {
    return origin == null
        ? new Notation(unit, false, null, null)
        : new Notation(unit, origin.fractions(), origin.weightUnit(), origin.currency());
  }

  /** Those of its notes by which its plans may be wrong. */
  public List<String> warnings() {
    return notes == null
        ? List.of()
        : notes.stream().filter(Note::warning).map(Note::text).toList();
  }

  /**
   * A result as it is shown: with its material and its warnings. No plan is called optimal that may
   * break a rule of its file.
   */
  public Result qualified(Result result) {
    if (origin == null && notes == null) {
      return result;
    }
    boolean unmet = notes != null && notes.stream().anyMatch(Note::unmetRule);
    return (unmet ? result.unproved() : result)
        .warned(material().isEmpty() ? null : material(), warnings());
  }

  /** The measure of an instance. */
  public static @Nullable String measureOf(Instance instance) {
    if (instance.objective() != Objective.COST) {
      return VALUE;
    }
    return instance.bins().size() > 1 || instance.bins().get(0).roll() ? COST : null;
  }
}
