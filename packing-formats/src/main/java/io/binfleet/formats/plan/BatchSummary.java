package io.binfleet.formats.plan;

import java.util.List;
import java.util.Map;

/**
 * What the best plans of a batch come to together.
 *
 * @param totals one for each order of several materials, and a last one if there are several orders
 * @param shortages the rows of stock of which the plans take more than there is
 */
public record BatchSummary(
    String title, Map<String, String> tags, List<Total> totals, List<String> shortages) {
  /** The sum of some plans, in the form of a summary. */
  public record Total(String name, String answer, List<OrderSummary.Line> lines) {}

  /** Of a batch that has nothing to add up. */
  public static BatchSummary of(Title title) {
    return new BatchSummary(title.text(), title.tags(), List.of(), List.of());
  }
}
