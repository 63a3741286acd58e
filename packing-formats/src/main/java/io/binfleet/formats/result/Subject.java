package io.binfleet.formats.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.binfleet.formats.input.Note;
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
 */
public record Subject(
    String name,
    @JsonProperty("class") @Nullable Integer problemClass,
    @Nullable Unit unit,
    int items,
    int areaBound,
    @Nullable Integer reference,
    @Nullable String measure,
    @Nullable List<Note> notes) {
  public static final String COST = "cost";
  public static final String VALUE = "value";

  /** A result as it is shown: no plan is called optimal that may break a rule of its file. */
  public Result qualified(Result result) {
    return notes != null && notes.stream().anyMatch(Note::unmetRule) ? result.unproved() : result;
  }

  /** The measure of an instance. */
  public static @Nullable String measureOf(Instance instance) {
    if (instance.objective() != Objective.COST) {
      return VALUE;
    }
    return instance.bins().size() > 1 || instance.bins().get(0).roll() ? COST : null;
  }
}
