package io.binfleet.formats.plan;

import io.binfleet.formats.reading.Band;
import io.binfleet.formats.reading.Earlier;
import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.reading.Supply;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.packing.Instance;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An instance of a batch, with all that its plans need to know of it.
 *
 * @param supply null if its bins are its own
 * @param marks one for each item; none if the items are just numbered from 1
 * @param bands those that the marks name
 * @param start the plan that its jobs go on from, if any
 */
public record Dossier(
    Subject subject,
    Instance instance,
    @Nullable Supply supply,
    List<Mark> marks,
    List<Band> bands,
    @Nullable Earlier start) {
  /** Of an order with no edge bands, which is planned from the start. */
  public Dossier(Subject subject, Instance instance, @Nullable Supply supply, List<Mark> marks) {
    this(subject, instance, supply, marks, List.of(), null);
  }

  /** How many of its first bins are already cut. */
  public int frozen() {
    return start == null ? 0 : start.frozen();
  }

  /**
   * A valid result as it is shown: qualified by its subject, in the order of sawing, and with its
   * bands and fields.
   */
  public Result shown(Result result) {
    Result qualified =
        subject.qualified(
            frozen() > 0 && !result.bins().isEmpty() ? result.afterCutting(frozen()) : result);
    if (marks.isEmpty() || result.bins().isEmpty()) {
      return qualified;
    }
    WorkshopPlan plan = new WorkshopPlan(this, qualified, false);
    Map<String, Map<String, String>> fields = new LinkedHashMap<>();
    instance.items().forEach(item -> fields.put(item.id(), plan.fields(item.id())));
    fields.values().removeIf(Map::isEmpty);
    return qualified.forTheWorkshop(
        SawingOrder.of(plan), Banding.lengths(plan, id -> true), fields);
  }
}
