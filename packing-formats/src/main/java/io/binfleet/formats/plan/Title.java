package io.binfleet.formats.plan;

import java.util.List;
import java.util.Map;

/**
 * What its owner calls a batch.
 *
 * @param tags the owner's own marks, such as an order number
 */
public record Title(String text, Map<String, String> tags) {
  /** Each tag as {@code KEY=VALUE}. */
  public List<String> pairs() {
    return tags.entrySet().stream().map(tag -> tag.getKey() + "=" + tag.getValue()).toList();
  }
}
